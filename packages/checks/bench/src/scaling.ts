import assert from 'node:assert/strict';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import { sql } from 'kysely';
import { type Credential, TrustWeave, type WalletQuery } from 'trustweave';
import { type Database, fillStatusLists, fillWallet } from './fill.js';
import { assertValid, kycRequest } from './libraries/trustweave.js';
import { interleave, type Operation } from './measure.js';
import { judge, type Section, table, whole } from './report.js';
import { HOLDER, kycClaims, TYPE } from './workload.js';

const SEEDS = 100;
const PAGE = 20;
const RARE = 'RareCredential';

async function grow(url: string, size: number, issue: (index: number) => Promise<unknown>): Promise<void> {
  const storage = createStorage({ url });
  try {
    const db: Database = await storage.open({ name: 'bench', migrations: [] });
    await db.transaction().execute((db) => fillWallet(db, size));
    for (let count = SEEDS; count < size; ) {
      count += await db.transaction().execute((db) => fillStatusLists(db, size - count));
      // The lists are full, and the product opens the next.
      if (count < size) await issue(count++);
    }
    // What autovacuum would have done while the tables grew.
    if (url.startsWith('postgres')) await sql`vacuum analyze`.execute(db);
  } finally {
    await storage.close();
  }
}

async function prepare(tw: TrustWeave, url: string, size: number) {
  const { did } = await tw.createDid().getOrThrow();
  const wallet = await tw.wallet({ holder: HOLDER }).getOrThrow();
  const issue = (index: number, type = TYPE) =>
    tw.issue({ ...kycRequest(did, 'vc-jwt', kycClaims(index)), type, revocable: true }).getOrThrow();
  for (let index = 0; index < SEEDS; index++) await wallet.store(await issue(index, index === 0 ? RARE : TYPE));
  await grow(url, size, issue);
  assert.equal((await wallet.getStatistics()).totalCredentials, size);

  const issued: Credential[] = [];
  const page =
    (build: (query: WalletQuery) => WalletQuery, length = PAGE) =>
    async () =>
      assert.equal((await wallet.query((query) => build(query).limit(PAGE))).length, length);
  const late = String(size * 0.9);
  const operations: Record<string, Operation> = {
    'first page': page((q) => q),
    'first page, by type': page((q) => q.byType(TYPE)),
    'late page, by type and valid': page((q) => q.byType(TYPE).valid().after(late)),
    'page of a type that 1% have, by issuer': page((q) => q.byType(RARE).byIssuer(did)),
    'page of expired, where none is': page((q) => q.expired(), 0),
    'revocable issue': async (index) => issued.push(await issue(size + index)),
    revoke: (index) => tw.revoke(issued[index] as Credential),
  };
  async function assertRevoked(): Promise<void> {
    assertValid(await tw.verify(await issue(0)));
    for (const { errors } of await tw.verifyMany(issued)) assert.equal(errors[0]?.code, 'REVOKED');
  }
  return { operations, assertRevoked };
}

/** The same work on two databases, one ten times the other. */
export function scaling(kind: 'sqlite' | 'postgres', title: string): Section {
  return async (isQuick) => {
    if (!installedDatabases().includes(kind)) return `### ${title}\n\nNot measured: it is not installed.`;
    const sizes = isQuick ? [2000, 4000] : [10_000, 100_000];
    const server = await startDatabase(kind);
    const instances: TrustWeave[] = [];
    const rows: string[][] = [];
    async function open(size = 0) {
      const url = await server.createDatabase();
      const tw = await TrustWeave.build((b) => b.storage({ url }));
      instances.push(tw);
      return prepare(tw, url, size);
    }
    try {
      const [small, large] = [await open(sizes[0]), await open(sizes[1])];
      for (const [name, operation] of Object.entries(small.operations)) {
        const [few, many] = await interleave([operation, large.operations[name] as Operation], isQuick ? 3 : 300);
        rows.push([name, whole(few), whole(many), ...judge(many / few, { atMost: 2 })]);
      }
      await Promise.all([small.assertRevoked(), large.assertRevoked()]);
    } finally {
      await Promise.all(instances.map((tw) => tw.close()));
      await server.stop();
    }
    const note = `Median µs by the number of credentials in one wallet and on the status lists. A page has ${PAGE}.`;
    return table(title, note, ['work', ...sizes.map(whole), 'ratio', 'target', 'met'], rows);
  };
}
