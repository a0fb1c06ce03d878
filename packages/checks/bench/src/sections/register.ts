import assert from 'node:assert/strict';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { sql } from 'kysely';
import { type IssuedQuery, TrustWeave } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import { interleave, type Operation } from '../measure.js';
import { judge, type Section, table, whole } from '../report.js';

const PAGE = 20;
const BATCH = 1000;
const START = Date.parse('2020-01-01T00:00:00Z');
const MINUTE_MS = 60_000;

/** The oldest credentials are signed and revoked. The others go through the register's own write, unsigned. */
async function fill(tw: TrustWeave, issuer: string, size: number): Promise<void> {
  const request = { format: 'vc-jwt', issuer, type: 'Diploma', subject: { name: 'Test' }, revocable: true } as const;
  for (let count = 0; count < PAGE; count++) await tw.revoke(await tw.issue(request).getOrThrow());
  for (let first = 0; first < size; first += BATCH) {
    const drafts = Array.from({ length: BATCH }, (_, offset) => {
      const at = first + offset;
      const types = ['VerifiableCredential', at % 100 === 0 ? 'Doctorate' : 'Diploma'];
      return {
        mark: `filled-${at}`,
        issuedAt: START + at * MINUTE_MS,
        facts: { id: `urn:example:${at}`, issuer, types, format: 'vc-jwt', batch: `from ${first}`, revocable: false },
        personal: { subjectIds: [`did:example:${at}`], claims: [['email', [`${at}@example.org`]] as const] },
      };
    });
    await partsOf(tw).records?.record(drafts);
  }
  assert.equal(await tw.issued.count().getOrThrow(), size + PAGE);
}

function queries(tw: TrustWeave, issuer: string, size: number): Record<string, Operation> {
  const page =
    (query: (at: number) => IssuedQuery & { cursor?: string }, length = PAGE) =>
    async (index: number) => {
      const { items } = await tw.issued.list({ ...query((index * 104_729) % size), limit: PAGE }).getOrThrow();
      assert.equal(items.length, length);
    };
  return {
    'first page': page(() => ({})),
    'by e-mail': page((at) => ({ claim: { email: `${at}@example.org` } }), 1),
    'by subject, issuer and status': page((at) => ({ subjectId: `did:example:${at}`, issuer, status: 'active' }), 1),
    'by id': page((at) => ({ id: `urn:example:${at}` }), 1),
    'a type that 1% have, and active': page(() => ({ type: 'Doctorate', status: 'active' })),
    'late page, by type': page(() => ({ type: 'Diploma', cursor: String(size / 10) })),
    'revoked, which only the oldest are, by type': page(() => ({ type: 'Diploma', status: 'revoked' })),
    'an early day, by type': page(() => ({ type: 'Diploma', from: '2020-01-01', until: '2020-01-02' })),
    'all since the first day': page(() => ({ from: '2020-01-01' })),
    'count of a batch': async () => assert.equal(await tw.issued.count({ batch: 'from 0' }).getOrThrow(), BATCH),
  };
}

async function measure(kind: 'sqlite' | 'postgres', sizes: readonly number[], runs: number): Promise<string[][]> {
  const server = await startDatabase(kind);
  const instances: TrustWeave[] = [];
  async function open(size = 0) {
    const url = await server.createDatabase();
    const tw = await TrustWeave.build((b) => b.storage({ url }).issued({ index: ['email'] }));
    instances.push(tw);
    const { did } = await tw.createDid().getOrThrow();
    await fill(tw, did, size);
    const db = await partsOf(tw).storage.open({ name: 'bench', migrations: [] });
    // What autovacuum would have done while the tables grew.
    if (kind === 'postgres')
      for (const name of ['tw_issued', 'tw_issued_terms']) await sql`vacuum analyze ${sql.table(name)}`.execute(db);
    return queries(tw, did, size);
  }
  try {
    const [small, large] = [await open(sizes[0]), await open(sizes[1])];
    const rows: string[][] = [];
    for (const [name, operation] of Object.entries(small)) {
      const [few, many] = await interleave([operation, large[name] as Operation], runs);
      rows.push([kind, name, whole(few), whole(many), ...judge(many / few, { atMost: 2 })]);
    }
    return rows;
  } finally {
    await Promise.all(instances.map((tw) => tw.close()));
    await server.stop();
  }
}

const section: Section = async (isQuick) => {
  const sizes = isQuick ? [2000, 4000] : [100_000, 1_000_000];
  const rows: string[][] = [];
  for (const kind of ['sqlite', 'postgres'] as const)
    if (installedDatabases().includes(kind)) rows.push(...(await measure(kind, sizes, isQuick ? 15 : 300)));
  const note = `Median µs by the number of credentials in the register. A page has ${PAGE}. Nothing is sealed, which would add the same to both.`;
  return table('The register', note, ['database', 'query', ...sizes.map(whole), 'ratio', 'target', 'met'], rows);
};

export default section;
