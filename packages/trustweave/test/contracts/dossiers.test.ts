import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { codeOf, FLOOD, setUp } from './set-up.js';

const DRY = { triggerData: { depth: 1 } };
const STATUS = 'https://insurer.example/status';

/** Instances that share a chain, and the insurer's status lists, and nothing else. */
async function setUpParties({ publishesStatus = false, url = 'sqlite::memory:', keys = undefined } = {}) {
  const ledger: Uint8Array[] = [];
  const chain = { isDown: false, anchoredAt: undefined };
  const client = {
    async submit({ digest }) {
      if (chain.isDown) throw new Error('No reply');
      return { txHash: `tx${ledger.push(digest)}` };
    },
    lookUp: async ({ txHash }) => ({ digest: ledger[Number(txHash.slice(2)) - 1], anchoredAt: chain.anchoredAt }),
  };
  const onChain = (b) =>
    b.use({ kind: 'anchor', name: 'shared', create: () => client }).anchor('local:main', { provider: 'shared' });
  const asInsurer = (b) =>
    (keys ? onChain(b).keys(keys) : onChain(b)).status(publishesStatus ? { baseUrl: STATUS } : {});
  const runner = await setUp(url, asInsurer);
  async function fetch(request) {
    const { body, mediaType } = await runner.tw.getStatusList(String(request.url ?? request)).getOrThrow();
    return new Response(body, { headers: { 'content-type': mediaType } });
  }
  const other = () => setUp(undefined, (b) => onChain(b).http({ fetch }));
  const party = await other();
  const parties = { primaryPartyDid: runner.insurer, counterpartyDid: party.farmer };
  return {
    runner,
    party,
    other,
    asInsurer,
    chain,
    parties,
    send: async (id: string, from = runner) => JSON.stringify(await from.contracts.exportContract(id).getOrThrow()),
  };
}

it('a party reviews, countersigns and returns a contract, and an auditor recomputes its payout', async () => {
  const { runner, party, other, parties, send } = await setUpParties();
  const contractId = await runner.draft({ parties, terms: { requireCountersignatures: true } });
  expect(await codeOf(runner.contracts.exportContract(contractId))).toBe('INVALID_TRANSITION');
  await runner.bind(contractId).getOrThrow();
  const copy = await party.contracts.importContract(await send(contractId)).getOrThrow();
  expect(copy).toMatchObject({
    id: contractId,
    status: 'PENDING',
    runBy: runner.insurer,
    copyAsOf: expect.any(String),
  });
  const signed = await party.contracts.countersignContract({ contractId, partyDid: party.farmer }).getOrThrow();
  expect(signed.signedBy).toEqual([runner.insurer, party.farmer]);
  expect(await codeOf(party.contracts.activateContract(contractId))).toBe('INVALID_TRANSITION');

  await runner.contracts.importContract(Buffer.from(await send(contractId, party))).getOrThrow();
  await runner.contracts.activateContract(contractId).getOrThrow();
  await party.contracts.importContract(await send(contractId)).getOrThrow();
  expect(await codeOf(party.contracts.executeContract(contractId, FLOOD))).toBe('INVALID_TRANSITION');
  expect((await party.contracts.listContracts({ status: 'ACTIVE' }).getOrThrow()).contracts).toHaveLength(1);

  await runner.contracts.executeContract(contractId, DRY).getOrThrow();
  const { outcomes } = await runner.contracts.executeContract(contractId, FLOOD).getOrThrow();
  const auditor = await other();
  const { history, misses } = await auditor.contracts.importContract(await send(contractId)).getOrThrow();
  expect([history.at(-1).outcomes, misses.map(({ data }) => data)]).toEqual([outcomes, [DRY.triggerData]]);
  expect([...history.slice(1), ...misses].every(({ receipt, receiptAnchor }) => receipt && receiptAnchor)).toBe(true);
  expect(await auditor.contracts.verifyContract(contractId).getOrThrow()).toBe(true);
});

it('an older dossier does not replace a newer, and one with its last step dropped is refused', async () => {
  const { runner, party, parties, send } = await setUpParties();
  const id = await runner.active({ parties });
  const older = await send(id);
  await runner.contracts.updateStatus(id, 'TERMINATED').getOrThrow();
  const newer = JSON.parse(await send(id));
  expect(await codeOf(party.contracts.importContract({ ...newer, steps: newer.steps.slice(0, -1) }))).toBe(
    'CONTRACT_TAMPERED',
  );
  for (const dossier of [newer, older])
    expect((await party.contracts.importContract(dossier).getOrThrow()).status).toBe('TERMINATED');
});

