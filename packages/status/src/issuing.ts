import { attempt, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import {
  checkIssuerChain,
  dataModelOf,
  isUri,
  malformed,
  oldestFirst,
  readIssuerChain,
  readProven,
  type StatusReservation,
  toPem,
} from '@trustweave/credentials/internal';
import { slotName } from './moves.js';
import { parseListRequest, type StatusList } from './options.js';
import { isIssuerOf, type Owner, type Slot } from './own-list.js';
import { readPointers } from './pointer.js';
import type { Store } from './store.js';
import { REVOKED, SUSPENDED } from './tables.js';

export type Change = 'revoke' | 'suspend' | 'reinstate';

const STATUS_CONTEXT = 'https://www.w3.org/ns/credentials/status/v1';

const hasTokenList = (format: string) => format === 'sd-jwt-vc' || format === 'mdoc';

function ownerOf(issuer: string, format: Owner['format'], chain: readonly Uint8Array[] | undefined): Owner {
  if (chain && !hasTokenList(format)) throw malformed(`${format} takes no "certificates"`);
  if (!chain && format === 'mdoc') throw malformed('An mdoc and its status list need "certificates"');
  return { issuer, format, certificates: chain && toPem(chain) };
}

export async function reserve(
  store: Store,
  { issuer, id, document }: CredentialContent,
  format: string,
  chain?: readonly Uint8Array[],
  suspendable = true,
): Promise<StatusReservation> {
  if (hasTokenList(format)) {
    if (!suspendable)
      throw malformed(`The one status entry of ${format} serves suspension too. Leave out "suspendable"`);
    if (document.status !== undefined) throw malformed('Give "revocable" or a "status" of your own, not both');
    const { slots, release } = await store.allocate(ownerOf(issuer, format, chain), ['token'], id);
    const [{ list, index }] = slots as [Slot];
    return {
      document: { ...document, status: { status_list: { idx: index, uri: list.url } } },
      slot: firstOf(slots),
      release,
    };
  }
  const owner: Owner = { issuer, format: format === 'vc-ld' ? format : 'vc-jwt' };
  const { slots, release } = await store.allocate(
    owner,
    suspendable ? ['revocation', 'suspension'] : ['revocation'],
    id,
  );
  const entries = [...toList(document.credentialStatus), ...slots.map(toEntry)];
  const contexts = toList(document['@context']);
  const needsContext = dataModelOf(document) === '1.1' && !contexts.includes(STATUS_CONTEXT);
  return {
    document: {
      ...document,
      '@context': needsContext ? [...contexts, STATUS_CONTEXT] : contexts,
      credentialStatus: entries.length === 1 ? entries[0] : entries,
    },
    slot: firstOf(slots),
    release,
  };
}

/** Of a credential's two slots, the one for revocation. */
function firstOf(slots: readonly Slot[]): string {
  const { list, index } = slots.find(({ list }) => list.purpose !== 'suspension') ?? (slots[0] as Slot);
  return slotName({ list: list.id, position: index });
}

function toEntry({ list, index }: Slot): JsonObject {
  return {
    id: `${list.url}#${index}`,
    type: 'BitstringStatusListEntry',
    statusPurpose: list.purpose,
    statusListIndex: String(index),
    statusListCredential: list.url,
  };
}

export async function createList(
  store: Store,
  request: unknown,
  { didKeys, clock }: CredentialServices,
): Promise<StatusList> {
  const { issuer, purpose = 'revocation', format = 'vc-ld', capacity, certificates } = parseListRequest(request);
  const chain = certificates === undefined ? undefined : readIssuerChain(certificates);
  // A list that nobody here can sign could never be published.
  const signer = await didKeys.signer(issuer, 'assertionMethod');
  if (chain) checkIssuerChain(chain, signer.publicKey, clock(), undefined);
  const owner = ownerOf(issuer, format, chain?.certificates);
  const { id, url } = await store.open(owner, hasTokenList(format) ? 'token' : purpose, capacity);
  return { id, url, issuer };
}

export async function changeStatus(
  store: Store,
  change: Change,
  target: unknown,
  services: CredentialServices,
  issuer?: string,
): Promise<Changed> {
  const { id, entries: all } = isUri(target)
    ? { id: target, entries: await store.entriesOf(target) }
    : await entriesOfCredential(store, target, services);
  const lists = (await store.listsOf(all)).filter(
    (list) => issuer === undefined || issuer === list.issuer || isIssuerOf(list, issuer),
  );
  const entries = all.filter((entry) => lists.some((list) => list.id === entry.list));
  if (!lists[0]) {
    throw new TrustWeaveError(
      'NOT_FOUND',
      `${isUri(target) ? quote(target) : 'The credential'} was not issued from this database${issuer === undefined ? '' : ` by ${quote(issuer)}`} with revocable: true.`,
    );
  }
  if (new Set(lists.map(({ issuer }) => issuer)).size > 1)
    throw malformed(
      `Several issuers have used the id ${quote(target)}. Name its "issuer", or pass the credential itself`,
    );
  // No verifier would see it.
  if (change === 'suspend' && lists.every(({ purpose }) => purpose === 'revocation'))
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      'The credential has no entry for suspension. It can be revoked.',
    );
  await store.update(
    lists.map(({ pool }) => pool),
    entries.map(({ issuance }) => issuance),
    (state) => nextState(state, change),
    { credentialId: id, issuer: lists[0].issuer },
  );
  return { credentialId: id, issuer: lists[0].issuer };
}

