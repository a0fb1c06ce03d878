import { fork } from 'node:child_process';
import { once } from 'node:events';
import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { codeOf, FLOOD, openTables, scheduled, setUp } from './set-up.js';

const children = [1, 2].map(() => fork(new URL('executor.mjs', import.meta.url), ['2030-01-03T12:00:00Z']));
afterAll(() => Promise.all(children.map((child) => child.kill() && once(child, 'exit'))));
const answers = () => Promise.all(children.map(async (child) => (await once(child, 'message'))[0]));
await answers();
function ask(message: { url?: string; id?: string }) {
  for (const child of children) child.send(message);
  return answers();
}

describe.each(installedDatabases())('contracts in %s', (kind) => {
  let server: DatabaseServer;
  // Making tables costs more than any of these tests, so they share them. The first needs them empty.
  let url: string;
  beforeAll(async () => {
    server = await startDatabase(kind);
    url = await server.createDatabase();
  });
  afterAll(() => server.stop());

  it('lists by page, party and status, and counts the overdue as expired', async () => {
    const { contracts, draft, active, time, oracle, insurer } = await setUp(url);
    const parties = { primaryPartyDid: insurer, counterpartyDid: oracle };
    const ids = [await draft({ parties }), await active(), await active({ expirationDate: '2030-02-01' })];
    time.now = new Date('2030-02-01');
    const list = async (query) => (await contracts.listContracts(query).getOrThrow()).contracts.map(({ id }) => id);
    expect(await list({ status: 'ACTIVE' })).toEqual([ids[1]]);
    expect(await list({ status: 'EXPIRED' })).toEqual([ids[2]]);
    expect(await list({ partyDid: oracle })).toEqual([ids[0]]);
    const { nextCursor: cursor } = await contracts.listContracts({ limit: 2 }).getOrThrow();
    expect([...(await list({ limit: 2 })), ...(await list({ cursor }))].sort()).toEqual(ids.sort());
  });

  it('twenty executions at once from two processes pay exactly once', async () => {
    const { contracts, active } = await setUp(url);
    const ids = [await active(), await active(), await active()];
    const daily = await active(scheduled('0 0 * * *'));
    await ask({ url });
    onTestFinished(async () => void (await ask({})));
    const race = async (id: string) => (await ask({ id })).flat().sort();
    for (const id of ids) {
      expect(await race(id)).toEqual([1, ...Array(19).fill('INVALID_TRANSITION')]);
      const { history } = await contracts.getContract(id).getOrThrow();
      expect(history.flatMap(({ outcomes = [] }) => outcomes)).toHaveLength(1);
    }
    expect(await race(daily)).toEqual([...Array(19).fill(0), 3]);
  });

  it('bindings at once share one credential and one transaction', async () => {
    const { draft, bind } = await setUp(url);
    const id = await draft();
    const bound = await Promise.all([1, 2, 3, 4, 5].map(() => bind(id).getOrThrow()));
    expect(new Set(bound.map(({ anchorRef }) => anchorRef.txHash)).size).toBe(1);
    expect(bound[4]?.contract.history).toHaveLength(2);
  });

  it('edited terms, status or history are caught', async () => {
    const { contracts, active } = await setUp(url);
    const db = await openTables(url);
    const row = (id: string) =>
      db.selectFrom('tw_contracts').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
    const set = (id: string, values) => db.updateTable('tw_contracts').set(values).where('id', '=', id).execute();
    const edits = [
      async (id) => set(id, { agreement: String((await row(id)).agreement).replace('1000.00', '9000.00') }),
      async (id) => set(id, { agreement: (await row(await active())).agreement }),
      (id) => set(id, { agreement: '{' }),
      (id) => set(id, { status: 'ACTIVE' }),
      async (id) => {
        await db.deleteFrom('tw_contract_history').where('contract', '=', id).where('position', '=', 3).execute();
        await set(id, { status: 'ACTIVE' });
      },
      (id) =>
        db
          .updateTable('tw_contract_history')
          .set({ entry: '{}' })
          .where('contract', '=', id)
          .where('position', '=', 0)
          .execute(),
    ];
    for (const edit of edits) {
      const id = await active();
      await contracts.updateStatus(id, 'SUSPENDED').getOrThrow();
      expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
      await edit(id);
      expect(await contracts.verifyContract(id).getOrThrow()).toBe(false);
      expect(await codeOf(contracts.executeContract(id, FLOOD))).toBe('CONTRACT_TAMPERED');
    }
    expect((await contracts.listContracts().getOrThrow()).tampered).toHaveLength(edits.length);
  });

  it('another version of the evaluator is refused', async () => {
    const at = (version: string) => {
      const create = () => ({ version, check() {}, evaluate: () => true });
      return setUp(url, (b) => b.use({ kind: 'evaluator', name: 'own', create }).evaluator('own'));
    };
    const first = await at('1');
    const id = await first.active({ executionModel: { type: 'conditional', evaluationEngine: 'own' } });
    expect(await codeOf((await at('2')).contracts.executeContract(id))).toBe('EVALUATOR_MISMATCH');
    expect(await first.contracts.executeContract(id).getOrThrow()).toMatchObject({ executed: true });
  });
});
