import { createHash, sign } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { keyPair } from '@trustweave/real-components';
import { describe, expect, it } from 'vitest';
import { createFakeFetch, createParties } from '../src/index.js';

const BASE = 'https://www.w3.org/ns/credentials/v2';
const [CONTEXT, SCHEMA, PART, LIST] = ['context', 'schema', 'part', 'list'].map(
  (name) => `https://files.example/${name}`,
);
const context = { '@context': { '@vocab': 'https://files.example/terms#' } };
// In a layout that no serializer has, so that only the bytes can match.
const files = {
  [CONTEXT]: ` ${JSON.stringify(context)}`,
  [SCHEMA]: ` ${JSON.stringify({ $ref: PART })}`,
  [PART]: ' {"type":"object"}',
};
const digest = (text, algorithm = 'sha256') => createHash(algorithm).update(text).digest();
const sri = (text, algorithm = 'sha384') => `${algorithm}-${digest(text, algorithm).toString('base64')}`;
const multibase = (text) => `u${Buffer.concat([Buffer.from([0x12, 0x20]), digest(text)]).toString('base64url')}`;
const codes = (findings) => findings.map(({ code }) => code).filter((code) => code !== 'NO_TRUST_POLICY');

/** The issuer has values, against which no digest can be refuted, and the verifier fetches. */
async function setUp(routes = {}) {
  const { issuer } = await createParties({
    configure: (b) => b.contexts({ [CONTEXT]: context }).schemas({ [SCHEMA]: { type: 'object' } }),
  });
  const fetch = createFakeFetch(Object.assign(routes, files));
  const fetching = await createParties({ configure: (b) => b.http({ fetch }).fetchContexts([CONTEXT]) });
  const issue = (relatedResource, request = {}) => issuer.issue({ subject: { level: 1 }, relatedResource, ...request });
  return { issuer, issue, fetching, fetch, tw: fetching.verifier.tw };
}

describe('relatedResource at issue', () => {
  const good = { id: 'https://files.example/photo', digestSRI: sri('') };
  it.each([
    [[]],
    [good.id],
    [{ digestSRI: good.digestSRI }],
    [{ id: good.id }],
    [[good, good]],
    [{ ...good, digestSRI: 'md5-1B2M2Y8AsgTpgAmY7PhCfg==' }],
    [{ ...good, digestSRI: good.digestSRI.slice(0, -4) }],
    [{ ...good, digestMultibase: `u${digest('').toString('base64url')}` }],
    [{ ...good, mediaType: 'picture' }],
  ])('refuses %j', async (value) => {
    await expect((await setUp()).issue(value)).rejects.toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringContaining('relatedResource'),
    });
  });

  it('takes a resource that nobody loads, and fetches nothing for it', async () => {
    const { issue, tw, fetch } = await setUp();
    const result = await tw.verify(await issue({ ...good, mediaType: 'image/png' }, { format: 'vc-jwt' }));
    expect([result.valid, codes(result.warnings), fetch.requests]).toEqual([true, [], []]);
  });

  it('knows the published bytes of the base context', async () => {
    const { issue, tw } = await setUp();
    const published = {
      id: BASE,
      digestSRI: 'sha384-l/HrjlBCNWyAX91hr6LFV2Y3heB5Tcr6IeE4/Tje8YyzYBM8IhqjHWiWpr8+ZbYU',
      digestMultibase: 'uEiBZlVztZpfWHgPyslVv6-UwirFoQoRvW1htfx963sknNA',
    };
    const { valid, warnings } = await tw.verify(await issue(published));
    expect([valid, codes(warnings).includes('CHECK_WAIVED')]).toEqual([true, false]);
    await expect(issue({ id: BASE, digestSRI: sri('') })).rejects.toMatchObject({ code: 'UNKNOWN_CONTEXT' });
  });
});

