import { sign, X509Certificate } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { CborTag, cborMap, createSign1, decodeCbor, encodeCbor } from '@trustweave/kms/cose';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { TrustWeave } from '../src/index.js';
import { AUTHORITY, certify } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'certified-'));
afterAll(() => rmSync(folder, { recursive: true }));
const SIGNING = ['keyUsage=critical,digitalSignature'];
const make = (name, parent, extensions = SIGNING, options = {}) => certify(folder, name, parent, extensions, options);
const root = make('Root', undefined, AUTHORITY, { days: 400 });
const otherRoot = make('Root', undefined, AUTHORITY);
const signer = make('Signer', root);
const sibling = make('Lists', root);
const NAME = 'CN=Signer,O=Example';
const MDL = 'org.iso.18013.5.1.mDL';
const DAY = 86_400_000;
const subjectOf = (format) => (format === 'mdoc' ? { 'org.iso.18013.5.1': { age_over_18: true } } : { adult: true });
const codeOf = ({ valid, errors }) => (valid ? 'valid' : errors[0].code);

async function build(configure) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return tw;
}

async function createIssuer(clock = () => new Date()) {
  const tw = await build((b) => b.clock(clock).status({ baseUrl: 'https://issuer.example/status' }));
  const didOf = async ({ privateKey }) => {
    const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
    return (await tw.createDid({ algorithm: 'P-256', privateKey: pem }).getOrThrow()).did;
  };
  const request = async (format, by = signer, more = {}) => ({
    ...{ format, issuer: await didOf(by), certificates: by.pem, type: MDL, subject: subjectOf(format) },
    ...{ holderKey: sibling.jwk, expiresIn: { days: 10 }, ...more },
  });
  const issue = async (...values) => tw.issue(await request(...values)).getOrThrow();
  const serve = async (url) => {
    const list = await tw.getStatusList(url).getOrThrow();
    return new Response(list.bytes ?? list.body);
  };
  const stranger = (roots = [root]) =>
    build((b) => b.trust({ x509: { roots: roots.map(({ pem }) => pem) } }).http({ fetch: serve }));
  const verdict = async ({ encoded }) => codeOf(await (await stranger()).verify(encoded));
  return { tw, request, issue, stranger, verdict };
}

describe('issuing under certificates', () => {
  it('writes x5c without the root, names the issuer as the certificate does, and ends with the chain', async () => {
    const { issue, stranger } = await createIssuer();
    const middle = make('Middle', root, AUTHORITY, { days: 20 });
    const leaf = make('Leaf', middle, ['subjectAltName=DNS:a.example,URI:https://issuer.example/pid']);
    const issued = await issue('sd-jwt-vc', leaf, {
      certificates: leaf.pem + middle.pem + root.pem,
      expiresIn: undefined,
    });
    const header = JSON.parse(Buffer.from(issued.encoded.split('.')[0], 'base64url').toString());
    expect(header).toEqual({ alg: 'ES256', typ: 'dc+sd-jwt', x5c: [leaf.der, middle.der] });
    expect(issued.issuer).toBe('https://issuer.example/pid');
    expect(issued.validUntil).toEqual(new Date(new X509Certificate(middle.pem).validTo));
    expect(await (await stranger()).verify(issued.encoded, { strict: true })).toMatchObject({ credential: issued });
    expect(codeOf(await (await stranger([otherRoot])).verify(issued.encoded))).toBe('UNTRUSTED_ISSUER');
  });

  it.each([
    [{ certificates: sibling.pem }, 0, 'another key'],
    [{ certificates: root.pem + signer.pem }, 0, 'must start with'],
    [{ certificates: signer.pem + otherRoot.pem }, 0, 'must start with'],
    [{ certificates: 'signer.pem' }, 0, 'PEM certificates'],
    [{ certificates: '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----' }, 0, 'cannot be read'],
    [{ expiresIn: { days: 31 } }, 0, 'before the credential'],
    [{}, -1, 'not valid before'],
    [{ expiresIn: undefined }, 31, 'expired at'],
    [{ format: 'vc-jwt', holderKey: undefined }, 0, 'takes no "certificates"'],
    [{ proof: { suite: 'vc+sd-jwt' } }, 0, 'takes no "certificates"'],
  ])('refuses case %#', async (more, days, message) => {
    const { tw, request } = await createIssuer(() => new Date(Date.now() + days * DAY));
    expect((await tw.issue(await request('sd-jwt-vc', signer, more))).error?.message).toContain(message);
  });
});

