import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { TrustWeave, TrustWeaveError } from '../dist/index.js';
import { AUTHORITY, certify, signUnder } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'roots-'));
afterAll(() => rmSync(folder, { recursive: true }));

const DAY = 86_400_000;
const SUBJECT = 'CN=Signer,O=Example';
const LIST = 'https://status.example/list';
const make = (...rest) => certify(folder, ...rest);
// The two roots have one name, and so have their signers.
const [root, rival] = [make('Root', undefined, AUTHORITY), make('Root', undefined, AUTHORITY)];
const [signer, double] = [make('Signer', root, [], { days: 10 }), make('Signer', rival, [])];
const token = (by = signer, vct = 'Pid', more = {}) => `${signUnder('dc+sd-jwt', [by], { vct, ...more })}~`;
const inDays = (days) => new Date(Date.now() + days * DAY);

async function build(trust, routes = {}) {
  const time = { days: 1 };
  const fetch = async (url) => routes[url]?.() ?? new Response('', { status: 404 });
  const tw = await TrustWeave.build((b) =>
    b
      .trust(trust)
      .http({ fetch })
      .clock(() => inDays(time.days)),
  );
  onTestFinished(() => tw.close());
  /** The first error's code, or else `valid` and the codes of the warnings. */
  async function verdict(encoded, options?) {
    const { errors, warnings } = await tw.verify(encoded, options);
    return errors[0]?.code ?? ['valid', ...warnings.map(({ code }) => code)].join(' ');
  }
  return { tw, time, verdict };
}

