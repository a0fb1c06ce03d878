import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { TrustWeave } from '../dist/index.js';
import { AUTHORITY, certify, revoke, signUnder } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'crl-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CRL = 'https://ca.example/signers.crl';
const NAMES_CRL = `crlDistributionPoints=URI:${CRL}`;
const SIGNS_CRLS = [AUTHORITY[0], 'keyUsage=critical,keyCertSign,cRLSign'];
const make = (...rest) => certify(folder, ...rest);
const root = make('Root', undefined, SIGNS_CRLS);
const [signer, plain] = [make('Signer', root, [NAMES_CRL], { days: 10 }), make('Plain', root, [])];
const [clean, listing] = [revoke(root, [plain], { from: -2 }), revoke(root, [signer])];
const toDer = (pem) => Buffer.from(pem.replace(/-----.*-----/g, ''), 'base64');
const inHours = (hours) => new Date(Date.now() + hours * 3_600_000);
const scoped = (scope) => ({ lines: [`issuingDistributionPoint=critical,${scope}`] });

const GOOD = 'valid';
const REVOKED = expect.stringMatching(/^invalid UNTRUSTED_ISSUER .* has been revoked/);
const unknown = (reason) => expect.stringMatching(new RegExp(`^indeterminate STATUS_UNAVAILABLE .*${reason}`));

/** Set `world.crl` to what the distribution point serves, and `world.hours` to move the clock. */
async function build(x509, crl?, roots = [root]) {
  const world = { crl, hours: 1, asked: [] };
  async function fetch(url) {
    world.asked.push(url);
    return new Response(world.crl ?? '', { status: world.crl ? 200 : 503 });
  }
  const trust = { x509, trustedRoots: roots.map(({ pem }) => pem) };
  const tw = await TrustWeave.build((b) =>
    b
      .trust(trust)
      .http({ fetch })
      .clock(() => inHours(world.hours)),
  );
  onTestFinished(() => tw.close());
  async function verdict(chain = [signer], options = {}) {
    const { outcome, errors, warnings } = await tw.verify(`${signUnder('dc+sd-jwt', chain, { vct: 'Pid' })}~`, options);
    return [
      outcome,
      ...errors.map(({ code, message }) => `${code} ${message}`),
      ...warnings.map(({ code }) => code),
    ].join(' ');
  }
  return { world, verdict };
}

describe('a CRL that is not checked', () => {
  it('is not fetched, and gives a warning that strict lets pass', async () => {
    const { world, verdict } = await build({}, listing);
    expect([await verdict([signer], { strict: true }), await verdict([plain])]).toEqual([
      'valid CRL_NOT_CHECKED',
      GOOD,
    ]);
    expect(world.asked).toEqual([]);
  });

  it('is also that of a signer which is trusted by itself', async () => {
    expect(await (await build({ checkCrls: true }, listing, [signer])).verdict()).toBe('valid CRL_NOT_CHECKED');
  });
});