describe.each(['sd-jwt-vc', 'mdoc'])('the list of a revocable %s', (format) => {
  const revocable = { revocable: true };

  it('tells a stranger who has only the root, before and after a renewal', async () => {
    const { tw, issue, verdict } = await createIssuer();
    const [first, second] = [await issue(format, signer, revocable), await issue(format, signer, revocable)];
    await tw.suspend(first);
    expect([await verdict(first), await verdict(second)]).toEqual([
      format === 'mdoc' ? 'REVOKED' : 'SUSPENDED',
      'valid',
    ]);
    await tw.reinstate(first.encoded);
    const renewed = await issue(format, make('Signer 2', root, SIGNING, { days: 90 }), revocable);
    await tw.revoke(second);
    expect([await verdict(first), await verdict(second), await verdict(renewed)]).toEqual([
      'valid',
      'REVOKED',
      'valid',
    ]);
    await tw.revoke(renewed);
    expect(await verdict(renewed)).toBe('REVOKED');
  });

  it('is not changed by a credential that another key signed in the same name', async () => {
    const { tw, issue, verdict } = await createIssuer();
    const real = await issue(format, signer, revocable);
    const forged = await issue(format, make('Signer', root), { extra: { status: real.document.status } });
    await expect(tw.revoke(forged.encoded)).rejects.toMatchObject({ code: 'INVALID_PROOF' });
    expect(await verdict(real)).toBe('valid');
  });

  it('can be opened ahead, and ends with its certificate', async () => {
    let now = new Date();
    const { tw, issue, request } = await createIssuer(() => now);
    const { issuer, certificates } = await request(format);
    const { url } = await tw.createStatusList({ issuer, format, certificates }).getOrThrow();
    expect((await issue(format, signer, revocable)).document.status.status_list.uri).toBe(url);
    const end = new Date(new X509Certificate(signer.pem).validTo);
    now = new Date(+end - 1000);
    const mediaType = `application/statuslist+${format === 'mdoc' ? 'cwt' : 'jwt'}`;
    expect(await tw.getStatusList(url).getOrThrow()).toMatchObject({ mediaType, validUntil: end });
    now = new Date(+end + 1000);
    expect((await tw.getStatusList(url)).error?.code).toBe('NOT_FOUND');
  });
});

it("publishes an mdoc's list with tag 18, its type, and one bit for each", async () => {
  const { tw, issue } = await createIssuer();
  const issued = await issue('mdoc', signer, { revocable: true });
  await tw.revoke(issued);
  const { idx, uri } = issued.document.status.status_list;
  const decode = (bytes) => decodeCbor(bytes, 'It', DEFAULT_LIMITS);
  const { tag, value } = decode((await tw.getStatusList(uri).getOrThrow()).bytes);
  const list = decode(value[2]).get(65_533);
  expect([tag, decode(value[0]).get(16), list.get('bits')]).toEqual([18, 'application/statuslist+cwt', 1]);
  expect(inflateSync(list.get('lst'))[idx >> 3]).toBe(1 << (idx % 8));
});