/** The credential whose status was changed. */
export interface Changed {
  readonly credentialId: string | undefined;
  readonly issuer: string;
}

function nextState(state: number, change: Change): number {
  if (change === 'revoke') return state | REVOKED;
  if (state & REVOKED)
    throw new TrustWeaveError('INVALID_TRANSITION', `Cannot ${change} a revoked credential: that is final.`);
  return change === 'suspend' ? SUSPENDED : 0;
}

/** A credential that has a status here, as its proof gives it. */
export interface Located {
  readonly content: CredentialContent;
  /** The DID, also where a certificate names the issuer. */
  readonly issuer: string;
  readonly slot: string;
}

export async function locate(store: Store, input: unknown, services: CredentialServices): Promise<Located | undefined> {
  const { entries, proven } = await entriesOfCredential(store, input, services);
  if (!proven?.slots[0] || entries.length === 0) return undefined;
  return { content: proven.content, issuer: proven.slots[0].list.issuer, slot: firstOf(proven.slots) };
}

/** Anybody can write a credential that points at our list, so only one that the list's issuer signed counts. */
async function entriesOfCredential(
  store: Store,
  input: unknown,
  services: CredentialServices,
): Promise<{
  id: string | undefined;
  entries: Awaited<ReturnType<Store['entriesAt']>>;
  proven?: { content: CredentialContent; slots: Slot[] };
}> {
  async function slotsOf(content: CredentialContent): Promise<Slot[]> {
    const slots: Slot[] = [];
    for (const reference of content.status.slice(0, services.limits.maxItems)) {
      for (const { kind, url, index } of (await attempt(() => readPointers(reference))).getOrNull() ?? []) {
        const list = kind === 'identifiers' ? undefined : await store.find(url);
        if (list && isIssuerOf(list, content.issuer)) slots.push({ list, index });
      }
    }
    return slots;
  }
  // No key is looked up for a credential that does not even claim to be ours.
  const { encoded, opened } = await services.engines.readCredential(input);
  const claimed = opened.content;
  const [first] = await slotsOf(claimed);
  if (!first) return { id: claimed.id, entries: [] };
  const { opened: sealed } = await services.engines.readSealedCredential(encoded);
  const { certificates } = first.list;
  // The list's own certificate gives the key, so an issuer needs no root to revoke what it signed.
  const certified = certificates && { id: claimed.issuer, publicKey: readIssuerChain(certificates).publicKey };
  const provers = certified ? { ...services, lookUpKeys: async () => [certified] } : services;
  const { content } = await readProven(sealed, oldestFirst(sealed.proofs)[0]?.purpose ?? 'assertionMethod', provers);
  const slots = (await slotsOf(content)).filter(({ list }) => list.certificates === certificates);
  const entries = await Promise.all(slots.map((slot) => store.entriesAt(slot)));
  return { id: content.id, entries: entries.flat(), proven: { content, slots } };
}
