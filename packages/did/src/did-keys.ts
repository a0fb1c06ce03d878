import { type Clock, quote, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { findSigner, type KeyStore, type Signer } from '@trustweave/kms';
import { accountOf, type CandidateKeys, keysOfAccount } from './accounts.js';
import { DEPARTURES, departuresOfJwk, type FoundKey, keyMeantBy, withOlderKeys, withoutPadding } from './allowances.js';
import type { DidDocument, ProofPurpose } from './document.js';
import type { KeysOfDids, VerificationKey } from './method.js';
import type { DidResolver } from './resolver.js';
import { absoluteId, didOf, parseDid } from './syntax.js';
import {
  checkUnambiguous,
  findMethod,
  isRetired,
  type ListedKey,
  listedKeys,
  publicKeyOf,
} from './verification-keys.js';

/** A key of a DID that this instance can sign with. `id` is its DID URL. */
export interface DidSigner extends Signer, VerificationKey {}

/** Finds the keys that a DID has authorised for a purpose. */
export class DidKeys implements KeysOfDids {
  readonly #resolver: DidResolver;
  readonly #store: KeyStore;
  readonly #clock: Clock;

  constructor(resolver: DidResolver, store: KeyStore, clock: Clock) {
    this.#resolver = resolver;
    this.#store = store;
    this.#clock = clock;
  }

  /**
   * A named key is the only one given. With no name, or the bare DID, it gives all that serve the purpose. A method
   * that is an account gives the one of `candidates` that is its key.
   */
  async authorised(
    did: string,
    purpose: ProofPurpose,
    keyId?: string,
    candidates?: CandidateKeys,
  ): Promise<VerificationKey[]> {
    return this.authorisedIn((await this.#resolver.resolve(did)).document, purpose, keyId, candidates);
  }

  /** As `authorised`, for a verifier: it also makes the allowances, and each key says which it needed. */
  async forProof(did: string, purpose: ProofPurpose, keyId?: string, candidates?: CandidateKeys): Promise<FoundKey[]> {
    const [plain, name] = [withoutPadding(did), keyId && withoutPadding(keyId)];
    const { document, olderIds } = withOlderKeys((await this.#resolver.resolve(plain)).document);
    const named = await this.authorisedIn(document, purpose, name, candidates);
    const isUnmatched = named.length === 0 && name !== undefined && name !== plain;
    const meant = isUnmatched ? keyMeantBy(name, document, purpose) : undefined;
    const isPadded = plain !== did || name !== keyId;
    if (!meant && !isPadded && olderIds.length === 0) return named;

    const keys: FoundKey[] = meant ? await this.authorisedIn(document, purpose, meant.id, candidates) : named;
    return keys.map(({ id, publicKey, departures = [] }) => ({
      id: id.startsWith(plain) ? did + id.slice(plain.length) : id,
      publicKey,
      departures: [
        ...departures,
        ...(isPadded ? [DEPARTURES.padding] : []),
        ...(olderIds.includes(id) ? [DEPARTURES.olderList(id)] : []),
        ...(meant ? [DEPARTURES.keyId(name as string, id)] : []),
      ],
      mayBeSuccessor: meant?.isOnlyKey === true && !this.#resolver.method(parseDid(plain).method).immutable,
    }));
  }

  async authorisedAtUrl(url: string, purpose: ProofPurpose, keyId?: string): Promise<VerificationKey[] | undefined> {
    const did = [...this.#resolver.methods.values()].map((method) => method.didOfUrl?.(url)).find(Boolean);
    if (!did) return undefined;
    if (keyId === undefined || keyId === url) return this.authorised(did, purpose);
    const name = keyId.startsWith(`${url}#`) ? keyId.slice(url.length + 1) : keyId.replace(/^#/, '');
    return this.authorised(did, purpose, `#${name}`);
  }

  async authorisedIn(
    document: DidDocument,
    purpose: ProofPurpose,
    keyId?: string,
    candidates?: CandidateKeys,
  ): Promise<VerificationKey[]> {
    const listed = listedKeys(document, purpose);
    if (keyId !== undefined && keyId !== document.id) {
      const id = absoluteId(keyId, document.id);
      const named = listed.find((key) => key.id === id);
      return named ? this.#read(named, document, candidates) : [];
    }
    // One key that cannot be read must not hide the others. A fault may hide the key that signed.
    const keys = await Promise.allSettled(listed.map((key) => this.#read(key, document, candidates)));
    for (const key of keys) if (key.status === 'rejected') refusalOrThrow(key.reason);
    const readable = keys.flatMap((key) => (key.status === 'fulfilled' ? key.value : []));
    const failure = keys.find((key) => key.status === 'rejected');
    if (failure && readable.length === 0) throw failure.reason;
    return readable;
  }

  /** What the method of a signer's DID says that it cannot know. */
  warningFor(signer: string): string | undefined {
    const [scheme, method = ''] = signer.split(':', 2);
    return scheme === 'did' ? this.#resolver.methods.get(method)?.warning : undefined;
  }

  /** The first key for the purpose that the key store holds. Methods list their newest key first. */
  async signer(did: string, purpose: ProofPurpose, keyId?: string): Promise<DidSigner> {
    const keys = await this.authorised(did, purpose, keyId);
    for (const key of keys) {
      const signer = await findSigner(this.#store, key.publicKey);
      if (signer) return { id: key.id, ...signer };
    }
    const wanted = `${purpose} key${keyId === undefined ? '' : ` ${quote(keyId)}`}`;
    throw new TrustWeaveError(
      'KEY_NOT_FOUND',
      keys.length === 0
        ? `${quote(did)} lists no ${wanted}.`
        : `This key store holds no ${wanted} of ${quote(did)}. Use the instance that created the DID; keys outlive ` +
            "a process only with a provider such as .keys({ provider: 'database', passphrase }).",
    );
  }

  async #read({ id, method }: ListedKey, listedIn: DidDocument, candidates?: CandidateKeys): Promise<FoundKey[]> {
    const isElsewhere = !method && id.startsWith('did:') && didOf(id) !== listedIn.id;
    const home = isElsewhere ? (await this.#resolver.resolve(didOf(id))).document : listedIn;
    checkUnambiguous(home, id);
    const found = isElsewhere ? findMethod(home, id) : method;
    // The present time, not the one asked about: a signer can put any date on a proof.
    if (!found || isRetired(found, this.#clock())) return [];
    const account = accountOf(found);
    const keys = account && candidates ? await keysOfAccount(account, candidates) : [publicKeyOf(found)];
    const departures = departuresOfJwk(found, id);
    return keys.map((publicKey) => (departures.length > 0 ? { id, publicKey, departures } : { id, publicKey }));
  }
}