describe.each([
  [CONTEXT, 'UNKNOWN_CONTEXT', { contexts: [CONTEXT] }],
  [SCHEMA, 'SCHEMA_UNAVAILABLE', { schema: SCHEMA, format: 'vc-jwt' }],
  [SCHEMA, 'SCHEMA_UNAVAILABLE', { schema: SCHEMA }],
  [PART, 'SCHEMA_UNAVAILABLE', { schema: SCHEMA, format: 'vc-jwt' }],
])('the digest of %s', (id, code, request) => {
  const text = files[id];
  it('is held against the fetched bytes, also once they are cached', async () => {
    const { issue, tw, fetching } = await setUp();
    const verify = async (digests) => tw.verify(await issue({ id, ...digests }, request));
    for (const digests of [{ digestSRI: `${sri('')} ${sri(text)}` }, { digestMultibase: multibase(text) }])
      expect((await verify(digests)).errors).toEqual([]);
    for (const digests of [
      { digestSRI: sri('') },
      { digestSRI: [sri(text, 'sha256'), sri('', 'sha512')] },
      { digestSRI: sri(text), digestMultibase: multibase('') },
    ]) {
      const errors = [{ code, message: expect.stringContaining('relatedResource') }];
      expect(await verify(digests)).toMatchObject({ outcome: 'indeterminate', errors });
      const own = fetching.issuer.issue({ subject: { level: 1 }, relatedResource: { id, ...digests }, ...request });
      await expect(own).rejects.toMatchObject({ code });
    }
  });
});

describe('a digest', () => {
  it('of a context holds when the presenter writes that context inline', async () => {
    const { issue, tw } = await setUp();
    const { encoded } = await issue({ id: CONTEXT, digestSRI: sri('') }, { contexts: [CONTEXT] });
    const listed = encoded['@context'].map((entry) => (entry === CONTEXT ? context['@context'] : entry));
    expect(codes((await tw.verify({ ...encoded, '@context': listed })).errors)).toEqual(['UNKNOWN_CONTEXT']);
  });

  it('of a pinned document is confirmed in a usual layout, and otherwise said to be unconfirmed', async () => {
    const { issue, issuer } = await setUp();
    async function isWaived(text) {
      const { valid, warnings } = await issuer.tw.verify(
        await issue({ id: CONTEXT, digestSRI: sri(text) }, { contexts: [CONTEXT] }),
      );
      expect(valid).toBe(true);
      return codes(warnings).includes('CHECK_WAIVED');
    }
    expect([await isWaived(`${JSON.stringify(context, null, 2)}\n`), await isWaived(files[CONTEXT])]).toEqual([
      false,
      true,
    ]);
  });

  it('with no multihash header is warned of, and refused by strict', async () => {
    const { tw } = await setUp();
    const { privateKey, publicKey } = keyPair('ed25519');
    const issuer = `did:jwk:${Buffer.from(JSON.stringify(publicKey.export({ format: 'jwk' }))).toString('base64url')}`;
    const document = {
      '@context': [BASE],
      type: 'VerifiableCredential',
      issuer,
      credentialSubject: { level: 1 },
      credentialSchema: { id: PART, type: 'JsonSchema' },
      relatedResource: { id: PART, digestMultibase: `u${digest(files[PART]).toString('base64url')}` },
    };
    const data = [{ alg: 'EdDSA', typ: 'vc+jwt', kid: `${issuer}#0` }, document]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const token = `${data}.${sign(null, Buffer.from(data), privateKey).toString('base64url')}`;
    const { valid, warnings } = await tw.verify(token);
    expect([valid, codes(warnings)]).toEqual([true, ['NONCONFORMING']]);
    expect(codes((await tw.verify(token, { strict: true })).errors)).toEqual(['NONCONFORMING']);
  });

  it('of a status list is held against the list', async () => {
    const { issuer, issue } = await setUp();
    const encodedList = `u${gzipSync(Buffer.alloc(1)).toString('base64url')}`;
    const subject = { type: 'BitstringStatusList', statusPurpose: 'revocation', encodedList };
    const { encoded } = await issuer.issue({
      format: 'vc-jwt',
      id: LIST,
      type: 'BitstringStatusListCredential',
      subject,
    });
    const { tw } = await setUp({ [LIST]: encoded });
    const credentialStatus = {
      type: 'BitstringStatusListEntry',
      statusPurpose: 'revocation',
      statusListCredential: LIST,
      statusListIndex: '0',
    };
    const verify = async (text) =>
      tw.verify(await issue({ id: LIST, digestSRI: sri(text) }, { format: 'vc-jwt', credentialStatus }));
    expect([codes((await verify(encoded)).errors), codes((await verify('')).errors)]).toEqual([
      [],
      ['STATUS_UNAVAILABLE'],
    ]);
  });
});
