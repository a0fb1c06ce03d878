import type { CredentialServices } from '@trustweave/credentials/internal';
import { checkPeriod, readIssuerChain } from '@trustweave/credentials/internal';
import { packBitstring, packTokenList } from './bits.js';
import { bitsOf, shownValue } from './own-list.js';
import { unavailable } from './pointer.js';
import { RemoteLists } from './remote-lists.js';
import type { Store } from './store.js';

/** Fetches one of our lists as a verifier does, with services that cannot see our database, and compares every entry. */
export async function checkPublished(store: Store, id: string, stranger: CredentialServices): Promise<void> {
  const list = await store.find(id);
  if (!list) throw unavailable('This database has no such list');
  const { url, purpose, issuer, format, size, certificates } = list;
  // Its credentials ended with the certificate, and it is no longer served.
  if (certificates && readIssuerChain(certificates).notAfter < stranger.clock()) return;
  const kind = purpose === 'token' ? purpose : 'BitstringStatusList';
  const published = await new RemoteLists().fetch({ kind, url, purpose, index: 0 }, issuer, format, stranger);
  const now = stranger.clock();
  checkPeriod('It', published, { at: now, now, skewMs: 60_000 });
  const values = (await store.marked(list)).map(({ position, state }) => [position, shownValue(list, state)] as const);
  const expected = kind === 'token' ? packTokenList(size, values, bitsOf(list)) : packBitstring(size, values);
  if (Buffer.compare(published.bytes, expected) !== 0)
    throw unavailable('It shows other statuses than the database holds. It is an old copy, or from another database');
}