describe('a policy that names a root', () => {
  const x509 = { roots: [root.pem, rival.pem] };

  it.each([
    ['the builder', (trustedRoots) => [{ x509, trustedRoots }, {}]],
    ['the builder alone', (trustedRoots) => [{ trustedRoots }, {}]],
    ['a call', (trustedRoots) => [{ x509 }, { trustedRoots }]],
    ['a call alone', (trustedRoots) => [{}, { trustedRoots }]],
  ])('in %s takes its signers for its types, and not those of the same name under another', async (_, place) => {
    const [trust, options] = place([{ root: root.pem, types: ['Pid'] }]);
    const { tw, verdict } = await build(trust);
    expect(await verdict(token(), options)).toBe('valid');
    const { did } = await tw.createDid().getOrThrow();
    const ofDid = await tw.issue({ format: 'sd-jwt-vc', issuer: did, type: 'Pid', subject: { a: 1 } }).getOrThrow();
    for (const other of [token(double), token(signer, 'Diploma'), token(signer, 'Pid', { aka_vcts: ['Visa'] }), ofDid])
      expect(await verdict(other, options)).toBe('UNTRUSTED_ISSUER');
  });

  it('may name a signer itself, or a source', async () => {
    const { verdict } = await build({ x509: { ...x509, sources: { ours: [{ certificate: root.pem }] } } });
    for (const trustedRoots of [[signer.pem], ['ours'], [rival.pem + root.pem]])
      expect(await verdict(token(), { trustedRoots })).toBe('valid');
    for (const trustedRoots of [[signer.pem], ['ours'], []])
      expect(await verdict(token(double), { trustedRoots })).toBe('UNTRUSTED_ISSUER');
    expect(await verdict(token(), { trustedRoots: ['theirs'] })).toBe('INVALID_INPUT');
    await expect(build({ trustedRoots: ['theirs'] })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('holds beside trustedIssuers, not in place of it', async () => {
    const { verdict } = await build({ x509 });
    const options = { trustedIssuers: [SUBJECT], trustedRoots: [root.pem] };
    expect(await verdict(token(), options)).toBe('valid');
    for (const by of [double, make('Other', root, [])])
      expect(await verdict(token(by), options)).toBe('UNTRUSTED_ISSUER');
  });

  it("adds to the builder's anchors, but lends them no root for another type", async () => {
    const anchors = [{ issuer: SUBJECT, types: ['Diploma'] }];
    const { verdict } = await build({
      x509: { roots: [rival.pem] },
      anchors,
      trustedRoots: [{ root: root.pem, types: ['Pid'] }],
    });
    expect([await verdict(token()), await verdict(token(double, 'Diploma'))]).toEqual(['valid', 'valid']);
    for (const other of [token(signer, 'Diploma'), token(double)])
      expect(await verdict(other)).toBe('UNTRUSTED_ISSUER');
  });

  it('leaves nothing behind for the next call', async () => {
    const { verdict } = await build({ x509: { roots: [root.pem] } });
    expect(await verdict(token(double), { trustedRoots: [rival.pem] })).toBe('valid');
    expect(await verdict(token(double))).toBe('UNTRUSTED_ISSUER');
  });

  it('is not met by a presentation of nothing', async () => {
    const { tw } = await build({});
    const { did } = await tw.createDid().getOrThrow();
    const audience = { challenge: 'c', domain: 'd' };
    const shown = await tw.present({ holder: did, credentials: [], ...audience }).getOrThrow();
    const { errors } = await tw.verifyPresentation(shown, { ...audience, trustedRoots: [root.pem] });
    expect(errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER' }]);
  });
});

describe('a root of a source', () => {
  it.each([
    [{}, 'valid NO_TRUST_POLICY'],
    [{ types: ['Pid'] }, 'valid NO_TRUST_POLICY'],
    [{ types: ['Diploma'] }, 'UNTRUSTED_ISSUER'],
    [{ types: [] }, 'UNTRUSTED_ISSUER'],
    [{ purposes: ['request', 'status'] }, 'UNTRUSTED_ISSUER'],
  ])('with %j gives %s, even with no policy', async (scope, expected) => {
    const { verdict } = await build({
      x509: { sources: { list: { roots: async () => [{ certificate: root.pem, ...scope }] } } },
    });
    expect(await verdict(token())).toBe(expected);
  });

  it('vouches for no chain from the moment that it is taken out', async () => {
    const roots = [{ certificate: root.pem }];
    const { verdict } = await build({
      x509: { sources: { list: { roots: async () => roots } } },
      trustedRoots: ['list'],
    });
    expect(await verdict(token())).toBe('valid');
    roots[0] = { certificate: rival.pem };
    expect([await verdict(token()), await verdict(token(double))]).toEqual(['UNTRUSTED_ISSUER', 'valid']);
  });

  it.each([
    ['rejects with a verdict', () => Promise.reject(new TrustWeaveError('UNTRUSTED_ISSUER', 'Its signer is unknown.'))],
    ['throws', () => JSON.parse('{')],
    ['gives nothing', async () => undefined],
    ['gives a root that cannot be read', async () => [{ certificate: 'root.pem' }]],
  ])('decides nothing once the source %s', async (_, fail) => {
    const list = { roots: async () => [{ certificate: root.pem }] };
    const { tw, verdict } = await build({ x509: { roots: [rival.pem], sources: { list } }, trustedRoots: ['list'] });
    expect(await verdict(token())).toBe('valid');
    list.roots = fail;
    const undecided = { outcome: 'indeterminate', errors: [{ code: 'TRUST_LIST_UNAVAILABLE' }] };
    for (const by of [signer, double]) expect(await tw.verify(token(by))).toMatchObject(undecided);
    // A policy that does not name it is not held up.
    expect(await verdict(token(double), { trustedRoots: [rival.pem] })).toBe('valid');
    expect(await verdict(token(), { trustedRoots: [rival.pem] })).toBe('UNTRUSTED_ISSUER');
  });
});

describe("a credential's status list", () => {
  const lst = deflateSync(Buffer.alloc(1)).toString('base64url');
  const revocable = token(signer, 'Pid', { status: { status_list: { idx: 0, uri: LIST } } });
  const listBy = (by) => ({
    [LIST]: () =>
      new Response(signUnder('statuslist+jwt', [by], { sub: LIST, iat: 1, ttl: 600, status_list: { bits: 1, lst } })),
  });

  it('is held to the roots of the policy', async () => {
    const options = { trustedRoots: [root.pem] };
    expect(await (await build({}, listBy(signer))).verdict(revocable, options)).toBe('valid');
    const { verdict } = await build({ x509: { roots: [root.pem, rival.pem] } }, listBy(double));
    expect(await verdict(revocable, options)).toBe('STATUS_UNAVAILABLE');
    // Whatever a wider policy makes of the list, it is not kept for this one.
    await verdict(revocable, { trustedRoots: [root.pem, rival.pem] });
    expect(await verdict(revocable, options)).toBe('STATUS_UNAVAILABLE');
  });

  it('has its signer judged at the present time', async () => {
    const { time, verdict } = await build({ trustedRoots: [root.pem] }, listBy(signer));
    time.days = 11;
    expect(await verdict(revocable, { at: inDays(1) })).toBe('STATUS_UNAVAILABLE');
  });
});

it('judges a chain at a past time, and a remembered one by its dates', async () => {
  const { time, verdict } = await build({ trustedRoots: [root.pem] });
  expect([await verdict(token()), await verdict(token(), { at: inDays(20) })]).toEqual(['valid', 'valid']);
  expect(await verdict(token(), { at: inDays(-1) })).toBe('valid');
  time.days = -1;
  expect(await verdict(token(), { at: inDays(-2) })).toBe('UNTRUSTED_ISSUER');
  time.days = 11;
  expect(await verdict(token(signer, 'Pid', { iat: Math.floor(+inDays(1) / 1000) }))).toBe('UNTRUSTED_ISSUER');
  expect(await verdict(token(), { at: inDays(9) })).toBe('valid');
});

it.each([
  ['1.0.18013.5.1.6', 'valid NONCONFORMING'],
  ['1.3.130.2.0.0.1.6,anyExtendedKeyUsage', 'valid NONCONFORMING'],
  ['critical,1.0.23220.4.1.6,anyExtendedKeyUsage', 'valid NONCONFORMING'],
  ['serverAuth', 'valid NONCONFORMING'],
  ['emailProtection,1.0.18013.5.1.8', 'valid NONCONFORMING'],
  ['serverAuth,1.3.6.1.5.5.7.3.36', 'valid'],
  ['1.0.18013.5.1.6,1.0.18013.5.1.2', 'valid'],
])('gives a signer or an authority with the key usage %s the verdict %s', async (usage, expected) => {
  const extension = `extendedKeyUsage=${usage}`;
  const authority = make('Readers', undefined, [...AUTHORITY, extension]);
  const { verdict } = await build({ trustedRoots: [root.pem, authority.pem] });
  for (const by of [make('Reader', root, [extension]), make('Reader', authority, [])]) {
    expect(await verdict(token(by))).toBe(expected);
    expect(await verdict(token(by), { strict: true })).toBe(expected.split(' ').at(-1));
  }
});