describe('a fetched CRL', () => {
  const on = { checkCrls: true };

  it('is kept for an hour, and then shows a revocation of a chain that was remembered', async () => {
    const { world, verdict } = await build(on, toDer(clean));
    expect(await Promise.all([verdict(), verdict(), verdict()])).toEqual([GOOD, GOOD, GOOD]);
    Object.assign(world, { crl: listing, hours: 1.9 });
    expect([await verdict(), world.asked]).toEqual([GOOD, [CRL]]);
    world.hours = 2.1;
    expect(await verdict()).toEqual(REVOKED);
    // An older one, though still in date, does not take that back.
    Object.assign(world, { crl: clean, hours: 4 });
    expect([await verdict(), world.asked.length]).toEqual([REVOKED, 3]);
  });

  it('outlasts an outage until its next update, and no longer', async () => {
    const { world, verdict } = await build(on);
    expect([await verdict(), await verdict(), world.asked]).toEqual([unknown('503'), unknown('503'), [CRL]]);
    Object.assign(world, { crl: clean, hours: 1.1 });
    expect(await verdict()).toBe(GOOD);
    Object.assign(world, { crl: undefined, hours: 95 });
    expect(await verdict()).toBe(GOOD);
    world.hours = 97;
    expect(await verdict()).toEqual(unknown('past its next update'));
  });

  it.each([
    ['by another key of the same name', () => revoke(make('Root', undefined, SIGNS_CRLS), []), 'not signed by'],
    ['with SHA-1', () => revoke(root, [], { digest: 'sha1' }), 'weak'],
    ['from the future', () => revoke(root, [], { from: 2 }), 'in the future'],
    ['for another distribution point', () => revoke(root, [], scoped(`fullname:URI:${CRL}2`)), 'other certificates'],
    ['for authorities', () => revoke(root, [], scoped('onlyCA:TRUE')), 'other certificates'],
    ['for attribute certificates', () => revoke(root, [], scoped('onlyAA:TRUE')), 'other certificates'],
    ['for some reasons', () => revoke(root, [], scoped('onlysomereasons:superseded')), 'some reasons'],
    ['that is indirect', () => revoke(root, [], scoped('indirectCRL:TRUE')), 'indirect'],
    ['that is a delta', () => revoke(root, [], { lines: ['2.5.29.27=ASN1:INTEGER:1'] }), 'delta'],
    ['with an unknown critical extension', () => revoke(root, [], { lines: ['1.2.3=critical,ASN1:NULL'] }), '1.2.3'],
    ['that is cut short', () => toDer(clean).subarray(0, -1), 'cannot be read'],
    ['that is a web page', () => '<html>', 'cannot be read'],
    ['that is too large', () => Buffer.alloc(5 * 1024 * 1024 + 1), '5242880'],
  ])('%s shows nothing to be good', async (_, crl, reason) => {
    expect(await (await build(on, crl())).verdict()).toEqual(unknown(reason));
  });

  it('never shows a revoked certificate to be good once a byte is changed', async () => {
    for (const index of toDer(listing).keys()) {
      const changed = toDer(listing);
      changed[index] ^= 1 << (index % 8);
      const { verdict } = await build(on, changed);
      expect(await verdict()).toMatch(/^indeterminate STATUS_UNAVAILABLE|has been revoked/);
    }
  });

  it('counts within its scope', async () => {
    const ours = scoped(`fullname:URI:${CRL},onlyuser:TRUE`);
    expect(await (await build(on, revoke(root, [], ours))).verdict()).toBe(GOOD);
    const partial = revoke(root, [signer], scoped('onlysomereasons:keyCompromise'));
    expect(await (await build(on, partial)).verdict()).toEqual(REVOKED);
  });

  it.each([
    ['rsa', {}],
    ['rsa', { flags: ['-sigopt', 'rsa_padding_mode:pss'] }],
    ['ed25519', { digest: 'default' }],
  ])('may be signed with %s %j', async (type, options) => {
    const other = make('Other', undefined, SIGNS_CRLS, { type });
    const [kept, lost] = [make('Kept', other, [NAMES_CRL]), make('Lost', other, [NAMES_CRL])];
    const { verdict } = await build(on, revoke(other, [lost], options), [other]);
    expect([await verdict([kept]), await verdict([lost])]).toEqual([GOOD, REVOKED]);
  });

  it('of one root says nothing under another that names the same URL', async () => {
    const other = make('Root', undefined, SIGNS_CRLS);
    const { verdict } = await build(on, clean, [root, other]);
    expect([await verdict(), await verdict([make('Signer', other, [NAMES_CRL])])]).toEqual([
      GOOD,
      unknown('not signed'),
    ]);
  });

  it('is asked for through the guard, and never on the word of a stranger or a revoked authority', async () => {
    const lost = make('Lost', root, SIGNS_CRLS);
    const { world, verdict } = await build({ crls: [revoke(root, [lost])] }, clean);
    expect(await verdict([make('Signer', lost, [NAMES_CRL]), lost])).toEqual(REVOKED);
    expect(await verdict([make('Signer', undefined, [NAMES_CRL])])).toContain('does not lead');
    const guarded = await build(on, clean);
    const insecure = make('Signer', root, ['crlDistributionPoints=URI:http://ca.example/signers.crl']);
    expect(await guarded.verdict([insecure])).toEqual(unknown('allowHosts'));
    expect([world.asked, guarded.world.asked]).toEqual([[], []]);
  });

  it('may be signed by a key for CRLs alone, which cannot vouch for itself', async () => {
    const forCrls = (parent, more = []) => make('Root', parent, ['keyUsage=cRLSign', ...more]);
    const verdictWith = async (key) => (await build({ crls: [key.pem] }, revoke(key, []))).verdict();
    expect(await verdictWith(forCrls(root))).toBe(GOOD);
    for (const key of [
      forCrls(root, [NAMES_CRL]),
      forCrls(undefined),
      make('Root', root, ['keyUsage=digitalSignature']),
    ])
      expect(await verdictWith(key)).toEqual(unknown('not signed by'));
  });
});