it('a stranger who binds the same terms is believed only by one who names them', async () => {
  const { runner, party, parties, send } = await setUpParties();
  const contractId = await runner.draft({ parties });
  await runner.contracts.bindContract({ contractId, issuerDid: runner.oracle }).getOrThrow();
  const dossier = await send(contractId);
  expect(await party.contracts.verifyDossier(dossier)).toMatchObject({
    outcome: 'invalid',
    errors: [{ code: 'UNTRUSTED_ISSUER' }],
  });
  expect(await codeOf(party.contracts.importContract(dossier, { runBy: runner.insurer }))).toBe('UNTRUSTED_ISSUER');
  expect(await codeOf(party.contracts.importContract(dossier, { runBy: runner.oracle }))).toBe('ok');
});

it("another database's local anchor leaves a dossier undecided, unless anchors are waived", async () => {
  const [runner, party] = [await setUp(), await setUp()];
  const dossier = await runner.contracts.exportContract(await runner.active()).getOrThrow();
  expect((await party.contracts.verifyDossier(dossier)).outcome).toBe('indeterminate');
  expect((await party.contracts.importContract(dossier)).ok).toBe(false);
  expect((await party.contracts.listContracts().getOrThrow()).contracts).toEqual([]);
  expect(await codeOf(party.contracts.importContract(dossier, { checkAnchors: false }))).toBe('ok');
});

