import { deflateSync, gzipSync } from 'node:zlib';
import { createFakeFetch, createTestClock } from '@trustweave/testkit';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import { verdict } from './issuer.js';

const ISSUER = 'https://issuer.example';
const LIST = `${ISSUER}/lists/1`;
const NOW = Date.parse('2030-01-01T00:00:00Z') / 1000;
const [ours, theirs] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const pins = {
  [ISSUER]: { keys: [await exportJWK(ours.publicKey)] },
  'https://other.example': { keys: [await exportJWK(theirs.publicKey)] },
};

const sign = (typ: string, payload: object, key = ours.privateKey) =>
  new SignJWT({ ...payload }).setProtectedHeader({ alg: 'ES256', typ }).sign(key);
const gzip = (...bytes: number[]) => gzipSync(Buffer.from(bytes)).toString('base64url');
const base = { '@context': ['https://www.w3.org/ns/credentials/v2'], issuer: ISSUER };

const entry = (statusListIndex: unknown, changes = {}) => ({
  type: 'BitstringStatusListEntry',
  statusPurpose: 'revocation',
  statusListCredential: LIST,
  statusListIndex,
  ...changes,
});
const credential = (...credentialStatus: object[]) =>
  sign('vc+jwt', { ...base, type: ['VerifiableCredential'], credentialSubject: { level: 1 }, credentialStatus });
const list = (subject = {}, changes = {}, key = ours.privateKey) =>
  sign(
    'vc+jwt',
    {
      ...base,
      id: LIST,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      credentialSubject: {
        type: 'BitstringStatusList',
        statusPurpose: 'revocation',
        encodedList: `u${gzip(0xc0)}`,
        ...subject,
      },
      ...changes,
    },
    key,
  );

const token = async (idx: number, more = {}) =>
  `${await sign('dc+sd-jwt', { iss: ISSUER, vct: 'Badge', status: { status_list: { idx, uri: LIST }, ...more } })}~`;
const statusList = (bits: number, bytes = Buffer.from([0xc0])) => ({
  status_list: { bits, lst: deflateSync(bytes).toString('base64url') },
});
const tokenList = (changes = {}, key = ours.privateKey, typ = 'statuslist+jwt') =>
  sign(typ, { sub: LIST, iat: NOW, ...statusList(1), ...changes }, key);

async function serving(body: Promise<string> | string, init: ResponseInit = {}) {
  const fetch = createFakeFetch({ [LIST]: new Response(await body, init) });
  const clock = createTestClock(new Date(NOW * 1000));
  const tw = await TrustWeave.build((b) => b.http({ fetch }).clock(clock).issuerKeys(pins));
  return { tw, fetch, clock, judge: async (input: Promise<string>) => verdict(tw, await input) };
}

describe('the byte 0xC0', () => {
  const indexes = [0, 1, 2, 6, 7];
  it.each(['u', ''])('is the entries 0 and 1 of a W3C list with the prefix "%s", by text or number', async (prefix) => {
    const { judge } = await serving(list({ encodedList: prefix + gzip(0xc0) }));
    for (const spell of [String, Number]) {
      expect(await Promise.all(indexes.map((index) => judge(credential(entry(spell(index))))))).toEqual([
        'REVOKED',
        'REVOKED',
        'valid',
        'valid',
        'valid',
      ]);
    }
  });

  it('is the same in a StatusList2021, which does not answer for a bitstring entry', async () => {
    const { judge } = await serving(
      list(
        { type: 'StatusList2021', encodedList: gzip(0xc0) },
        { type: ['VerifiableCredential', 'StatusList2021Credential'] },
      ),
    );
    expect(await judge(credential(entry('1', { type: 'StatusList2021Entry' })))).toBe('REVOKED');
    expect(await judge(credential(entry('7', { type: 'StatusList2021Entry' })))).toBe('valid');
    expect(await judge(credential(entry('7')))).toBe('STATUS_UNAVAILABLE');
  });

  it('is the entries 6 and 7 of a token list', async () => {
    const { judge } = await serving(tokenList());
    expect(await Promise.all(indexes.map((index) => judge(token(index))))).toEqual([
      'valid',
      'valid',
      'valid',
      'REVOKED',
      'REVOKED',
    ]);
  });
});