describe('a CRL that is handed in', () => {
  it('turns the check on, needs no request, and also covers a certificate that names none', async () => {
    const { world, verdict } = await build({ crls: [toDer(clean)] });
    expect([await verdict(), await verdict([plain]), world.asked]).toEqual([GOOD, REVOKED, []]);
  });

  it('gives way to a newer one', async () => {
    const lifted = revoke(root, [], { from: 0 });
    expect(await (await build({ crls: [clean + listing] })).verdict()).toEqual(REVOKED);
    expect(await (await build({ crls: [listing, lifted] })).verdict()).toBe(GOOD);
    expect(await (await build({ crls: [revoke(root, [], { from: -3, until: 0 })] }, listing)).verdict()).toEqual(
      REVOKED,
    );
  });

  it('is needed for a certificate that names none only under "all"', async () => {
    expect(await (await build({ checkCrls: true })).verdict([plain])).toBe(GOOD);
    expect(await (await build({ checkCrls: 'all' })).verdict([plain])).toEqual(unknown('No CRL'));
  });

  it('must be a CRL', async () => {
    await expect(build({ crls: ['root.crl'] })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    expect(await (await build({ crls: [toDer(root.pem)] })).verdict()).toEqual(unknown('"crls" cannot be used'));
  });
});

it('at a past time, takes a CRL of that time, and no later revocation is overlooked', async () => {
  async function verdictThen(...crls) {
    const { world, verdict } = await build({ crls });
    world.hours = 300;
    return verdict([signer], { at: inHours(1) });
  }
  const afterExpiry = revoke(root, [], { from: 290, until: 400 });
  expect(await verdictThen(clean)).toBe(GOOD);
  expect(await verdictThen(afterExpiry)).toEqual(unknown('after the certificate expired'));
  expect(await verdictThen(clean, afterExpiry, revoke(root, [signer], { from: 50 }))).toEqual(REVOKED);
});

describe('a certificate that is named as a root', () => {
  it('is checked when its issuer is known, wherever either is named', async () => {
    const sources = { issuers: [{ certificate: root.pem, purposes: [] }] };
    expect(await (await build({ checkCrls: true, sources }, listing, [signer])).verdict()).toEqual(REVOKED);
    expect(await (await build({ checkCrls: true, sources }, clean, [signer])).verdict()).toBe(GOOD);
    const { verdict } = await build({ checkCrls: true }, listing);
    expect(await verdict([signer], { trustedRoots: [signer.pem] })).toEqual(REVOKED);
  });

  it('does not pass while a source that may hold its issuer is out of reach', async () => {
    const sources = { issuers: { roots: () => Promise.reject(new Error('It is down.')) } };
    const verdict = async (roots) => (await build({ checkCrls: true, sources }, clean, roots)).verdict();
    expect(await verdict([signer])).toMatch(/^indeterminate TRUST_LIST_UNAVAILABLE/);
    expect(await verdict([signer, root])).toBe(GOOD);
  });

  it('may be an intermediate, or be under one', async () => {
    const middle = make('Middle', root, [...SIGNS_CRLS, NAMES_CRL]);
    const leaf = make('Leaf', middle, []);
    const verdict = async (roots, chain) =>
      (await build({ checkCrls: true }, revoke(root, [middle]), roots)).verdict(chain);
    expect(await verdict([{ pem: middle.pem + root.pem }], [leaf])).toEqual(REVOKED);
    expect(await verdict([leaf, middle, root], [leaf])).toEqual(REVOKED);
    expect(await verdict([leaf, root], [leaf, middle])).toEqual(REVOKED);
    expect(await verdict([middle], [leaf])).toBe('valid CRL_NOT_CHECKED');
  });
});

it('is checked unasked under the profile "haip", which refuses to go without', async () => {
  const withProfile = (x509) =>
    TrustWeave.build((b) =>
      b
        .trust({ x509, trustedRoots: [root.pem] })
        .http({ fetch: async () => new Response(listing) })
        .clock(() => inHours(1))
        .openid4vc({ profile: 'haip' }),
    );
  const tw = await withProfile(undefined);
  onTestFinished(() => tw.close());
  const { errors } = await tw.verify(`${signUnder('dc+sd-jwt', [signer], { vct: 'Pid' })}~`);
  expect(errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER', message: expect.stringContaining('revoked') }]);
  await expect(withProfile({ checkCrls: false })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});
