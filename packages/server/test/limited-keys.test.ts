import { expect, test } from 'vitest';
import { apiKeys, contractRoutes, defaultRoutes, defineRoute } from '../src/index.js';
import { insurance } from './contract-parties.js';
import { clientOf, instance, listen } from './serve.js';

const query = { credentials: [{ id: 'kyc', format: 'dc+sd-jwt', meta: { vct_values: ['KYC'] } }] };

/** Two faculties of one tenant, a key for each, and one for both. */
async function university(options = {}) {
  const fetch = (url, { method, headers, body }) => tw.openid4vc.handle(new Request(url, { method, headers, body }));
  const tw = await instance((b) =>
    b
      .did('web', { domain: 'uni.example' })
      .status({ baseUrl: 'https://uni.example/status' })
      .openid4vc({ baseUrl: 'https://uni.example/openid4vc' })
      .http({ fetch }),
  );
  const newDid = async (path) => (await tw.createDid({ options: { path } }).getOrThrow()).did;
  const [law, arts] = [await newDid('law'), await newDid('arts')];
  const keyOf = async (dids?) => (await apiKeys(tw).create({ scopes: ['*'], dids })).key;
  const keys = [await keyOf([law]), await keyOf([arts]), await keyOf(), await keyOf()];
  const { url } = await listen({ tw, ...options });
  const [asLaw, asArts, asAdmin, asOther] = keys.map((key) => clientOf(url, key));
  const issue = (issuer, id = 'urn:diploma:1') =>
    tw.issue({ issuer, id, type: 'Diploma', subject: { a: 1 }, revocable: true }).getOrThrow();
  const valid = async (...credentials) => (await tw.verifyMany(credentials)).map((result) => result.valid);
  return { tw, url, law, arts, asLaw, asArts, asAdmin, asOther, issue, valid };
}

const revocation = (more = {}, entry = {}) => ({
  credentialId: 'urn:diploma:1',
  credentialStatus: { type: 'BitstringStatusListEntry', statusPurpose: 'revocation', ...entry },
  status: true,
  ...more,
});

test('a limited key issues only as its DIDs', async () => {
  const { law, arts, asLaw } = await university();
  const statuses = [];
  for (const issuer of [law, { id: law, name: 'Law' }, arts, { id: arts }, [arts], undefined]) {
    const credential = {
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      type: ['VerifiableCredential'],
      issuer,
      credentialSubject: { id: law },
    };
    statuses.push((await asLaw('/credentials/issue', { credential })).status);
  }
  expect(statuses).toEqual([201, 201, 403, 403, 403, 403]);
});

test("a limited key changes no status of another DID's, however it names the credential", async () => {
  const { tw, arts, asLaw, issue, valid } = await university();
  const theirs = await issue(arts);
  const token = await tw
    .issue({ format: 'vc-jwt', issuer: arts, type: 'Diploma', subject: { a: 1 }, revocable: true })
    .getOrThrow();
  for (const more of [{}, { issuer: arts }, { credentialId: token.encoded }])
    expect((await asLaw('/credentials/status', revocation(more))).status).toBe(403);
  expect(await valid(theirs, token)).toEqual([true, true]);
});

test.each(['issuer', 'list', 'key'])('of one id under two DIDs, the one that its %s names is revoked', async (way) => {
  const { law, arts, asLaw, asAdmin, issue, valid } = await university();
  const [ours, theirs] = [await issue(law), await issue(arts)];
  expect((await asAdmin('/credentials/status', revocation())).body.detail).toContain('"issuer"');
  const { statusListCredential } = ours.document.credentialStatus[0];
  const body = { issuer: revocation({ issuer: law }), list: revocation({}, { statusListCredential }) }[way];
  expect((await (body ? asAdmin : asLaw)('/credentials/status', body ?? revocation())).status).toBe(200);
  expect(await valid(ours, theirs)).toEqual([false, true]);
});