describe("another's list", () => {
  const uri = 'https://lists.example/1';
  const STATUSES = [65_533, cborMap({ bits: 1, lst: deflateSync(Buffer.of(0b10)) })];
  const IDENTIFIERS = [65_530, cborMap({ identifiers: new Map([[Buffer.of(1, 2), new Map()]]) })];

  async function cwt(chain, { typ = 'application/statuslist+cwt', claims = [STATUSES], key = chain[0] } = {}) {
    const now = Math.floor(Date.now() / 1000);
    const options = { key: key.privateKey, dsaEncoding: 'ieee-p1363' };
    const message = await createSign1(
      { publicKey: key.jwk, sign: async (data) => sign('sha256', data, options) },
      {
        protectedHeader: new Map([
          [16, typ],
          [33, chain.map(({ der }) => Buffer.from(der, 'base64'))],
        ]),
        payload: encodeCbor(new Map([[2, uri], [6, now], [4, now + 600], [65_534, 600], ...claims])),
      },
    );
    return encodeCbor(new CborTag(18, message));
  }

  async function rig(list, format = 'mdoc', status = { status_list: { idx: 0, uri } }) {
    const { encoded } = await (await createIssuer()).issue(format, signer, { extra: { status } });
    const served = { list };
    const fetch = async () => new Response(await served.list);
    const tw = await build((b) => b.trust({ x509: { roots: [root.pem, otherRoot.pem] } }).http({ fetch }));
    return {
      served,
      verify: (options = {}) => tw.verify(encoded, options),
      verdict: async (options = {}) => codeOf(await tw.verify(encoded, options)),
    };
  }
  const verdictOf = async (...values) => (await rig(...values)).verdict();
  const REFUSED = 'STATUS_UNAVAILABLE';

  it("may come from a sibling for an mdoc, and from the signer's renewed certificate for any", async () => {
    expect(await verdictOf(cwt([sibling]))).toBe('valid');
    expect(await verdictOf(cwt([sibling]), 'mdoc', { status_list: { idx: 1, uri } })).toBe('REVOKED');
    expect(await verdictOf(cwt([make('Signer', root)]), 'sd-jwt-vc')).toBe('valid');
  });

  it('never comes from under another root, whatever its name', async () => {
    for (const name of ['Signer', 'Lists']) {
      const { verdict } = await rig(cwt([make(name, otherRoot)]));
      expect([await verdict(), await verdict({ trustedRoots: [root.pem, otherRoot.pem] })]).toEqual([REFUSED, REFUSED]);
    }
  });

  it('comes from a signer that is named itself only if one key issued both', async () => {
    async function verdict(by, roots) {
      const status = { status_list: { idx: 0, uri } };
      const { encoded } = await (await createIssuer()).issue('sd-jwt-vc', signer, { extra: { status } });
      const trust = { trustedRoots: [signer.pem, by.pem], x509: { roots: roots.map(({ pem }) => pem) } };
      const tw = await build((b) => b.trust(trust).http({ fetch: async () => new Response(await cwt([by])) }));
      return codeOf(await tw.verify(encoded));
    }
    for (const roots of [[], [root], [otherRoot]]) {
      expect(await verdict(make('Signer', otherRoot), roots)).toBe(REFUSED);
      expect([await verdict(make('Signer', root), roots), await verdict(sibling, roots)]).toEqual(['valid', 'valid']);
    }
    expect(await verdict(make('Signer', undefined), [])).toBe(REFUSED);
  }, 30_000);

  it('comes from a sibling only as each policy allows, cached or not', async () => {
    const { verdict } = await rig(cwt([sibling]), 'sd-jwt-vc');
    expect(await verdict({ trustedRoots: [root.pem] })).toBe('valid');
    expect(await verdict()).toBe(REFUSED);
    expect(await verdict({ trustedRoots: [root.pem], trustedIssuers: [NAME] })).toBe(REFUSED);
    expect(await verdict({ trustedRoots: [root.pem], expectedKeys: [NAME] })).toBe(REFUSED);
    expect(await verdict({ trustedRoots: [signer.pem, { root: root.pem, types: ['Other'] }] })).toBe(REFUSED);
    expect(await verdict({ trustedIssuers: [NAME, 'CN=Lists,O=Example'] })).toBe('valid');
    expect(await (await rig(cwt([sibling]))).verdict({ trustedIssuers: [NAME] })).toBe(REFUSED);
  });

  it('comes from under another authority of the root only by a policy', async () => {
    const middle = make('Middle', root, AUTHORITY);
    const { verdict } = await rig(cwt([make('Cousin', middle), middle]));
    expect([await verdict(), await verdict({ trustedRoots: [root.pem] })]).toEqual([REFUSED, 'valid']);
  });

  it.each(['1.0.18013.5.1.6', 'serverAuth', 'emailProtection', '1.0.18013.5.1.8'])(
    'never comes from a sibling for %s',
    async (purpose) => {
      const { verdict, served } = await rig(cwt([make('Reader', root, [`extendedKeyUsage=${purpose}`])]));
      expect(await verdict({ trustedRoots: [root.pem] })).toBe(REFUSED);
      served.list = cwt([signer]);
      expect(await verdict()).toBe('valid');
    },
  );

  it.each([
    ['extendedKeyUsage=serverAuth', 'NONCONFORMING', 'NONCONFORMING'],
    ['crlDistributionPoints=URI:https://ca.example/1.crl', 'CRL_NOT_CHECKED', 'valid'],
  ])("in the issuer's name with %s gives %s, cached or not", async (extension, code, ifStrict) => {
    const { verify, verdict } = await rig(cwt([make('Signer', root, [extension])]), 'sd-jwt-vc');
    const policy = { trustedRoots: [root.pem] };
    expect(await verify(policy)).toMatchObject({ valid: true, warnings: [{ code }] });
    expect(await verify(policy)).toMatchObject({ valid: true, warnings: [{ code }] });
    expect(await verdict({ ...policy, strict: true })).toBe(ifStrict);
  });

  it('keeps to the certificate that the credential names', async () => {
    const naming = ({ der }) => ({
      status_list: { idx: 0, uri, certificate: Buffer.from(der, 'base64').toString('base64url') },
    });
    expect(await verdictOf(cwt([sibling]), 'sd-jwt-vc', naming(signer))).toBe(REFUSED);
    expect(await verdictOf(cwt([make('Signer', root)]), 'sd-jwt-vc', naming(signer))).toBe(REFUSED);
    expect(await verdictOf(cwt([make('Signer', root)]), 'sd-jwt-vc', naming(root))).toBe('valid');
  });

  it.each([
    ['another key', { key: sibling }],
    ['another type', { typ: 'application/identifierlist+cwt' }],
    ['another URL', { claims: [STATUSES, [2, 'https://lists.example/2']] }],
    ['an end in the past', { claims: [STATUSES, [4, 1]] }],
    ['an end that is no number', { claims: [STATUSES, [4, null]] }],
    ['no list', { claims: [] }],
  ])('is refused with %s', async (_, options) => {
    expect(await verdictOf(cwt([signer], options))).toBe(REFUSED);
  });

  it('may be a list of identifiers, and both kinds count where both are named', async () => {
    const list = (claims) => cwt([signer], { typ: 'application/identifierlist+cwt', claims });
    const verdict = (id, served = list([IDENTIFIERS]), more = {}) =>
      verdictOf(served, 'sd-jwt-vc', { identifier_list: { id, uri }, ...more });
    expect([await verdict('AQI'), await verdict('AQM'), await verdict('AQI=')]).toEqual(['REVOKED', 'valid', REFUSED]);
    expect(await verdict('AQM', cwt([signer]))).toBe(REFUSED);
    expect(await verdict('AQM', list([[65_530, cborMap({ identifiers: cborMap({ AQM: 1 }) })]]))).toBe(REFUSED);
    expect(await verdict('AQM', undefined, { status_list: { idx: 0, uri } })).toBe(REFUSED);
  });
});
