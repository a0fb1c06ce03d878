// Whoever can write to the database can also recompute a history's chain, as these tests do.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { canonicalJson, sha256Base64Url } from '@trustweave/core';
import { expect, it, onTestFinished } from 'vitest';
import { codeOf, FLOOD, openTables, START, scheduled, setUp } from './set-up.js';

async function setUpForger() {
  const folder = mkdtempSync(join(tmpdir(), 'contracts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const url = `sqlite:${join(folder, 'db')}`;
  const [trial, db] = [await setUp(url), await openTables(url)];
  /** With no `signer` the receipts are dropped. With one, each step gets a receipt that is good but for who signed it. */
  async function forge(id: string, rewrite, signer = undefined) {
    const rows = db.selectFrom('tw_contract_history').selectAll().where('contract', '=', id).orderBy('position');
    const steps = rewrite((await rows.execute()).map(({ entry }) => JSON.parse(String(entry))));
    const entries = steps.map((step) => (typeof step === 'string' ? step : canonicalJson(step)));
    const head = entries.reduce((previous, entry) => sha256Base64Url(`${previous}\n${entry}`), id);
    await db.deleteFrom('tw_contract_history').where('contract', '=', id).execute();
    const values = entries.map((entry, position) => ({ contract: id, position, entry }));
    await db.insertInto('tw_contract_history').values(values).execute();
    await db.deleteFrom('tw_contract_receipts').where('contract', '=', id).execute();
    let [upTo, previous] = [id, undefined];
    for (const [position, { action, to: status, at }] of signer ? steps.entries() : []) {
      upTo = sha256Base64Url(`${upTo}\n${entries[position]}`);
      const subject = { contractId: id, position, action, status, at, head: upTo, previous };
      const request = { format: 'vc-jwt', type: 'ContractReceipt', issuer: signer, validFrom: at, subject };
      const receipt = (await trial.tw.issue(request).getOrThrow()).encoded;
      await db.insertInto('tw_contract_receipts').values({ contract: id, position, receipt }).execute();
      previous = sha256Base64Url(receipt);
    }
    const status = steps.at(-1).to ?? 'ACTIVE';
    await db.updateTable('tw_contracts').set({ head, status }).where('id', '=', id).execute();
  }
  const isVerified = (id: string) => trial.contracts.verifyContract(id).getOrThrow();
  /** An active contract whose terms have no `revision`, as format version 1 wrote them. */
  async function activeOfFirstRevision(changes) {
    const drafted = db
      .selectFrom('tw_contracts')
      .selectAll()
      .where('id', '=', await trial.draft(changes));
    const row = await drafted.executeTakeFirstOrThrow();
    const { revision: _, ...terms } = JSON.parse(String(row.agreement));
    const agreement = canonicalJson(terms);
    const id = `urn:trustweave:${sha256Base64Url(agreement)}`;
    await db
      .insertInto('tw_contracts')
      .values({ ...row, id, agreement, position: id.slice(-32) })
      .execute();
    await forge(id, () => [{ action: 'draft', from: null, to: 'DRAFT', at: terms.createdAt }]);
    await trial.bind(id).getOrThrow();
    return (await trial.contracts.activateContract(id).getOrThrow()).id;
  }
  return { ...trial, url, db, forge, isVerified, activeOfFirstRevision };
}

const at = new Date(START).toISOString();
const ACTIVATION = { action: 'activate', from: 'PENDING', to: 'ACTIVE', at };
const EXECUTION = { action: 'execute', from: 'ACTIVE', to: 'EXECUTED', at, data: {}, evidence: [], executed: true };
const run = (...occurrences: string[]) => ({ ...EXECUTION, to: 'ACTIVE', occurrences });

it('no entry can show an outcome that the terms do not have, or move a schedule outside them', async () => {
  const { contracts, active, forge } = await setUpForger();
  const daily = scheduled('0 0 * * *');
  for (const [changes, ...added] of [
    [{}, { ...EXECUTION, outcomes: [{ id: 'more', amount: { value: '9000.00', currency: 'USD' } }] }],
    [{}, { ...EXECUTION, occurrences: [at] }],
    [{}, { ...EXECUTION, to: 'ACTIVE' }],
    [{}, { ...EXECUTION, action: 'update', to: 'SUSPENDED' }],
    [{}, { ...EXECUTION, action: 'constructor' }],
    [{}, '{'],
    [daily, EXECUTION],
    [daily, run('2020-01-01T00:00:00.000Z')],
    [daily, run(START)],
    [daily, run(at), run(at)],
  ]) {
    const id = await active(changes);
    await forge(id, (steps) => [...steps, ...added]);
    expect(await codeOf(contracts.getContract(id)), JSON.stringify(added)).toBe('CONTRACT_TAMPERED');
    expect(await codeOf(contracts.executeContract(id, FLOOD))).toBe('CONTRACT_TAMPERED');
  }
});

it("no entry can stand in for a party's signature", async () => {
  const { contracts, draft, forge, isVerified, farmer, insurer } = await setUpForger();
  const asInsurer = (bind) => ({ ...bind, evidence: [{ ...bind.evidence[0], issuer: insurer }] });
  const countersigned = (bind) => ({ ...asInsurer(bind), action: 'countersign', from: 'PENDING' });
  for (const [rewrite, code] of [
    [(steps) => [...steps, ACTIVATION], 'INVALID_TRANSITION'],
    [([, bind]) => [bind, asInsurer(bind), ACTIVATION], 'CONTRACT_TAMPERED'],
    [([first, bind]) => [first, bind, countersigned(bind), ACTIVATION], 'UNTRUSTED_ISSUER'],
  ]) {
    const contractId = await draft({ terms: { requireCountersignatures: true } });
    await contracts.bindContract({ contractId, issuerDid: farmer }).getOrThrow();
    await forge(contractId, rewrite, code === 'INVALID_TRANSITION' ? farmer : undefined);
    expect(await codeOf(contracts.executeContract(contractId, FLOOD))).toBe(code);
    expect(await isVerified(contractId)).toBe(false);
  }
});

it('an execution that does not follow from its evidence fails verification, though its runner signed it', async () => {
  const { tw, active, forge, isVerified, oracle, farmer, insurer } = await setUpForger();
  const id = await active({ terms: { oracles: [{ did: oracle }] } });
  async function verifies(issuer: string, depth: number, changes = {}) {
    const reading = await tw.issue({ format: 'vc-jwt', issuer, subject: { contractId: id, depth } }).getOrThrow();
    const evidence = [{ id: reading.id, issuer: oracle, encoded: reading.encoded }];
    const step = { ...EXECUTION, data: { contractId: id, depth: 75 }, evidence, ...changes };
    await forge(id, (steps) => [...steps.slice(0, 3), step], insurer);
    return isVerified(id);
  }
  expect(await verifies(oracle, 75)).toBe(true);
  expect(await verifies(oracle, 1)).toBe(false);
  expect(await verifies(farmer, 75)).toBe(false);
  expect(await verifies(oracle, 75, { evidence: [] })).toBe(false);

  const tomorrow = '2030-01-02T00:00:00.000Z';
  for (const [changes, step] of [
    [{ executionModel: { type: 'manual' }, terms: { conditions: [] } }, EXECUTION],
    [scheduled('0 12 * * *'), run(at)],
    [scheduled('0 0 * * *'), run(at, tomorrow)],
    [scheduled('0 0 * * *'), { ...run(at, tomorrow), at: tomorrow }],
  ]) {
    const other = await active(changes);
    await forge(other, (steps) => [...steps, step], insurer);
    expect(await isVerified(other), JSON.stringify(step)).toBe(false);
  }
});

const RESUMPTION = { action: 'update', from: 'SUSPENDED', to: 'ACTIVE', at };

it("a step that is invented without the runner's key is seen", async () => {
  const { contracts, active, forge, isVerified, farmer } = await setUpForger();
  for (const [requireReceipts, signer, code] of [
    [false, undefined, 'ok'],
    [true, undefined, 'CONTRACT_TAMPERED'],
    [false, farmer, 'UNTRUSTED_ISSUER'],
    [true, farmer, 'UNTRUSTED_ISSUER'],
  ]) {
    const id = await active({ terms: { requireReceipts } });
    await contracts.updateStatus(id, 'SUSPENDED').getOrThrow();
    await forge(id, (steps) => [...steps, RESUMPTION], signer);
    expect([await isVerified(id), (await contracts.exportContract(id)).ok]).toEqual([false, false]);
    expect(await codeOf(contracts.executeContract(id, FLOOD))).toBe(code);
    expect(await isVerified(id)).toBe(false);
  }
});

it('a step that is altered or cut off beside its receipt is seen by any read', async () => {
  const { contracts, active, forge, db } = await setUpForger();
  for (const rewrite of [
    (steps) => steps.slice(0, -1),
    (steps) => steps.with(-1, { ...steps.at(-1), reason: 'Other' }),
  ]) {
    const id = await active();
    await contracts.updateStatus(id, 'TERMINATED', 'Fraud').getOrThrow();
    const receipts = await db.selectFrom('tw_contract_receipts').selectAll().where('contract', '=', id).execute();
    await forge(id, rewrite);
    await db.insertInto('tw_contract_receipts').values(receipts).execute();
    expect(await codeOf(contracts.getContract(id))).toBe('CONTRACT_TAMPERED');
  }
});

it('an instance without the key still executes, with no receipt, unless the terms require one', async () => {
  const { active, isVerified, url } = await setUpForger();
  const [lax, strict] = [await active(), await active({ terms: { requireReceipts: true } })];
  const { contracts } = await setUp(url);
  expect([await codeOf(contracts.executeContract(lax, FLOOD)), await isVerified(lax)]).toEqual(['ok', false]);
  expect([await codeOf(contracts.executeContract(strict, FLOOD)), await isVerified(strict)]).toEqual([
    'KEY_NOT_FOUND',
    true,
  ]);
});

it('a runner cannot sign a tier, penalty or reward that the terms do not give', async () => {
  const { contracts, active, forge, isVerified, insurer, time } = await setUpForger();
  const duty = { partyDid: insurer, description: 'Pay', obligationType: 'payment', deadline: '2030-02-01' };
  const obligations = ['a', 'b'].map((id) => ({ ...duty, id, conditionIds: ['flood'] }));
  const tier = { ...EXECUTION, to: 'ACTIVE', data: { depth: 75 }, obligationIds: ['a', 'b'] };
  const lapse = {
    action: 'lapse',
    from: 'ACTIVE',
    to: 'EXECUTED',
    at: '2030-02-02T00:00:00.000Z',
    obligationIds: ['a', 'b'],
  };
  for (const [added, expected] of [
    [[tier, lapse], true],
    [[{ ...tier, obligationIds: ['a'] }], false],
    [[{ ...tier, data: { depth: 1 } }], false],
    [[{ ...tier, to: 'EXECUTED' }], false],
    [[{ ...tier, action: 'miss', executed: undefined, obligationIds: undefined }], false],
    [[tier, { ...lapse, at }], false],
    [[lapse], false],
    [[tier, { ...lapse, action: 'fulfill', at }], false],
  ]) {
    time.now = new Date(START);
    const id = await active({ terms: { obligations } });
    time.now = new Date('2030-03-01');
    await forge(id, (steps) => [...steps, ...added], insurer);
    expect(await isVerified(id), JSON.stringify(added)).toBe(expected);
    await forge(id, (steps) => [...steps.slice(0, 3), tier, tier], insurer);
    expect(await codeOf(contracts.getContract(id))).toBe('CONTRACT_TAMPERED');
  }
});

it('a contract of the first revision gets no receipts or misses, and travels under its seal', async () => {
  const { contracts, activeOfFirstRevision } = await setUpForger();
  const id = await activeOfFirstRevision({});
  await contracts.executeContract(id, { triggerData: { depth: 1 } }).getOrThrow();
  expect((await contracts.executeContract(id, FLOOD).getOrThrow()).receipt).toBeUndefined();
  const dossier = await contracts.exportContract(id).getOrThrow();
  expect(await contracts.verifyDossier(dossier)).toMatchObject({
    valid: true,
    contract: { status: 'EXECUTED', misses: [] },
  });
  expect((await contracts.verifyDossier({ ...dossier, steps: dossier.steps.slice(0, -1) })).outcome).toBe('invalid');
});

it('a copy that was damaged is listed as tampered, and mended by a good dossier', async () => {
  const [runner, { contracts, db }] = [await setUp(), await setUpForger()];
  const dossier = await runner.contracts.exportContract(await runner.active()).getOrThrow();
  await contracts.importContract(dossier, { checkAnchors: false }).getOrThrow();
  await db.updateTable('tw_contract_copies').set({ dossier: '{' }).execute();
  expect(await contracts.listContracts().getOrThrow()).toMatchObject({ contracts: [], tampered: [dossier.contractId] });
  expect((await contracts.importContract(dossier, { checkAnchors: false }).getOrThrow()).status).toBe('ACTIVE');
});

it('a contract that fails does not hold up runDue for the others', async () => {
  const { contracts, active, forge } = await setUpForger();
  const [broken, whole] = [await active(scheduled('0 0 * * *')), await active(scheduled('0 0 * * *'))];
  await forge(broken, (steps) => [...steps, '{']);
  expect(await contracts.runDue().getOrThrow()).toMatchObject({
    outcomes: [{ contractId: whole }],
    failures: [{ id: broken, code: 'CONTRACT_TAMPERED' }],
  });
});

it('an execution that was undone comes again with the same outcome ids', async () => {
  const { contracts, active, forge } = await setUpForger();
  const id = await active();
  const { outcomes } = await contracts.executeContract(id, FLOOD).getOrThrow();
  await forge(id, (steps) => steps.slice(0, -1));
  expect((await contracts.executeContract(id, FLOOD).getOrThrow()).outcomes).toEqual(outcomes);
});

it.each([
  ['America/New_York', '0,30 2 * * *', '2030-03-10', ['03-10T07:00', '03-11T06:00'], ['03-11T06:30']],
  ['Antarctica/Troll', '15 2 * * *', '2030-03-31', ['03-31T01:15'], ['04-01T00:15']],
])('a history of the first revision in %s verifies and goes on, and no newer one may be like it', async (...given) => {
  const [zone, cron, effectiveDate, paid, next] = given;
  const { contracts, active, activeOfFirstRevision, forge, isVerified, time, insurer } = await setUpForger();
  const changes = { ...scheduled(cron, zone), effectiveDate };
  const [older, newer] = [await activeOfFirstRevision(changes), await active(changes)];
  const toTime = (short: string) => `2030-${short}:00.000Z`;
  const step = { ...run(...paid.map(toTime)), at: toTime(paid.at(-1)) };
  for (const id of [older, newer]) await forge(id, (steps) => [...steps, step], insurer);
  time.now = new Date(toTime(next.at(-1)));
  expect([await isVerified(older), await isVerified(newer)]).toEqual([true, false]);
  const { outcomes } = await contracts.executeContract(older).getOrThrow();
  expect(outcomes.map(({ scheduledFor }) => scheduledFor)).toEqual(next.map(toTime));
  expect(await isVerified(older)).toBe(true);
});

it('a reading that may be partial verifies in a history of the first revision alone, and executes neither', async () => {
  const { tw, contracts, active, activeOfFirstRevision, forge, isVerified, oracle, insurer } = await setUpForger();
  const changes = { terms: { oracles: [{ did: oracle, subjectId: 'urn:gauge:7' }] } };
  const [older, newer] = [await activeOfFirstRevision(changes), await active(changes)];
  const subject = { id: 'urn:gauge:7', depth: 75 };
  const { id, encoded } = await tw
    .issue({ format: 'sd-jwt-vc', issuer: oracle, type: 'Reading', subject })
    .getOrThrow();
  for (const contract of [older, newer]) {
    expect(await codeOf(contracts.executeContract(contract, { triggerData: encoded }))).toBe('CONTRACT_MISMATCH');
    await forge(
      contract,
      (steps) => [...steps, { ...EXECUTION, data: subject, evidence: [{ id, issuer: oracle, encoded }] }],
      insurer,
    );
  }
  expect([await isVerified(older), await isVerified(newer)]).toEqual([true, false]);
});

it('a reading that a history of the first revision holds under a prefix verifies, and is not used again', async () => {
  const { tw, contracts, activeOfFirstRevision, forge, isVerified, oracle, time } = await setUpForger();
  const id = await activeOfFirstRevision({ ...scheduled('0 * * * *'), terms: { oracles: [{ did: oracle }] } });
  const subject = { id: 'https://oracle.example/gauge', contractId: id, depth: 75 };
  const { encoded } = await tw.issue({ issuer: oracle, id: 'https://oracle.example/7', subject }).getOrThrow();
  async function verifiesWith(readingId: string, data: object) {
    const step = { ...run(at), data: { ...subject, ...data }, evidence: [{ id: readingId, issuer: oracle, encoded }] };
    await forge(id, (steps) => [...steps.slice(0, 3), step]);
    return isVerified(id);
  }
  expect(await verifiesWith('ex:8', {})).toBe(false);
  expect(await verifiesWith('ex:7', { depth: 76 })).toBe(false);
  expect(await verifiesWith('ex:7', { id: 'ex:gauge' })).toBe(true);
  time.now = new Date('2030-01-01T01:00:00Z');
  expect(await codeOf(contracts.executeContract(id, { triggerData: encoded }))).toBe('ALREADY_EXISTS');
});
