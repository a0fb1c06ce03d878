import { extensionContext } from 'trustweave';
import { expect, test } from 'vitest';
import { apiKeys, contractRoutes } from '../src/index.js';
import { DAY, insurance, START, served } from './contract-parties.js';
import { clientOf, listen, serve } from './serve.js';

const FLOOD = { triggerData: { depth: 75 } };
const refusal = ({ status, body }) => [status, body.code];

test('the routes are off unless they are asked for', async () => {
  expect((await (await serve()).call('/contracts')).status).toBe(404);
});

test('two servers take a contract from draft to payout, and share only its dossier', async () => {
  const [ours, theirs] = [await served(), await served()];
  const { call, insurer, oracle } = ours;
  const parties = { primaryPartyDid: insurer, counterpartyDid: theirs.farmer };
  const request = ours.request({ parties, terms: { oracles: [{ did: oracle }], requireCountersignatures: true } });
  const drafted = await call('/contracts', request, { 'idempotency-key': 'a' });
  const { id } = drafted.body;
  expect([drafted.status, (await call('/contracts', request, { 'idempotency-key': 'a' })).body.id]).toEqual([201, id]);
  const at = `/contracts/${encodeURIComponent(id)}`;
  expect((await call(`${at}/bind`, { issuerDid: insurer })).body).toMatchObject({ status: 'PENDING', runBy: insurer });
  expect(refusal(await call(`${at}/activate`, ''))).toEqual([409, 'INVALID_TRANSITION']);

  const { text: dossier } = await call(`${at}/export`, '');
  expect(refusal(await theirs.call('/dossiers/import', dossier))).toEqual([422, 'NOT_FOUND']);
  expect(await theirs.call('/dossiers/verify', dossier)).toMatchObject({ status: 422, body: { verified: false } });
  expect(await theirs.call('/dossiers/verify?checkAnchors=false', dossier)).toMatchObject({
    status: 200,
    body: { verified: true, contract: { id } },
  });
  expect((await theirs.call(at)).status).toBe(404);
  expect((await theirs.call('/dossiers/import?checkAnchors=false', dossier)).status).toBe(200);
  await theirs.call(`${at}/sign`, { partyDid: theirs.farmer });
  const signed = await call('/dossiers/import', (await theirs.call(`${at}/export`, {})).text);
  expect(signed.body.signedBy).toEqual([insurer, theirs.farmer]);
  expect((await call(`${at}/activate`, '')).body.status).toBe('ACTIVE');

  expect((await call(`${at}/evaluate`, { data: { depth: 75 } })).body.overallResult).toBe(true);
  const reading = { triggerData: await ours.sign(oracle, 'Reading', { contractId: id, depth: 75 }) };
  const { body: paid } = await call(`${at}/execute`, reading, { 'idempotency-key': 'b' });
  expect(paid).toMatchObject({ executed: true, status: 'EXECUTED', outcomes: [{ amount: ours.amount }] });
  expect((await call(`${at}/execute`, reading, { 'idempotency-key': 'b' })).body).toEqual(paid);
  expect(refusal(await call(`${at}/execute`, reading))).toEqual([409, 'INVALID_TRANSITION']);
  expect((await call(`${at}/verify`, { receipt: paid.receipt })).status).toBe(200);
  expect(await theirs.call(`${at}/verify`, '')).toMatchObject({ status: 422 });
  expect(await call(`${at}/verify`, { receipt: reading.triggerData })).toMatchObject({
    status: 400,
    body: { verified: false },
  });
  expect((await call(at)).body.history.at(-1).outcomes).toEqual(paid.outcomes);
});

test('a key for readings hands in what an oracle signed, and can do and see nothing else', async () => {
  const { tw, active, daily, oracle, farmer, sign, withScopes } = await served();
  const submit = await withScopes('contracts:submit');
  const id = await active({ terms: { oracles: [{ did: oracle }] } });
  const send = async (issuer, depth) =>
    submit(`/contracts/${id}/readings`, { reading: await sign(issuer, 'Reading', { contractId: id, depth }) });

  for (const withoutOracle of [await active(), await active(daily)]) {
    const answer = await submit(`/contracts/${withoutOracle}/readings`, { reading: { depth: 75 } });
    expect(refusal(answer)).toEqual([403, 'FORBIDDEN']);
    expect((await tw.contracts.getContract(withoutOracle).getOrThrow()).history.at(-1).action).toBe('activate');
  }
  expect(refusal(await send(farmer, 75))).toEqual([400, 'UNTRUSTED_ISSUER']);
  expect((await submit(`/contracts/${id}/readings`, { reading: { depth: 75 } })).status).toBe(400);
  const reading = await sign(oracle, 'Reading', { contractId: id, depth: 75 });
  for (const more of ['approval', 'timeContext', 'additionalContext'])
    expect((await submit(`/contracts/${id}/readings`, { reading, [more]: START })).status).toBe(400);
  for (const { method, path } of contractRoutes().filter(({ path }) => !path.endsWith('/readings')))
    expect((await submit(path.replace('{id}', id), method === 'GET' ? undefined : {})).status, path).toBe(403);

  const receipt = expect.any(String);
  expect((await send(oracle, 10)).body).toEqual({ contractId: id, executed: false, receipt });
  expect((await send(oracle, 75)).body).toEqual({ contractId: id, executed: true, receipt });
});