describe('a list that cannot be relied on', () => {
  it.each<[string, () => Promise<string> | string, (() => Promise<string>)?]>([
    ['is not a list', () => '<html>'],
    ['has expired', () => list({}, { validUntil: '2029-12-31T23:58:00Z' })],
    ['is not valid yet', () => list({}, { validFrom: '2030-01-01T00:02:00Z' })],
    ['is for another purpose', () => list({ statusPurpose: 'suspension' })],
    ['is signed with another key', () => list({}, {}, theirs.privateKey)],
    ['is from another issuer', () => list({}, { issuer: 'https://other.example' }, theirs.privateKey)],
    ['belongs at another URL', () => list({}, { id: `${LIST}0` })],
    ['has a status of its own', () => list({}, { credentialStatus: entry(7) })],
    ['is cut off', () => list({ encodedList: gzip(0).slice(0, -6) })],
    ['is too short', list, () => credential(entry(8))],
    ['is asked for an index that is no index', list, () => credential(entry('-1'), entry('7.0'), entry(''))],
    ['is named by an unknown type', list, () => credential(entry(7, { type: 'Other' }))],
    [
      'is named with a hidden size',
      list,
      () => credential(entry(7, { 'https://www.w3.org/ns/credentials/status#statusSize': 2 })),
    ],
    ['is an expired token', () => tokenList({ exp: NOW - 120 }), () => token(0)],
    ['is a token of another key', () => tokenList({}, theirs.privateKey), () => token(0)],
    ['is a token for another URL', () => tokenList({ sub: `${LIST}0` }), () => token(0)],
    ['is a token of another type', () => tokenList({}, ours.privateKey, 'JWT'), () => token(0)],
    ['is a token that is too short', tokenList, () => token(8)],
    ['is a token with an unknown value', () => tokenList(statusList(2)), () => token(3)],
    ['stands beside an unknown mechanism', tokenList, () => token(0, { identifier_list: {} })],
  ])('leaves the verdict open when it %s', async (_, body, input = () => credential(entry(7))) => {
    const result = await (await serving(body())).tw.verify(await input());
    expect(result.outcome).toBe('indeterminate');
    expect(new Set(result.errors.map(({ code }) => code))).toEqual(new Set(['STATUS_UNAVAILABLE']));
  });

  it('leaves the verdict open when the server fails', async () => {
    expect(await (await serving(list(), { status: 503 })).judge(credential(entry(7)))).toBe('STATUS_UNAVAILABLE');
  });

  it('is refused when it inflates past the limit', async () => {
    const bomb = Buffer.alloc(16 * 1024 * 1024);
    const w3c = await serving(list({ encodedList: gzipSync(bomb).toString('base64url') }));
    expect(await w3c.judge(credential(entry(7)))).toBe('LIMIT_EXCEEDED');
    expect(await (await serving(tokenList(statusList(1, bomb)))).judge(token(0))).toBe('LIMIT_EXCEEDED');
  });
});

describe('a fetched list', () => {
  it('answers every entry with one request, up to maxItems', async () => {
    const { judge, fetch } = await serving(list());
    expect(await judge(credential(entry(7), entry(6), entry(0)))).toBe('REVOKED');
    expect(await judge(credential(...Array(101).fill(entry(7))))).toBe('LIMIT_EXCEEDED');
    expect(fetch.requests).toHaveLength(1);
  });

  it('is not asked for by an issuer who is not trusted', async () => {
    const { tw, fetch } = await serving(list());
    const { errors } = await tw.verify(await credential(entry(7)), { trustedIssuers: ['https://other.example'] });
    expect([errors.map(({ code }) => code), fetch.requests]).toEqual([['UNTRUSTED_ISSUER'], []]);
  });

  it("is proven by the keys in its issuer's metadata", async () => {
    const fetch = createFakeFetch({
      [LIST]: await tokenList(),
      [`${ISSUER}/.well-known/jwt-vc-issuer`]: { issuer: ISSUER, jwks: pins[ISSUER] },
    });
    const tw = await TrustWeave.build((b) => b.http({ fetch }).clock(createTestClock(new Date(NOW * 1000))));
    expect([await verdict(tw, await token(0)), await verdict(tw, await token(7))]).toEqual(['valid', 'REVOKED']);
  });

  it('that is a token named with a fragment is warned of, and refused by strict', async () => {
    const { tw } = await serving(tokenList({ sub: `${LIST}#list` }));
    const input = await token(0);
    expect((await tw.verify(input)).valid).toBe(true);
    expect((await tw.verify(input, { strict: true })).errors).toMatchObject([{ code: 'NONCONFORMING' }]);
  });

  it('is judged at the present time, with the skew', async () => {
    const { tw } = await serving(list({ ttl: 60_000 }, { validFrom: '2030-01-01T00:00:30Z' }));
    const input = await credential(entry(7));
    expect((await tw.verify(input, { at: '2020-01-01' })).outcome).toBe('valid');
    expect((await tw.verify(input, { clockSkew: 0 })).outcome).toBe('indeterminate');
  });

  it('gives the message of a wide entry, and only zero is valid', async () => {
    const { tw } = await serving(list({ statusPurpose: 'message', encodedList: gzip(0b0010_0000) }));
    const statusMessage = ['fine', 'held', 'rejected', 'lost'].map((message, value) => ({
      status: `0x${value}`,
      message,
    }));
    const check = async (index: number) =>
      tw.verify(await credential(entry(index, { statusPurpose: 'message', statusSize: 2, statusMessage })));
    expect((await check(0)).valid).toBe(true);
    expect((await check(1)).errors).toEqual([
      { code: 'STATUS_UNAVAILABLE', message: expect.stringContaining('rejected') },
    ]);
  });

  it('warns that a newer credential is on offer', async () => {
    const { tw } = await serving(list({ statusPurpose: 'refresh' }));
    const { valid, warnings } = await tw.verify(await credential(entry(0, { statusPurpose: 'refresh' })));
    expect([valid, warnings.some(({ code }) => code === 'STATUS_MESSAGE')]).toEqual([true, true]);
  });

  it.each([
    [{ ttl: 60 }, {}],
    [{ ttl: 60 }, { 'cache-control': 'max-age=3600' }],
    [{ ttl: 3600 }, { 'cache-control': 'max-age=60' }],
    [{ ttl: 3600, exp: NOW + 60 }, {}],
    [{ ttl: 100 }, { age: '40' }],
  ])('with %j and the headers %j is kept for a minute', async (claims, headers) => {
    const { judge, fetch, clock } = await serving(tokenList(claims), { headers });
    const counts = [];
    for (const seconds of [0, 59, 1]) {
      clock.advance({ seconds });
      await judge(token(0));
      counts.push(fetch.requests.length);
    }
    expect(counts).toEqual([1, 1, 2]);
  });
});
