import { attempt, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import {
  dataModelOf,
  isUri,
  malformed,
  oldestFirst,
  readProven,
  type StatusReservation,
} from '@trustweave/credentials/internal';
import { parseListRequest, type StatusList } from './options.js';
import type { Owner, Slot } from './own-list.js';
import { readPointer } from './pointer.js';
import type { Store } from './store.js';
import { REVOKED, SUSPENDED } from './tables.js';

export type Change = 'revoke' | 'suspend' | 'reinstate';

const STATUS_CONTEXT = 'https://www.w3.org/ns/credentials/status/v1';

export async function reserve(
  store: Store,
  { issuer, id, document }: CredentialContent,
  format: string,
): Promise<StatusReservation> {
  if (format === 'sd-jwt-vc') {
    if (document.status !== undefined) throw malformed('Give "revocable" or a "status" of your own, not both');
    const { slots, release } = await store.allocate({ issuer, format }, ['token'], id);
    const [{ list, index }] = slots as [Slot];
    return { document: { ...document, status: { status_list: { idx: index, uri: list.url } } }, release };
  }
  const owner: Owner = { issuer, format: format === 'vc-ld' ? format : 'vc-jwt' };
  const { slots, release } = await store.allocate(owner, ['revocation', 'suspension'], id);
  const contexts = toList(document['@context']);
  const needsContext = dataModelOf(document) === '1.1' && !contexts.includes(STATUS_CONTEXT);
  return {
    document: {
      ...document,
      '@context': needsContext ? [...contexts, STATUS_CONTEXT] : contexts,
      credentialStatus: [...toList(document.credentialStatus), ...slots.map(toEntry)],
    },
    release,
  };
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

export async function createList(store: Store, request: unknown, { didKeys }: CredentialServices): Promise<StatusList> {
  const { issuer, purpose = 'revocation', format = 'vc-ld', capacity } = parseListRequest(request);
  // A list that nobody here can sign could never be published.
  await didKeys.signer(issuer, 'assertionMethod');
  const { id, url } = await store.open({ issuer, format }, format === 'sd-jwt-vc' ? 'token' : purpose, capacity);
  return { id, url, issuer };
}

export async function changeStatus(
  store: Store,
  change: Change,
  target: unknown,
  services: CredentialServices,
): Promise<Changed> {
  const { id, entries } = isUri(target)
    ? { id: target, entries: await store.entriesOf(target) }
    : await entriesOfCredential(store, target, services);
  const found = await Promise.all(entries.map(({ list }) => store.find(list)));
  const lists = found.filter((list) => list !== undefined);
  if (!lists[0]) {
    throw new TrustWeaveError(
      'NOT_FOUND',
      `${isUri(target) ? quote(target) : 'The credential'} was not issued from this database with revocable: true.`,
    );
  }
  if (new Set(lists.map(({ issuer }) => issuer)).size > 1)
    throw malformed(`Several issuers have used the id ${quote(target)}. Pass the credential itself`);
  await store.update(
    lists.map(({ pool }) => pool),
    entries.map(({ issuance }) => issuance),
    (state) => nextState(state, change),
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

/** Anybody can write a credential that points at our list, so only one that the list's issuer signed counts. */
async function entriesOfCredential(
  store: Store,
  input: unknown,
  services: CredentialServices,
): Promise<{ id: string | undefined; entries: Awaited<ReturnType<Store['entriesAt']>> }> {
  async function slotsOf(content: CredentialContent): Promise<Slot[]> {
    const slots: Slot[] = [];
    for (const reference of content.status.slice(0, services.limits.maxItems)) {
      const pointer = (await attempt(() => readPointer(reference))).getOrNull();
      const list = pointer && (await store.find(pointer.url));
      if (pointer && list?.issuer === content.issuer) slots.push({ list, index: pointer.index });
    }
    return slots;
  }
  // No key is looked up for a credential that does not even claim to be ours.
  const { encoded, opened } = await services.engines.readCredential(input);
  const claimed = opened.content;
  if ((await slotsOf(claimed)).length === 0) return { id: claimed.id, entries: [] };
  const { opened: sealed } = await services.engines.readSealedCredential(encoded);
  const { content } = await readProven(sealed, oldestFirst(sealed.proofs)[0]?.purpose ?? 'assertionMethod', services);
  const entries = await Promise.all((await slotsOf(content)).map((slot) => store.entriesAt(slot)));
  return { id: content.id, entries: entries.flat() };
}