test('a key that changes a contract sees only its id and status', async () => {
  const { tw, request, insurer, farmer, sign, withScopes } = await served();
  const acts = ['draft', 'bind', 'sign', 'countersign', 'status', 'import'];
  const call = await withScopes(...acts.map((act) => `contracts:${act}`));
  const { body: drafted } = await call('/contracts', request());
  const { id } = drafted;
  const credential = await sign(farmer, 'ContractCountersignature', { contractId: id });
  const answers = [
    await call(`/contracts/${id}/bind`, { issuerDid: insurer }),
    await call(`/contracts/${id}/countersignatures`, { credential }),
    await call(`/contracts/${id}/sign`, { partyDid: insurer }),
    await call(`/contracts/${id}/activate`, {}),
    await call(`/contracts/${id}/status`, { status: 'SUSPENDED', reason: 'Unpaid' }),
    await call('/dossiers/import', await tw.contracts.exportContract(id).getOrThrow()),
  ];
  expect([drafted, ...answers.map(({ body }) => body)]).toEqual(
    ['DRAFT', 'PENDING', 'PENDING', 'PENDING', 'ACTIVE', 'SUSPENDED', 'SUSPENDED'].map((status) => ({ id, status })),
  );
  expect((await tw.contracts.getContract(id).getOrThrow()).signedBy).toEqual([insurer, farmer]);
});

test('approves, fulfils, runs what is due, anchors and lists', async () => {
  const { call, active, daily, time, insurer, amount } = await served();
  const manual = await active({ executionModel: { type: 'manual' }, terms: { conditions: [] } });
  const { approval } = (await call(`/contracts/${manual}/approvals`, { partyDid: insurer })).body;
  expect((await call(`/contracts/${manual}/execute`, { approval: [approval] })).body.executed).toBe(true);

  time.now += 1;
  const rewarded = await active({ terms: { rewards: [{ id: 'r', description: 'R', obligationId: 'pay', amount }] } });
  expect(refusal(await call(`/contracts/${rewarded}/fulfill`, { obligationId: 'x' }))).toEqual([404, 'NOT_FOUND']);
  const { outcomes } = (await call(`/contracts/${rewarded}/fulfill`, { obligationId: 'pay' })).body;
  expect(outcomes).toMatchObject([{ clauseId: 'r', amount }]);

  time.now += 1;
  const scheduled = await active(daily);
  time.now += DAY;
  expect((await call('/contracts/run-due', '')).body).toMatchObject({ outcomes: [{ contractId: scheduled }] });
  expect((await call('/contracts/run-due', { limit: 1001 })).status).toBe(400);
  expect((await call('/contracts/anchor-receipts', '')).body).toEqual({ anchored: 9, failures: [] });

  const { contracts, nextCursor } = (await call('/contracts?status=ACTIVE&limit=1')).body;
  expect([contracts.map(({ id }) => id), contracts[0].history]).toEqual([[rewarded], undefined]);
  const next = await call(`/contracts?status=ACTIVE&cursor=${encodeURIComponent(nextCursor)}`);
  expect(next.body.contracts).toMatchObject([{ id: scheduled }]);
});

