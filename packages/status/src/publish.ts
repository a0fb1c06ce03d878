import {
  formatDateTime,
  parseInput,
  quote,
  sha256Base64Url,
  singleFlight,
  TrustWeaveError,
  toBase64Url,
  toEpochSeconds,
} from '@trustweave/core';
import { asViewOf } from '@trustweave/core/internal';
import type { CredentialServices } from '@trustweave/credentials/internal';
import {
  BASE_CONTEXTS,
  type IssuerChain,
  readIssuerChain,
  signCredential,
  toX5c,
} from '@trustweave/credentials/internal';
import { findSigner, type Signer, signJwt } from '@trustweave/kms';
import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { encodeBitstring, encodeTokenList } from './bits.js';
import type { PublishedStatusList, Settings } from './options.js';
import { bitsOf, type OwnList, shownValue } from './own-list.js';
import type { Store } from './store.js';

const MEDIA_TYPES = {
  'vc-ld': 'application/vc',
  'vc-jwt': 'application/vc+jwt',
  'sd-jwt-vc': 'application/statuslist+jwt',
  mdoc: 'application/statuslist+cwt',
} as const;

type Publisher = (idOrUrl: unknown, services: CredentialServices) => Promise<PublishedStatusList>;

interface Signed {
  readonly body: string;
  readonly etag: string;
  readonly revision: number;
  readonly keyId: string;
  /** Epoch seconds. */
  readonly signedAt: number;
  readonly expiresAt: number;
}

interface ListSigner extends Signer {
  readonly id: string;
  readonly chain?: IssuerChain;
}

/** A list under a certificate stays with that key, wherever its DID has moved since. */
async function signerOf({ issuer, certificates }: OwnList, services: CredentialServices): Promise<ListSigner> {
  if (certificates === undefined) return services.didKeys.signer(issuer, 'assertionMethod');
  const chain = readIssuerChain(certificates);
  const signer = await findSigner(services.keyStore, chain.publicKey);
  if (!signer) throw new TrustWeaveError('KEY_NOT_FOUND', "This key store lacks the key of the list's certificate.");
  if (services.clock() > chain.notAfter)
    throw new TrustWeaveError('NOT_FOUND', "The list's certificate has expired, as have all of its credentials.");
  return { ...signer, id: chain.keyId, chain };
}

/** A list is signed anew when a status or the issuer's key has changed, or half of its life is gone. */
export function createPublisher(store: Store, { ttl, validFor }: Settings): Publisher {
  const copies = new LRUCache<string, Signed>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ body }) => body.length,
  });
  const share = singleFlight<Signed>();

  async function sign(
    list: OwnList,
    signer: ListSigner,
    now: number,
    exp: number,
    services: CredentialServices,
  ): Promise<string> {
    const { id: keyId, chain } = signer;
    const { issuer, url, size, format } = list;
    const values = (await store.marked(list)).map(
      ({ position, state }) => [position, shownValue(list, state)] as const,
    );
    if (list.purpose === 'token') {
      const claims = { sub: url, iat: now, exp, ttl };
      const status_list = encodeTokenList(size, values, bitsOf(list));
      if (chain && format === 'mdoc')
        return toBase64Url(await (await import('./cwt.js')).signCwt(signer, chain.certificates, claims, status_list));
      const header = { typ: 'statuslist+jwt', ...(chain ? { x5c: toX5c(chain.certificates) } : { kid: keyId }) };
      return signJwt(signer, header, { iss: chain ? chain.uri : issuer, ...claims, status_list });
    }
    const document = {
      '@context': [BASE_CONTEXTS['2.0']],
      id: url,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      issuer,
      validFrom: formatDateTime(new Date(now * 1000)),
      validUntil: formatDateTime(new Date(exp * 1000)),
      credentialSubject: {
        id: `${url}#list`,
        type: 'BitstringStatusList',
        statusPurpose: list.purpose,
        encodedList: encodeBitstring(size, values),
        ttl: ttl * 1000,
      },
    };
    const proof = format === 'vc-ld' ? { subjectDigest: false } : undefined;
    const { encoded } = await signCredential(document, { format, keyId, proof }, services);
    return typeof encoded === 'string' ? encoded : JSON.stringify(encoded);
  }

  async function current(list: OwnList, services: CredentialServices): Promise<Signed> {
    // Read before the entries, so that a copy is never older than the revision that it is kept under.
    const revision = await store.revision(list);
    const signer = await signerOf(list, services);
    const keyId = signer.id;
    const now = toEpochSeconds(services.clock());
    const copy = copies.get(list.id);
    const isYoung = copy && now >= copy.signedAt && now < copy.signedAt + validFor / 2;
    if (isYoung && copy.revision === revision && copy.keyId === keyId) return copy;
    return share(`${list.id} ${revision} ${keyId}`, async () => {
      const expiresAt = Math.min(now + validFor, signer.chain ? toEpochSeconds(signer.chain.notAfter) : Infinity);
      const body = await sign(list, signer, now, expiresAt, services);
      const signed = { body, etag: `"${sha256Base64Url(body)}"`, revision, keyId, signedAt: now, expiresAt };
      copies.set(list.id, signed);
      return signed;
    });
  }

  return async (idOrUrl, services) => {
    const list = await store.find(parseInput(v.string(), idOrUrl, 'The id or URL of a status list'));
    if (!list) throw new TrustWeaveError('NOT_FOUND', `This database has no status list ${quote(idOrUrl)}.`);
    const { id, url, issuer, format } = list;
    const { body, etag, expiresAt } = await current(list, services);
    const validUntil = new Date(expiresAt * 1000);
    const binary = format === 'mdoc' && { bytes: new Uint8Array(Buffer.from(body, 'base64url')) };
    return asViewOf(body, { id, url, issuer, mediaType: MEDIA_TYPES[format], body, ...binary, etag, ttl, validUntil });
  };
}