describe('a runner whose database goes back in time', () => {
  async function setUpRestored() {
    const folder = mkdtempSync(join(tmpdir(), 'contracts-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const urlOf = (name: string) => `sqlite:${join(folder, `${name}.db`)}`;
    const trial = await setUpParties({
      url: urlOf('now'),
      keys: { provider: 'database', passphrase: 'a long passphrase' },
    });
    const id = await trial.runner.active({ parties: trial.parties });
    for (const suffix of ['', '-wal']) cpSync(join(folder, `now.db${suffix}`), join(folder, `then.db${suffix}`));
    const { receipt } = await trial.runner.contracts.executeContract(id, FLOOD).getOrThrow();
    const dossier = await trial.send(id);
    await trial.party.contracts.importContract(dossier).getOrThrow();
    return { ...trial, id, receipt, dossier, restored: await setUp(urlOf('then'), trial.asInsurer) };
  }

  it('gets its steps back from a later dossier, and says so', async () => {
    const { restored, id, receipt, dossier } = await setUpRestored();
    expect(await codeOf(restored.contracts.importContract(dossier))).toBe('HISTORY_CONFLICT');
    expect(await codeOf(restored.contracts.executeContract(id, FLOOD))).toBe('INVALID_TRANSITION');
    expect(await restored.contracts.verifyContract(id, { receipt }).getOrThrow()).toBe(true);
  });

  it('is found out by a later receipt or dossier, and by the history that it then writes', async () => {
    const { runner, restored, party, send, id, receipt, dossier } = await setUpRestored();
    const holds = ({ contracts }) => contracts.verifyContract(id, { receipt }).getOrThrow();
    expect([await holds(runner), await holds(party), await holds(restored)]).toEqual([true, true, false]);
    expect((await restored.contracts.verifyDossier(dossier)).errors).toMatchObject([{ code: 'HISTORY_CONFLICT' }]);

    for (const { time } of [restored, party]) time.now = new Date('2030-01-02');
    await expect(party.contracts.importContract(await send(id, restored)).getOrThrow()).rejects.toThrow('cut off');
    await restored.contracts.updateStatus(id, 'CANCELLED').getOrThrow();
    await expect(party.contracts.importContract(await send(id, restored)).getOrThrow()).rejects.toThrow(
      'disagree from step 3',
    );
    expect((await party.contracts.getContract(id).getOrThrow()).status).toBe('EXECUTED');
  });
});

it('a step that is dated after its own anchor is refused', async () => {
  const { runner, party, chain, parties, send } = await setUpParties();
  const id = await runner.active({ parties });
  chain.anchoredAt = runner.time.now;
  expect((await party.contracts.verifyDossier(await send(id))).outcome).toBe('valid');
  for (const { time } of [runner, party]) time.now = new Date('2030-01-02');
  await runner.contracts.executeContract(id, FLOOD).getOrThrow();
  expect((await party.contracts.verifyDossier(await send(id))).errors[0].message).toContain('anchored before');
});

describe('a contract that has ended', () => {
  it('is not shown as in force by its credential, an earlier dossier or an earlier copy', async () => {
    const { runner, party, other, parties, send } = await setUpParties({ publishesStatus: true });
    const id = await runner.active({ parties });
    const earlier = await send(id);
    const { credential } = await party.contracts.importContract(earlier).getOrThrow();
    await runner.contracts.updateStatus(id, 'TERMINATED').getOrThrow();
    const stranger = await other();
    for (const { time } of [runner, party, stranger]) time.now = new Date('2030-01-01T01:00:00Z');
    expect((await stranger.tw.verify(credential)).errors).toMatchObject([{ code: 'REVOKED' }]);
    expect(await codeOf(stranger.contracts.importContract(earlier))).toBe('REVOKED');
    expect(await party.contracts.verifyContract(id).getOrThrow()).toBe(false);
    await party.contracts.importContract(await send(id)).getOrThrow();
    for (const { contracts } of [runner, party]) expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
  });

  it('by its date has a credential that has run out, and a copy that shows it', async () => {
    const { runner, party, parties, send } = await setUpParties();
    const id = await runner.active({ parties, expirationDate: '2030-02-01' });
    const dossier = await send(id);
    party.time.now = new Date('2030-03-01');
    const { status, credential } = await party.contracts.importContract(dossier).getOrThrow();
    expect([status, (await party.tw.verify(credential)).errors[0].code]).toEqual(['EXPIRED', 'EXPIRED']);
  });
});

describe('receipts', () => {
  it('are credentials, announced with each step, and wait for a chain that is down', async () => {
    const { runner, party, chain, send } = await setUpParties();
    const events = [];
    runner.tw.on('contractChanged', (event) => events.push(event));
    const id = await runner.active();
    await runner.contracts.executeContract(id, DRY).getOrThrow();
    const { receipt, outcomes } = await runner.contracts.executeContract(id, FLOOD).getOrThrow();
    expect(events.map(({ action }) => action)).toEqual(['draft', 'bind', 'activate', 'miss', 'execute']);
    expect(events.at(-1)).toMatchObject({ contractId: id, to: 'EXECUTED', receipt, outcomes });
    const { credential } = await party.tw.verify(receipt, { trustedIssuers: [runner.insurer] });
    expect(credential.subject).toMatchObject({ contractId: id, position: 4, status: 'EXECUTED' });

    chain.isDown = true;
    expect(JSON.parse(await send(id)).steps.at(-1).receiptAnchor).toBeUndefined();
    expect(await runner.contracts.anchorReceipts().getOrThrow()).toMatchObject({
      anchored: 0,
      failures: [{ id: 'local:main' }],
    });
    chain.isDown = false;
    expect(await runner.contracts.anchorReceipts().getOrThrow()).toEqual({ anchored: 4, failures: [] });
    expect(await runner.contracts.anchorReceipts().getOrThrow()).toEqual({ anchored: 0, failures: [] });
  });

  it('record a reading that missed once, within a bound on its size, and leave it usable', async () => {
    const { tw, contracts, active, oracle, time } = await setUp();
    const conditions = [{ id: 'late', expression: "$.depth > 50 && now() > date('2030-01-01T12:00:00Z')" }];
    const contractId = await active({ terms: { conditions, oracles: [{ did: oracle }] } });
    const read = (more = {}) =>
      tw.issue({ format: 'vc-jwt', issuer: oracle, subject: { contractId, depth: 75, ...more } }).getOrThrow();
    const execute = (triggerData) => contracts.executeContract(contractId, { triggerData }).getOrThrow();
    const [early, large] = [await read(), await read({ photo: 'x'.repeat(16_384) })];
    const results = [await execute(early), await execute(early), await execute(large)];
    expect(results.map(({ receipt }) => receipt !== undefined)).toEqual([true, false, false]);
    time.now = new Date('2030-01-01T13:00:00Z');
    expect(await execute(early)).toMatchObject({ executed: true });
    expect(await contracts.verifyContract(contractId).getOrThrow()).toBe(true);
  });
});