test("the status tells the caller's fault from the contract's state and from the server's fault", async () => {
  const { tw, call, request, active, time, insurer, oracle, sign, errors } = await served();
  const stranger = (await insurance()).insurer;
  const executionModel = { type: 'manual', evaluationEngine: 'unknown' };
  expect(refusal(await call('/contracts', request({ executionModel })))).toEqual([400, 'PROVIDER_NOT_FOUND']);
  const bind = `/contracts/${(await call('/contracts', request())).body.id}/bind`;
  expect(refusal(await call(bind, { issuerDid: insurer, chainId: 'eip155:1' }))).toEqual([400, 'PROVIDER_NOT_FOUND']);
  expect(refusal(await call(bind, { issuerDid: stranger }))).toEqual([400, 'KEY_NOT_FOUND']);

  const execute = async (id, body = FLOOD) => refusal(await call(`/contracts/${id}/execute`, body));
  expect(await execute('urn:none')).toEqual([404, 'NOT_FOUND']);
  expect(await execute(await active({ effectiveDate: '2031-01-01' }))).toEqual([409, 'NOT_YET_VALID']);
  const [ending, watched] = [
    await active({ expirationDate: '2030-01-02' }),
    await active({ terms: { oracles: [{ did: oracle }] } }),
  ];
  const triggerData = await sign(oracle, 'Reading', { contractId: watched, depth: 75 });
  const misdirected = await sign(oracle, 'Reading', { contractId: ending, depth: 75 });
  expect(await execute(watched, { triggerData: misdirected })).toEqual([400, 'CONTRACT_MISMATCH']);
  time.now += 2 * DAY;
  expect(await execute(ending)).toEqual([409, 'EXPIRED']);
  expect(await execute(watched, { triggerData })).toEqual([400, 'EXPIRED']);

  const dossier = await tw.contracts.exportContract(watched).getOrThrow();
  const edited = JSON.stringify(dossier).replace('"1000.00"', '"9000.00"');
  expect(refusal(await call('/dossiers/import', edited))).toEqual([400, 'CONTRACT_TAMPERED']);
  expect(await call('/dossiers/verify', edited)).toMatchObject({ status: 400, body: { outcome: 'invalid' } });
  expect(refusal(await call(`/dossiers/import?runBy=${stranger}`, dossier))).toEqual([400, 'UNTRUSTED_ISSUER']);
  expect(errors).toEqual([]);

  const db = await extensionContext(tw).storage.open({ name: 'test', migrations: [] });
  await db.updateTable('tw_contracts').set({ status: 'EXECUTED' }).where('id', '=', watched).execute();
  const { status, body } = await call(`/contracts/${watched}`);
  expect([status, body.code, body.detail]).toEqual([500, 'CONTRACT_TAMPERED', expect.stringMatching(/^The server/)]);
  expect(refusal(await call('/dossiers/import', dossier))).toEqual([500, 'CONTRACT_TAMPERED']);
  expect(errors).toMatchObject([{ operation: 'getContract' }, { operation: 'importContract' }]);
});

test('a dossier with steps that the database has lost is a conflict', async () => {
  const { tw, call, active } = await served();
  const id = await active();
  const db = await extensionContext(tw).storage.open({ name: 'test', migrations: [] });
  const before = await db.selectFrom('tw_contracts').select(['status', 'head']).executeTakeFirstOrThrow();
  await call(`/contracts/${id}/execute`, FLOOD);
  const { text } = await call(`/contracts/${id}/export`, {});
  await db.updateTable('tw_contracts').set(before).execute();
  for (const table of ['tw_contract_history', 'tw_contract_receipts'])
    await db.deleteFrom(table).where('position', '=', 3).execute();
  expect(refusal(await call('/dossiers/import', text))).toEqual([409, 'HISTORY_CONFLICT']);
});

test('a dossier has a bound of its own, and no other body shares it', async () => {
  const routes = [contractRoutes({ maxDossierBytes: 20_000 })];
  const { call, active } = await served(undefined, { maxBodyBytes: 1000, routes });
  const id = await active();
  const { text } = await call(`/contracts/${id}/export`, {});
  expect((await call('/dossiers/verify', text.padEnd(20_000))).status).toBe(200);
  for (const path of ['/dossiers/verify', '/dossiers/import'])
    expect(refusal(await call(path, text.padEnd(20_001)))).toEqual([413, 'LIMIT_EXCEEDED']);
  expect((await call(`/contracts/${id}/readings`, { reading: 'a'.repeat(1000) })).status).toBe(413);
});

test("a key reaches only its tenant's contracts", async () => {
  const [acme, other] = [await insurance(), await insurance()];
  const id = await acme.active();
  const { key } = await apiKeys(other.tw, 'other').create({ scopes: ['*'] });
  const tenants = { acme: { tw: acme.tw }, other: { tw: other.tw } };
  const call = clientOf((await listen({ tenants, routes: [contractRoutes()] })).url, key);
  expect((await call('/contracts')).body.contracts).toEqual([]);
  expect([(await call(`/contracts/${id}`)).status, (await call(`/contracts/${id}/execute`, FLOOD)).status]).toEqual([
    404, 404,
  ]);
});
