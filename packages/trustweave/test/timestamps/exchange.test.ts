import { TrustWeave } from 'trustweave';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { AUTHORITY } from '../openssl.js';
import { hasOpenssl, POLICY, startAuthority, TIME_STAMPING } from './authority.js';

const chainId = 'rfc3161:example';
const data = { invoice: 7 };

describe.runIf(hasOpenssl)('anchoring with openssl ts', async () => {
  if (!hasOpenssl) return;
  const tsa = await startAuthority();
  const { root, intermediate, issue, openssl, save, reply } = tsa;
  beforeEach(() => {
    tsa.answer = (query) => reply(query);
    tsa.requests.length = 0;
  });

  async function open(options = {}, configure = (b) => b.http(tsa.http)) {
    const chain = { provider: 'rfc3161', ...tsa.options, ...options };
    const tw = await TrustWeave.build((b) => configure(b).anchor(chainId, chain));
    onTestFinished(() => tw.close());
    return tw.blockchains;
  }
  const offline = (b) => b.http({ fetch: () => expect.unreachable() });
  const stranger = (options = {}) => open({ url: undefined, ...options }, offline);
  const anchor = async (options?) => (await (await open(options)).anchor({ data, chainId })).ref;

  it('gives a ref that a stranger checks with the root alone', async () => {
    const start = Math.floor(Date.now() / 1000) * 1000;
    const ref = JSON.parse(JSON.stringify(await anchor()));
    const result = await (await stranger()).verify({ ref, data });
    expect(result).toMatchObject({ outcome: 'valid', sender: 'O=Example, CN=Timestamps' });
    expect(result.anchoredAt.getTime()).toBeGreaterThanOrEqual(start);
    expect(result.anchoredAt.getTime()).toBeLessThanOrEqual(Date.now());
    expect((await (await stranger()).verify({ ref, data: { invoice: 8 } })).outcome).toBe('invalid');
  });

  it('gives one token for a batch, which openssl verifies against the query and the root', async () => {
    const { root: digest, refs } = await (await open()).anchorMany({ items: [1, 2, 3], chainId });
    expect((await (await stranger()).verify({ ref: refs[2], data: 3 })).valid).toBe(true);
    expect(tsa.requests).toMatchObject([{ headers: { 'content-type': 'application/timestamp-query' } }]);
    save('token.der', Buffer.from(refs[0].location.token, 'base64'));
    for (const against of [`-digest ${digest}`, '-queryfile query.tsq'])
      expect(`${openssl(`ts -verify ${against} -token_in -in token.der -CAfile ${root.path}.pem`)}`).toContain('OK');
  });

  const rsa = issue('RSA', root, TIME_STAMPING, { type: 'rsa' });
  it.each([
    ['RSA', { by: rsa, chain: [] }],
    ['RSA with SHA-512', { by: rsa, signer_digest: 'sha512', ess_cert_id_alg: 'sha512' }],
    ['ECDSA with SHA-384', { signer_digest: 'sha384' }],
    ['the first ESSCertID', { ess_cert_id_alg: 'sha1' }],
    ['identifiers of the whole chain', { chain: [root, intermediate], ess_cert_id_chain: 'yes' }],
    ['certificates of no use', { chain: [rsa, root, intermediate] }],
    ['every optional field', { tsa_name: 'yes', ordering: 'yes', accuracy: 'secs:1,millisecs:5,microsecs:9' }],
    ['fractions of a second', { clock_precision_digits: 6 }],
  ])('takes a token with %s', async (_, settings) => {
    tsa.answer = (query) => reply(query, settings);
    expect((await (await stranger()).verify({ ref: await anchor(), data })).errors).toEqual([]);
  });

  it('holds after the certificates have expired', async () => {
    const later = await open({}, (b) => offline(b).clock(() => new Date('2100-01-01')));
    expect((await later.verify({ ref: await anchor(), data })).valid).toBe(true);
  });

  it('trusts only its roots, when it anchors and when it verifies', async () => {
    const roots = [issue('Root', undefined, AUTHORITY).pem];
    await expect(anchor({ roots })).rejects.toMatchObject({ code: 'UNTRUSTED_ISSUER' });
    expect(await (await stranger({ roots })).verify({ ref: await anchor(), data })).toMatchObject({
      outcome: 'invalid',
      errors: [{ code: 'UNTRUSTED_ISSUER' }],
    });
  });

  it('asks for its policy, and takes no other', async () => {
    const policy = `${POLICY}.2`;
    const strict = await stranger({ policy });
    expect((await strict.verify({ ref: await anchor({ policy }), data })).valid).toBe(true);
    expect((await strict.verify({ ref: await anchor(), data })).errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER' }]);
    await expect(anchor({ policy: '1.2.3' })).rejects.toMatchObject({
      code: 'REMOTE_ERROR',
      message: expect.stringContaining('status 2, unacceptedPolicy'),
    });
  });

  it('refuses an earlier reply for the same digest', async () => {
    const blockchains = await open();
    let first: unknown;
    tsa.answer = (query) => (first ??= reply(query));
    await blockchains.anchor({ data, chainId, salt: false });
    await expect(blockchains.anchor({ data, chainId, salt: false })).rejects.toMatchObject({
      code: 'BAD_RESPONSE',
      message: expect.stringContaining('nonce'),
    });
  });

  const withByte = (bytes, at, value) => Buffer.from(bytes).fill(value, at, at + 1);
  it.each([
    ['for another digest', (query) => reply(withByte(query, 30, query[30] ^ 1)), 'BAD_RESPONSE', 'digest'],
    ['for another hash', (query) => reply(withByte(query, 19, 8)), 'BAD_RESPONSE', 'digest'],
    ['without a certificate', (query) => reply(withByte(query, query.length - 1, 0)), 'BAD_RESPONSE', 'certificate'],
    ['signed over SHA-1', (query) => reply(query, { signer_digest: 'sha1' }), 'UNSUPPORTED_SUITE', 'SHA-256'],
    ['that grants nothing', () => Buffer.from('30053003020100', 'hex'), 'BAD_RESPONSE', 'neither'],
    ['of an unknown status', (query) => withByte(reply(query), 8, 9), 'BAD_RESPONSE', 'cannot be read'],
    ['that warns of a revocation', (query) => withByte(reply(query), 8, 4), 'REMOTE_ERROR', 'status 4'],
    ['with bytes after it', (query) => Buffer.concat([reply(query), Buffer.of(0)]), 'BAD_RESPONSE', 'follow'],
    ['that is a page', () => '<html>', 'BAD_RESPONSE', 'cannot be read'],
    ['that is empty', () => '', 'BAD_RESPONSE', 'cannot be read'],
    ['that is too large', () => Buffer.alloc(65_537), 'LIMIT_EXCEEDED', ''],
    ['with status 503', () => 503, 'REMOTE_ERROR', '503'],
  ])('refuses a reply %s, and resumes later', async (_, answer, code, words) => {
    const blockchains = await open();
    tsa.answer = answer;
    const refusal = { code, message: expect.stringContaining(words) };
    await expect(blockchains.anchor({ data, chainId })).rejects.toMatchObject(refusal);
    tsa.answer = (query) => reply(query);
    expect(await blockchains.read((await blockchains.resume({ chainId }))[0])).toEqual(data);
  });

  it('sends its authorization, and keeps it out of the ref', async () => {
    expect(JSON.stringify(await anchor({ authorization: 'Basic dTpw' }))).not.toContain('dTpw');
    expect(tsa.requests[0].headers.authorization).toBe('Basic dTpw');
  });

  it('has no default URL, and goes through the address guard', async () => {
    await expect(anchor({ url: undefined })).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
    const guarded = await open({}, (b) => b);
    await expect(guarded.anchor({ data, chainId })).rejects.toMatchObject({ code: 'ADDRESS_NOT_ALLOWED' });
    expect(tsa.requests).toEqual([]);
  });

  it.each([{ roots: undefined }, { roots: [] }, { roots: ['root.pem'] }, { policy: 'any' }, { authorization: 'a\nb' }])(
    'refuses the options %j',
    (options) => expect(open(options)).rejects.toMatchObject({ code: 'INVALID_INPUT' }),
  );
});
