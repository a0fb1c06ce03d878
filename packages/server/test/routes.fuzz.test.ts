import fc from 'fast-check';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';
import { contractRoutes, createHandler, defaultRoutes, inboxRoutes } from '../src/index.js';

const origin = 'https://issuer.example';
// Nothing leaves the process: every other host has no such page, and this one is the handler.
const fetch = async (url, { method, headers, body }) =>
  url.startsWith(`${origin}/`)
    ? handler.fetch(new Request(url, { method, headers, body }))
    : new Response('', { status: 404 });
const tw = await TrustWeave.build((b) =>
  b
    .did('key')
    .did('peer')
    .anchor('local:main')
    .did('web', { domain: 'issuer.example' })
    .http({ fetch })
    .openid4vc({ baseUrl: `${origin}/openid4vc` }),
);
afterAll(() => tw.close());
const causes = [];
const handler = createHandler({
  tw,
  publicUrl: origin,
  routes: [...defaultRoutes(), inboxRoutes(), contractRoutes()],
  auth: () => ({ id: 'fuzz', scopes: ['*'] }),
  rateLimit: { caller: 1e9, public: 1e9 },
  logger: { debug() {}, info() {}, warn() {}, error: ({ err }) => causes.push(err.cause?.stack ?? err.message) },
});

const { did } = await tw.createDid().getOrThrow();
const { did: site } = await tw.createDid({ method: 'web' }).getOrThrow();
const subject = { id: did, name: 'Test Holder' };
const credential = await tw
  .issue({ issuer: did, type: 'KYC', subject, proof: { suite: 'eddsa-jcs-2022' } })
  .getOrThrow();
const token = await tw.issue({ format: 'vc-jwt', issuer: did, type: 'KYC', subject }).getOrThrow();
const binding = { challenge: 'c', domain: 'd' };
const shown = await tw.present({ credentials: [token], holder: did, ...binding }).getOrThrow();
const template = { issuer: did, type: 'KYC', claims: [{ path: 'name', mandatory: true }], display: [{ name: 'KYC' }] };
await tw.openid4vc.issuer.saveTemplate({ id: 'kyc', ...template }).getOrThrow();
const identity = { issuer: 'staff', identifier: '7' };
const offering = { template: 'kyc', claims: { name: 'A' }, identity, expiresIn: { days: 1 } };
const offer = await tw.openid4vc.issuer.createOffer(offering).getOrThrow();
const query = {
  credentials: [{ id: 'a', format: 'dc+sd-jwt', meta: { vct_values: ['KYC'] }, claims: [{ path: ['name'] }] }],
};
const asking = { verifier: did, query, trustedIssuers: [did], expiresIn: { days: 1 } };
const asked = await tw.openid4vc.verifier.createRequest(asking).getOrThrow();
const message = JSON.parse((await tw.messaging.encrypt({ type: 'urn:a', to: did, body: {} }).getOrThrow()).encoded);
const { proof: _, ...unsigned } = credential.encoded;
const service = [{ id: '#files', type: 'Files', serviceEndpoint: 'https://files.example' }];
const status = { type: 'BitstringStatusListEntry', statusPurpose: 'suspension' };
const terms = {
  contractType: 'insurance',
  executionModel: { type: 'conditional', conditions: [{ id: 'flood', expression: '$.depth > 1' }] },
  parties: { primaryPartyDid: did, counterpartyDid: site },
  terms: { obligations: [{ id: 'pay', partyDid: did, description: 'Pay', obligationType: 'payment' }] },
  effectiveDate: '2020-01-01',
};
const { id: contractId } = await tw.contracts.draft(terms).getOrThrow();
await tw.contracts.bindContract({ contractId, issuerDid: did }).getOrThrow();
await tw.contracts.activateContract(contractId).getOrThrow();
const dossier = await tw.contracts.exportContract(contractId).getOrThrow();

