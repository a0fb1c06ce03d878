import { deflateSync, gzipSync } from 'node:zlib';
import { createTestClock } from '@trustweave/testkit';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import { createIssuer, verdict } from './issuer.js';

const DID = 'did:web:issuer.example';
const [ID, OTHER_ID] = ['7a0c1f52-93be-4d61-8a44-0f6e5b2c9d17', 'c41d8e09-2b7f-4a35-b6c8-51e9a0d37f24'];
const LIST = `https://issuer.example/lists/${ID}`;
const [HUB, SPARE_HUB] = ['https://hub.example/tenant', 'https://spare.example/tenant'];
const [ours, theirs] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const didDocument = {
  id: DID,
  verificationMethod: [
    { id: '#key', type: 'JsonWebKey2020', controller: DID, publicKeyJwk: await exportJWK(ours.publicKey) },
  ],
  assertionMethod: ['#key'],
  service: [{ id: '#hub', type: 'IdentityHub', serviceEndpoint: { instances: [HUB, SPARE_HUB] } }],
};

const sign = (type: string, members: object, key = ours.privateKey) =>
  new SignJWT({
    iss: DID,
    nbf: 1,
    vc: { '@context': ['https://www.w3.org/2018/credentials/v1'], type: ['VerifiableCredential', type], ...members },
  })
    .setProtectedHeader({ alg: 'ES256', typ: 'JWT', kid: `${DID}#key` })
    .sign(key);
const credential = (credentialStatus: object) => sign('Pass', { credentialSubject: { level: 1 }, credentialStatus });
const packed = (byte: number, pack = gzipSync) => pack(Buffer.from([byte])).toString('base64url');

async function serving(routes: Record<string, string | object>) {
  const requests: { url: string; method: string; body: string }[] = [];
  const served: typeof routes = { 'https://issuer.example/.well-known/did.json': didDocument, ...routes };
  async function fetch(input: string | URL | Request, init?: RequestInit) {
    const request = new Request(input, init);
    if (!request.url.endsWith('did.json'))
      requests.push({ url: request.url, method: request.method, body: await request.text() });
    const body = served[request.url];
    if (body === undefined) return new Response('', { status: 404 });
    return new Response(typeof body === 'string' ? body : JSON.stringify(body), {
      headers: { 'cache-control': 'max-age=60' },
    });
  }
  const tw = await TrustWeave.build((b) => b.did('web').http({ fetch }).clock(createTestClock()));
  return { tw, requests, judge: async (entry: object) => verdict(tw, await credential(entry)) };
}

describe('RevocationList2020', () => {
  const entry = (index: number) => ({
    type: 'RevocationList2020Status',
    revocationListCredential: LIST,
    revocationListIndex: String(index),
  });
  const list = (encodedList: string, type = 'RevocationList2020') =>
    sign(`${type}Credential`, { id: LIST, credentialSubject: { type, encodedList, statusPurpose: 'revocation' } });

  it.each([gzipSync, deflateSync])(
    'is read, and a bit that revokes only if counted from the low end is no pass',
    async (pack) => {
      const { judge } = await serving({ [LIST]: await list(packed(0x40, pack)) });
      expect(await Promise.all([0, 1, 6, 7].map((index) => judge(entry(index))))).toEqual([
        'valid',
        'REVOKED',
        'STATUS_UNAVAILABLE',
        'valid',
      ]);
    },
  );

  it('is read in JSON-LD', async () => {
    const { tw, issue } = await createIssuer();
    const request = {
      format: 'vc-ld',
      revocable: false,
      dataModel: '1.1',
      contexts: ['https://w3id.org/vc-revocation-list-2020/v1'],
    } as const;
    const subject = { id: `${LIST}#list`, type: 'RevocationList2020', encodedList: packed(0x40) };
    const { encoded } = await issue({ ...request, id: LIST, type: 'RevocationList2020Credential', subject });
    const verifier = (await serving({ [LIST]: encoded })).tw;
    const verdicts = [];
    for (const index of [0, 1]) {
      const credentialStatus = { id: `${LIST}#${index}`, ...entry(index) };
      verdicts.push(
        await verdict(verifier, await issue({ ...request, type: [], subject: { id: DID }, credentialStatus })),
      );
    }
    expect(verdicts).toEqual(['valid', 'REVOKED']);
    await tw.close();
  });

  it('is no departure', async () => {
    const { tw } = await serving({ [LIST]: await list(packed(0)) });
    expect((await tw.verify(await credential(entry(1)), { strict: true })).errors).toEqual([]);
  });

  it('is not answered by a list of another kind', async () => {
    const { judge } = await serving({ [LIST]: await list(packed(0), 'StatusList2021') });
    expect(await judge(entry(1))).toBe('STATUS_UNAVAILABLE');
  });
});

