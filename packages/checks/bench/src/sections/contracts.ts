import assert from 'node:assert/strict';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import { sql } from 'kysely';
import { TrustWeave } from 'trustweave';
import { type Database, fillContracts } from '../fill.js';
import { interleave, type Operation } from '../measure.js';
import { judge, table, whole } from '../report.js';

const DUE = 10;
const DATABASES = { sqlite: 'SQLite', postgres: 'PostgreSQL' };
const day = (index: number) => new Date(Date.UTC(2030, 0, 1 + index));

async function grow(url: string, idle: string, size: number): Promise<void> {
  const storage = createStorage({ url });
  try {
    const db: Database = await storage.open({ name: 'bench', migrations: [] });
    await db.transaction().execute((db) => fillContracts(db, idle, size));
    const { rows } = await sql<{ total: number }>`select count(*) as total from tw_contract_due`.execute(db);
    assert.equal(Number(rows[0]?.total), size);
    if (url.startsWith('postgres')) await sql`vacuum analyze`.execute(db);
  } finally {
    await storage.close();
  }
}

/** Each round has contracts of its own, so that no history grows from one to the next. */
async function prepare(url: string, size: number, rounds: number) {
  let now = day(0);
  const tw = await TrustWeave.build((b) =>
    b
      .storage({ url })
      .anchor('local:main')
      .clock(() => now),
  );
  const [payer, payee] = [(await tw.createDid().getOrThrow()).did, (await tw.createDid().getOrThrow()).did];
  async function dueOn(date: Date): Promise<string> {
    const cronExpression = `0 0 ${date.getUTCDate()} ${date.getUTCMonth() + 1} *`;
    const amount = { value: '100.00', currency: 'USD' };
    const { id } = await tw.contracts
      .draft({
        contractType: 'financial',
        executionModel: { type: 'scheduled', schedule: { cronExpression } },
        parties: { primaryPartyDid: payer, counterpartyDid: payee },
        terms: { obligations: [{ id: 'fee', partyDid: payer, description: 'Fee', obligationType: 'payment', amount }] },
        effectiveDate: now,
      })
      .getOrThrow();
    await tw.contracts.bindContract({ contractId: id, issuerDid: payer }).getOrThrow();
    return (await tw.contracts.activateContract(id).getOrThrow()).id;
  }
  for (let index = 0; index < rounds * DUE; index++) await dueOn(day(1 + (index % rounds)));
  await grow(url, await dueOn(day(300)), size);

  async function runDue(expected: number): Promise<void> {
    const { outcomes, failures } = await tw.contracts.runDue().getOrThrow();
    assert.deepEqual([outcomes.length, failures], [expected, []]);
  }
  const someDue: Operation = (index) => {
    now = day(1 + index);
    return runDue(DUE);
  };
  return { someDue, noneDue: () => runDue(0), close: () => tw.close() };
}

export default async function contracts(isQuick: boolean): Promise<string> {
  const [few, many, rounds] = isQuick ? [100, 200, 2] : [10_000, 100_000, 30];
  const rows: string[][] = [];
  for (const kind of installedDatabases()) {
    if (kind === 'mariadb') continue;
    const server = await startDatabase(kind);
    const sides: Awaited<ReturnType<typeof prepare>>[] = [];
    try {
      for (const size of [few, many]) sides.push(await prepare(await server.createDatabase(), size, rounds));
      for (const [due, work, count] of [
        [DUE, 'someDue', rounds],
        [0, 'noneDue', rounds * 10],
      ] as const) {
        const operations = sides.map((side) => side[work]);
        const [small = 0, large = 0] = await interleave(operations, count, 1);
        rows.push([DATABASES[kind], `${due}`, whole(small), whole(large), ...judge(large / small, { atMost: 2 })]);
      }
    } finally {
      await Promise.all(sides.map((side) => side.close()));
      await server.stop();
    }
  }
  const note = 'Median µs of one `runDue`, by the number of active contracts.';
  return table(
    'Contracts that are due',
    note,
    ['database', 'due', whole(few), whole(many), 'ratio', 'target', 'met'],
    rows,
  );
}