test('the SDK changes the status of an id for the issuer that is named', async () => {
  const { tw, law, arts, issue, valid } = await university();
  const [ours, theirs] = [await issue(law), await issue(arts)];
  await expect(tw.revoke('urn:diploma:1')).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  await expect(tw.revoke(ours, { issuer: arts })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await tw.suspend('urn:diploma:1', { issuer: arts });
  expect(await valid(ours, theirs)).toEqual([true, false]);
});

test("another DID's use of an id does not keep an identity's credential from being revoked", async () => {
  const { tw, law, arts, issue, valid } = await university();
  const { issuer, holder, identities } = tw.openid4vc;
  await issuer.saveTemplate({ id: 'law', issuer: law, type: 'Diploma', revocable: true }).getOrThrow();
  const { id } = await identities.save({ issuer: 'staff', identifier: '7' }).getOrThrow();
  const { url } = await issuer.createOffer({ template: 'law', claims: { a: 1 }, identity: id }).getOrThrow();
  const [collected] = (await holder.acceptOffer({ url, holder: arts }).getOrThrow()).credentials;
  const twin = await issue(arts, collected.id);
  await identities.revokeAll(id);
  expect(await valid(collected.encoded, twin)).toEqual([false, true]);
});

test('a limited key changes only its DIDs, reads only their jobs and makes none', async () => {
  const { law, arts, asLaw, asArts } = await university();
  const change = { didDocumentOperation: 'addToDidDocument', didDocument: { alsoKnownAs: ['https://x.example'] } };
  const refused = await Promise.all([
    asLaw('/1.0/create?method=key', {}),
    asLaw('/1.0/dids', { method: 'key' }),
    asLaw('/1.0/operations', { method: 'key' }),
    asLaw('/1.0/operations', { did: arts, operation: 'deactivate' }),
    asLaw('/1.0/update', { did: arts, ...change }),
    asLaw('/1.0/deactivate', { did: arts }),
    asLaw(`/1.0/dids/${arts}`, change, {}, 'PUT'),
    asLaw(`/1.0/dids/${encodeURIComponent(arts)}`, {}, {}, 'DELETE'),
  ]);
  expect(refused.map(({ status }) => status)).toEqual(Array(8).fill(403));
  const { jobId, didState } = (await asLaw(`/1.0/dids/${law}`, change, {}, 'PUT')).body;
  expect(didState.state).toBe('finished');
  expect([(await asLaw(`/1.0/jobs/${jobId}`)).status, (await asArts(`/1.0/jobs/${jobId}`)).status]).toEqual([200, 403]);
  expect((await asLaw(`/1.0/identifiers/${arts}`)).status).toBe(200);
});

test("a limited key has only its DIDs' templates, offers, requests and wallets", async () => {
  const { law, arts, asLaw, asArts } = await university();
  expect((await asArts('/templates/arts', { issuer: arts, type: 'KYC' }, {}, 'PUT')).status).toBe(200);
  const offer = (await asArts('/offers', { template: 'arts', claims: {}, deferred: { days: 1 } })).body;
  const { pending } = (await asArts('/holder/offers/accept', { url: offer.url, holder: arts })).body;
  const asking = { query, trustedIssuers: [arts] };
  const { url } = (await asArts('/presentation-requests', { ...asking, verifier: arts })).body;
  const refused = await Promise.all([
    asLaw('/templates/law', { issuer: arts, type: 'KYC' }, {}, 'PUT'),
    asLaw('/templates/arts', { issuer: law, type: 'KYC' }, {}, 'PUT'),
    asLaw('/templates/arts', undefined, {}, 'DELETE'),
    asLaw('/offers', { template: 'arts', claims: {} }),
    asLaw('/presentation-requests', { ...asking, verifier: arts }),
    asLaw('/presentation-requests', { ...asking, verifier: { certificates: 'PEM' } }),
    asLaw('/holder/offers/accept', { url: offer.url, holder: [law, arts] }),
    asLaw('/holder/offers/accept', { url: offer.url, holder: law, provider: { certificates: 'PEM', clientId: 'a' } }),
    asLaw('/holder/offers/resume', { id: pending.id }),
    asLaw('/holder/requests/review', { url, holder: arts }),
    asLaw('/holder/requests/answer', { url, holder: arts, selection: {} }),
    asLaw('/holder/requests/decline', { url, holder: arts }),
    asLaw('/identities'),
  ]);
  expect(refused.map(({ status }) => status)).toEqual(Array(13).fill(403));
  expect((await asLaw('/templates')).body.templates).toEqual([]);
  expect((await asArts('/templates')).body.templates).toHaveLength(1);
  expect((await asLaw(`/offers/${offer.requestId}`)).status).toBe(404);
  expect((await asArts('/holder/offers/resume', { id: pending.id })).status).toBe(200);
});

test.each([true, false])('with bindToCaller %s, another caller reaches offers and requests or not', async (isBound) => {
  const { law, asAdmin, asOther } = await university({ bindToCaller: isBound });
  await asAdmin('/templates/law', { issuer: law, type: 'KYC' }, {}, 'PUT');
  const offering = { template: 'law', claims: {}, deferred: { days: 1 } };
  expect((await asOther('/offers', { ...offering, owner: 'admin' })).status).toBe(400);
  const offer = `/offers/${(await asAdmin('/offers', offering)).body.requestId}`;
  const made = await asAdmin('/presentation-requests', { verifier: law, query, trustedIssuers: [law] });
  const request = `/presentation-requests/${made.body.requestId}`;
  const reach = async (call) => [
    (await call(offer)).status,
    (await call(`${offer}/complete`, { claims: { a: 1 } })).status,
    (await call(offer, undefined, {}, 'DELETE')).body.cancelled,
    (await call(request)).status,
    (await call(request, undefined, {}, 'DELETE')).body.cancelled,
  ];
  if (isBound) expect(await reach(asOther)).toEqual([404, 404, undefined, 404, undefined]);
  expect(await reach(isBound ? asAdmin : asOther)).toEqual([200, 204, true, 200, true]);
});

test('a limited key reads the contracts of its DIDs, and moves only those that they run', async () => {
  const { tw, insurer, farmer, oracle, active, request } = await insurance();
  const keyOf = async (did) => (await apiKeys(tw).create({ scopes: ['*'], dids: [did] })).key;
  const keys = [await keyOf(insurer), await keyOf(farmer), await keyOf(oracle)];
  const { url } = await listen({ tw, routes: [contractRoutes()] });
  const admitted = async (path, body?) => {
    const statuses = [];
    for (const key of keys) statuses.push((await clientOf(url, key)(path, body)).status);
    return statuses.map((status) => status !== 403);
  };
  const [running, draft] = [await active(), (await tw.contracts.draft(request()).getOrThrow()).id];
  const [parties, runner, signer, nobody] = [
    [true, true, false],
    [true, false, false],
    [false, true, false],
    [false, false, false],
  ];
  const at = `/contracts/${running}`;
  for (const [path, body, expected] of [
    ['/contracts', undefined, nobody],
    [`/contracts?partyDid=${farmer}`, undefined, signer],
    ['/contracts', request(), parties],
    [at, undefined, parties],
    [`${at}/verify`, {}, parties],
    [`${at}/evaluate`, { data: {} }, parties],
    [`${at}/countersignatures`, { credential: 'x' }, parties],
    [`/contracts/${draft}/bind`, { issuerDid: insurer }, runner],
    [`/contracts/${draft}/bind`, { issuerDid: oracle }, nobody],
    [`${at}/sign`, { partyDid: farmer }, signer],
    [`${at}/approvals`, { partyDid: farmer }, signer],
    [`${at}/activate`, {}, runner],
    [`${at}/execute`, {}, runner],
    [`${at}/fulfill`, { obligationId: 'pay' }, runner],
    [`${at}/export`, {}, runner],
    [`${at}/status`, { status: 'TERMINATED' }, runner],
    ['/contracts/run-due', {}, nobody],
    ['/dossiers/import', '{}', nobody],
  ])
    expect(await admitted(path, body), path).toEqual(expected);
});

test("a route of one's own refuses a limited caller until it says which DIDs it acts as", async () => {
  const own = { method: 'GET', operationId: 'own', summary: 'Own', scope: 'own:read', responses: {} };
  const handle = () => ({ body: {} });
  const routes = [
    defineRoute({ ...own, path: '/silent', handle }),
    defineRoute({ ...own, path: '/as/{did}', actsAs: ({ params }) => [params.did], handle }),
  ];
  const auth = () => ({ id: 'a', scopes: ['*'], dids: ['did:x:a'] });
  const call = clientOf((await listen({ tw: await instance(), auth, routes: [...defaultRoutes(), routes] })).url);
  const statuses = await Promise.all(['/silent', '/as/did:x:a', '/as/did:x:b'].map((path) => call(path)));
  expect(statuses.map(({ status }) => status)).toEqual([403, 200, 403]);
});

test.each([[[]], [['issuer.example']], [['did:web:issuer.example#key-1']]])('no key is limited to %j', async (dids) => {
  const keys = apiKeys(await instance());
  await expect(keys.create({ scopes: ['*'], dids })).rejects.toThrow(/dids|DID/);
  expect(await keys.list()).toEqual([]);
});