describe('a list whose id is not its URL', () => {
  const entry = (index: number, url = LIST) => ({
    type: 'StatusList2021Entry',
    statusPurpose: 'revocation',
    statusListCredential: url,
    statusListIndex: String(index),
  });
  const list = (id?: string, subjectId?: string) =>
    sign('StatusList2021Credential', {
      id,
      credentialSubject: {
        id: subjectId,
        type: 'StatusList2021',
        statusPurpose: 'revocation',
        encodedList: packed(0x40),
      },
    });

  it.each([
    [ID, undefined],
    [`urn:uuid:${ID.toUpperCase()}`, `urn:uuid:${OTHER_ID}`],
    [`${LIST}#list`, undefined],
    [`urn:uuid:${OTHER_ID}`, `${LIST}#list`],
    [undefined, `urn:uuid:${ID}`],
  ])('is bound by %s and %s, with a warning that the cache keeps and strict refuses', async (id, subjectId) => {
    const { tw, judge, requests } = await serving({ [LIST]: await list(id, subjectId) });
    const input = await credential(entry(6));
    const warning = { code: 'NONCONFORMING', message: expect.stringMatching(/^The status list .* not its URL/) };
    for (const result of [await tw.verify(input), await tw.verify(input)])
      expect(result).toMatchObject({ valid: true, warnings: expect.arrayContaining([warning]) });
    expect((await tw.verify(input, { strict: true })).errors).toContainEqual(warning);
    expect([await judge(entry(1)), requests.length]).toEqual(['REVOKED', 1]);
  });

  it.each([
    [LIST, OTHER_ID, undefined],
    [LIST, `urn:uuid:${OTHER_ID}`, `urn:uuid:${OTHER_ID}`],
    [LIST, undefined, undefined],
    [LIST, ID.slice(-12), undefined],
    [LIST, `https://issuer.example/older/${ID}`, undefined],
    [LIST, 'https://issuer.example/lists/2', `${LIST}#list`],
    [`${LIST}/2`, ID, undefined],
    [`${LIST}?page=2`, ID, undefined],
    ['https://issuer.example/2031/1', '1', undefined],
  ])('does not stand in at %s as %s and %s', async (url, id, subjectId) => {
    const { tw } = await serving({ [url]: await list(id, subjectId) });
    expect(await tw.verify(await credential(entry(6, url)))).toMatchObject({
      outcome: 'indeterminate',
      errors: [{ code: 'STATUS_UNAVAILABLE', message: expect.stringContaining('another list') }],
    });
  });
});

describe("a list in the issuer's hub", () => {
  const query = { method: 'CollectionsQuery', schema: 'https://w3id.org/vc-status-list-2021/v1', objectId: ID };
  const urlOf = (queries: object[], did = DID) =>
    `${did}?service=IdentityHub&queries=${Buffer.from(JSON.stringify(queries)).toString('base64')}`;
  const entry = (index: number, changes = {}) => ({
    id: `urn:uuid:${ID}?bit-index=${index}`,
    type: 'RevocationList2021Status',
    statusListIndex: index,
    statusListCredential: urlOf([query]),
    ...changes,
  });
  const list = (id = ID, key = ours.privateKey, type = 'RevocationList2021') =>
    sign(
      'StatusList2021Credential',
      { credentialSubject: { id: `urn:uuid:${id}`, type, encodedList: packed(0x02) } },
      key,
    );
  const reply = (...lists: string[]) => ({
    replies: [{ status: { code: 200 }, entries: lists.map((jwt) => ({ data: Buffer.from(jwt).toString('base64') })) }],
  });

  it('is asked for by the query alone, and revokes by a bit counted from either end', async () => {
    const { judge, requests } = await serving({ [HUB]: reply(await list()) });
    const verdicts = [];
    for (const index of [0, 1, 6, 7]) verdicts.push(await judge(entry(index)));
    expect(verdicts).toEqual(['valid', 'REVOKED', 'REVOKED', 'valid']);
    expect(requests[0]).toMatchObject({ url: HUB, method: 'POST' });
    expect(JSON.parse(requests[0]?.body ?? '')).toEqual({
      requestId: expect.any(String),
      target: DID,
      messages: [{ descriptor: query }],
    });
  });

  it('is asked of the next instance when one fails, is warned of, and is refused by strict', async () => {
    const { tw } = await serving({ [SPARE_HUB]: reply(await list()) });
    const input = await credential(entry(0));
    const warning = expect.objectContaining({ code: 'NONCONFORMING', message: expect.stringContaining('not its URL') });
    expect(await tw.verify(input)).toMatchObject({ valid: true, warnings: expect.arrayContaining([warning]) });
    expect((await tw.verify(input, { strict: true })).errors).toContainEqual(warning);
  });

  it.each<[string, () => Promise<object>]>([
    ['another list', async () => reply(await list(OTHER_ID))],
    ['signature', async () => reply(await list(ID, theirs.privateKey))],
    ['not for revocation', async () => reply(await list(ID, ours.privateKey, 'SuspensionList2021'))],
    ['2 lists', async () => reply(await list(), await list())],
    ['0 lists', async () => reply()],
    ['500', async () => ({ replies: [{ status: { code: 500 } }] })],
  ])('leaves the verdict open, and says "%s"', async (cause, answer) => {
    const { tw } = await serving({ [HUB]: await answer(), [SPARE_HUB]: await answer() });
    expect(await tw.verify(await credential(entry(0)))).toMatchObject({
      outcome: 'indeterminate',
      errors: [{ code: 'STATUS_UNAVAILABLE', message: expect.stringContaining(cause) }],
    });
  });

  it.each([
    { statusListCredential: urlOf([query], 'did:web:other.example') },
    { statusListCredential: urlOf([{ ...query, method: 'CollectionsDelete' }]) },
    { statusListCredential: urlOf([query, query]) },
    { statusListCredential: `${DID}?service=files` },
    { statusListIndex: 1 },
  ])('is not asked for with %j', async (changes) => {
    const { judge, requests } = await serving({ [HUB]: reply(await list()) });
    expect([await judge(entry(0, changes)), requests]).toEqual(['STATUS_UNAVAILABLE', []]);
  });
});