const VERIFYING = [
  ['POST', '/credentials/verify', { verifiableCredential: credential.encoded, options: { trustedIssuers: [did] } }],
  ['POST', '/credentials/verify', { verifiableCredential: token.encoded }],
  ['POST', '/presentations/verify', { verifiablePresentation: shown.encoded, options: { ...binding, maxAge: 86_400 } }],
];
const OTHERS = [
  ['POST', '/credentials/issue', { credential: unsigned, options: { format: 'vc-jwt', revocable: false } }],
  [
    'POST',
    '/credentials/issue',
    { credential: unsigned, options: { format: 'sd-jwt-vc', mandatoryPointers: ['/credentialSubject/name'] } },
  ],
  ['POST', '/credentials/status', { credentialId: 'urn:a', credentialStatus: status, status: true }],
  ['POST', '/1.0/create?method=key', { options: { keyType: 'Ed25519' }, secret: {}, jobId: null }],
  ['POST', '/1.0/dids', { method: 'peer', didDocument: { service } }],
  ['POST', '/1.0/operations', { did: site, didDocumentOperation: ['addToDidDocument'], didDocument: [{ service }] }],
  ['PUT', `/1.0/dids/${did}`, { didDocument: { id: did, service } }],
  ['DELETE', `/1.0/dids/${did}`],
  ['GET', '/1.0/jobs/1'],
  ['GET', `/1.0/identifiers/${site}?service=files&relativeRef=a`],
  ['POST', `/1.0/identifiers/${site}`, { versionId: '1' }],
  ['GET', '/.well-known/did.json'],
  ['GET', '/status/1'],
  ['PUT', '/templates/other', template],
  ['DELETE', '/templates/other'],
  ['POST', '/offers', { ...offering, pin: '1234' }],
  ['GET', `/offers/${offer.requestId}`],
  ['POST', '/holder/offers/preview', { url: offer.url }],
  ['POST', '/presentation-requests', asking],
  ['POST', `/presentation-requests/${asked.requestId}/result`, { responseCode: 'a' }],
  ['POST', '/holder/requests/review', { url: asked.url, holder: did }],
  ['POST', '/identities', { ...identity, name: 'A' }],
  ['GET', '/identities?limit=10&offset=0'],
  ['GET', '/identities/a/issuances?limit=10'],
  ['GET', `/tenants/default/wallet-link/${offer.handle}/status`],
  ['GET', `/openid4vc/offers/${offer.handle}`],
  ['POST', '/openid4vc/credential', { credential_configuration_id: 'kyc' }],
  ['POST', '/contracts', terms],
  ['GET', '/contracts?status=ACTIVE&limit=2&partyDid=a'],
  ['GET', `/contracts/${contractId}`],
  ['POST', `/contracts/${contractId}/sign`, { partyDid: site, keyId: `${site}#a` }],
  ['POST', `/contracts/${contractId}/countersignatures`, { credential: token.encoded }],
  ['POST', `/contracts/${contractId}/execute`, { triggerData: { depth: 0 }, timeContext: '2020-01-01' }],
  ['POST', `/contracts/${contractId}/verify`, { receipt: token.encoded }],
  ['POST', '/contracts/run-due', { limit: 1 }],
  ['POST', '/dossiers/import?checkStatus=false', dossier],
  ['POST', '/inbox/messages', { to: did, message }],
  ['POST', '/inbox/list', { challenge: `1.${'a'.repeat(43)}`, proof: message, after: 0 }],
];

const oddText = fc.constantFrom(
  '',
  '%',
  '%00',
  '%ff',
  '\0',
  '\ud800',
  '/',
  '..',
  '#',
  '?',
  ':',
  ' ',
  'é',
  '9'.repeat(30),
  '__proto__',
  'constructor',
);
const oddValue = fc.oneof(
  oddText,
  fc.constantFrom(undefined, null, true, 0, -1, 0.5, 1e15, [], {}, [[]], [null]),
  fc.jsonValue({ maxDepth: 1 }),
);
const edit = fc.record({
  steps: fc.array(fc.nat(), { minLength: 1, maxLength: 6 }),
  at: fc.nat(),
  text: oddText,
  value: oddValue,
  splices: fc.boolean(),
});

/** Walks down by `steps`, and there puts `text` into a string or replaces the value. */
function mutate(value, { steps: [step, ...steps], ...change }) {
  if (typeof value === 'string' && change.splices) {
    const at = change.at % (value.length + 1);
    return value.slice(0, at) + change.text + value.slice(at);
  }
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return change.value;
  const key = keys[step % keys.length];
  return Object.assign(structuredClone(value), { [key]: mutate(value[key], { ...change, steps }) });
}

async function send(method, path, body, headers = {}) {
  causes.length = 0;
  const init = { method, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(body) };
  const response = await handler.fetch(new Request(origin + path, init));
  const text = await response.text();
  // 501 is the resolver's "no such method", and 502 a fault of another host.
  expect(response.status < 500 || [501, 502].includes(response.status), `${text} ${causes}`).toBe(true);
  const isPage = response.headers.get('content-type')?.startsWith('text/html');
  if (response.status >= 400 && !isPage) expect(text).toMatch(/"(code|error)":"\w+"/);
  return { status: response.status, text };
}

const header = fc.dictionary(
  fc.constantFrom('accept', 'content-type', 'idempotency-key', 'if-none-match', 'x-tenant', 'authorization', 'dpop'),
  fc.oneof(
    fc.constantFrom('text/uri-list', '*/*;q=0', 'application/did;q=x', 'application/json', 'Bearer a'),
    fc.string(),
  ),
  { maxKeys: 1 },
);

it("a request with one odd part gets an answer or a coded refusal, never the server's own failure", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...OTHERS), edit, header, async ([method, path, body], change, headers) => {
      if (body && change.at % 5 > 0) await send(method, path, mutate(body, change));
      else await send(method, `/${mutate(path.slice(1), { ...change, splices: true })}`, body, headers);
    }),
  ));

it.each(VERIFYING)('%s %s says valid only of the claims that were signed', async (method, path, body) => {
  expect((await send(method, path, body)).status).toBe(200);
  await fc.assert(
    fc.asyncProperty(edit, async (change) => {
      const { status, text } = await send(method, path, mutate(body, change));
      const answer = JSON.parse(text);
      expect(answer.verified === true).toBe(status === 200);
      if (answer.verified) expect(answer.credential ?? answer.credentials[0]).toMatchObject({ issuer: did, subject });
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
  );
});
