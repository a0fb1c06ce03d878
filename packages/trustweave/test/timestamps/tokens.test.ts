// Tokens that `openssl ts` would not make: its content, signed by `openssl cms`, and edits of those.
import { hash, sign } from 'node:crypto';
import * as asn1 from 'asn1js';
import { TrustWeave } from 'trustweave';
import { afterAll, describe, expect, it } from 'vitest';
import { AUTHORITY, revoke } from '../openssl.js';
import { hasOpenssl, startAuthority, TIME_STAMPING } from './authority.js';

const chainId = 'rfc3161:example';
const data = { invoice: 7 };
const [CONTENT_TYPE, MESSAGE_DIGEST] = ['1.2.840.113549.1.9.3', '1.2.840.113549.1.9.4'];
const CERTIFICATE_ID = '1.2.840.113549.1.9.16.2.47';

const members = (node, ...path) => path.reduce((list, at) => list.at(at).valueBlock.value, node.valueBlock.value);
const parse = (bytes) => asn1.fromBER(bytes).result;
const encode = (node) => Buffer.from(node.toBER());
const oid = (value) => new asn1.ObjectIdentifier({ value });
const sequence = (...value) => new asn1.Sequence({ value });
const octets = (valueHex) => new asn1.OctetString({ valueHex });
const contentOf = (token) => Buffer.from(members(parse(token), 1, 0, 2, 1)[0].getValue());

describe.runIf(hasOpenssl)('a timestamp token', async () => {
  if (!hasOpenssl) return;
  const tsa = await startAuthority();
  const { root, intermediate, signer, issue, openssl, save } = tsa;
  const tw = await TrustWeave.build((b) => b.http(tsa.http).anchor(chainId, { provider: 'rfc3161', ...tsa.options }));
  afterAll(() => tw.close());
  const { ref } = await tw.blockchains.anchor({ data, chainId });
  const genuine = Buffer.from(ref.location.token, 'base64');

  const verify = (token, txHash = hash('sha256', contentOf(token))) =>
    tw.blockchains.verify({ ref: { ...ref, txHash, location: { token: token.toString('base64') } }, data });
  const refusal = (words, code = 'ANCHOR_MISMATCH') => ({
    outcome: 'invalid',
    errors: [{ code, message: expect.stringContaining(words) }],
  });

  function signed({ by = signer, chain = [intermediate], flags = '-cades', change = (_fields) => {} } = {}) {
    const content = parse(contentOf(genuine));
    // The certificate of a case is younger than the genuine token.
    members(content)[4] = timeOf(new Date(Date.now() + 1000).toISOString().replace(/[-:T]|\.\d+/g, ''));
    change(members(content));
    save('others.pem', chain.map(({ pem }) => pem).join(''));
    const line = `cms -sign -binary -nodetach -nosmimecap -outform DER -econtent_type id-smime-ct-TSTInfo -certfile others.pem`;
    return openssl(`${line} -signer ${by.path}.pem -inkey ${by.path}.key ${flags}`, encode(content));
  }
  const timeOf = (text) => new asn1.Primitive({ idBlock: { tagClass: 1, tagNumber: 24 }, valueHex: Buffer.from(text) });

  it('of a revoked signer counts only from before an orderly retirement, where CRLs are checked', async () => {
    const authority = issue('Revoking', root, [AUTHORITY[0], 'keyUsage=keyCertSign,cRLSign']);
    const by = issue('Timestamps', authority, [...TIME_STAMPING, 'crlDistributionPoints=DNS:crl.example']);
    const token = signed({ by, chain: [authority] });
    const stamped = { ...ref, txHash: hash('sha256', contentOf(token)), location: { token: token.toString('base64') } };
    async function outcome(options) {
      const auditor = await TrustWeave.build((b) =>
        b.anchor(chainId, { provider: 'rfc3161', roots: [root.pem], ...options }),
      );
      return (await auditor.blockchains.verify({ ref: stamped, data }).finally(() => auditor.close())).outcome;
    }
    const revoked = (reason, since) => outcome({ crls: [revoke(authority, [by], { reason, since })] });
    expect([await outcome({}), await outcome({ checkCrls: true })]).toEqual(['valid', 'indeterminate']);
    expect([await outcome({ crls: [revoke(authority, [])] }), await revoked('superseded', 1)]).toEqual([
      'valid',
      'valid',
    ]);
    for (const [reason, since] of [
      ['superseded', -1],
      ['keyCompromise', 1],
      ['', 1],
    ])
      expect(await revoked(reason, since)).toBe('invalid');
  });

  /** Edits the genuine token, and signs its attributes again. */
  function edited(change) {
    const token = parse(genuine);
    const [fields, signerInfo] = [members(token, 1, 0), members(token, 1, 0, -1, 0)];
    const attributes = members(signerInfo[3]);
    const attribute = (id) => attributes.find((one) => members(one)[0].getValue() === id);
    change({ fields, signerInfo, attributes, attribute });
    signerInfo[5] = octets(sign('sha256', encode(new asn1.Set({ value: attributes })), signer.privateKey));
    return encode(token);
  }

  const rsa = issue('RSA', intermediate, TIME_STAMPING, { type: 'rsa' });
  const pss = '-cades -keyopt rsa_padding_mode:pss';
  const named = issue('Named', intermediate, [...TIME_STAMPING, 'subjectAltName=DNS:tsa.example']);
  const tagged = (tagNumber, ...value) => new asn1.Constructed({ idBlock: { tagClass: 3, tagNumber }, value });
  const host = (name) =>
    tagged(0, new asn1.Primitive({ idBlock: { tagClass: 3, tagNumber: 2 }, valueHex: Buffer.from(name) }));
  const extension = (...critical) => tagged(1, sequence(oid('1.2.3'), ...critical, octets(Buffer.of(5, 0))));
  const below = (extensions, options?) => {
    const parent = issue('Other', root, extensions, options);
    return { by: issue('Below', parent, TIME_STAMPING), chain: [parent] };
  };

  it('is valid as openssl made it for a query of its own, with no nonce', async () => {
    save('reply.tsr', tsa.reply(openssl(`ts -query -digest ${ref.digest} -sha256 -cert -no_nonce`)));
    expect((await verify(openssl('ts -reply -in reply.tsr -token_out'))).errors).toEqual([]);
  });

  it.each([
    ['RSA-PSS', () => signed({ by: rsa, flags: pss })],
    ['RSA-PSS with SHA-384', () => signed({ by: rsa, flags: `${pss} -keyopt rsa_pss_saltlen:48 -md sha384` })],
    ['a key identifier for its signer', () => signed({ flags: '-cades -keyid' })],
    ['indefinite lengths', () => signed({ flags: '-cades -stream' })],
    ['an alternative name', () => signed({ by: named, change: (fields) => fields.push(host('tsa.example')) })],
    ['an extension', () => signed({ change: (fields) => fields.push(extension()) })],
    ['an issuer that is for timestamps', () => signed(below([...AUTHORITY, 'extendedKeyUsage=timeStamping']))],
    ['its attributes signed again', () => edited(() => {})],
  ])('is valid with %s', async (_, make) => expect((await verify(make())).errors).toEqual([]));

  const at = (text) => signed({ change: (fields) => fields.splice(4, 1, timeOf(text)) });
  const withUsage = (...lines) => signed({ by: issue('Usage', intermediate, lines) });

  it('gives its own time, to the millisecond', async () => {
    const day = new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10);
    const { anchoredAt } = await verify(at(`${day.replaceAll('-', '')}010203.0579Z`));
    expect(anchoredAt).toEqual(new Date(`${day}T01:02:03.057Z`));
  });

  it.each([
    ['no extended key usage', () => withUsage('keyUsage=digitalSignature'), 'timeStamping'],
    ['a usage that is not critical', () => withUsage('extendedKeyUsage=timeStamping'), 'timeStamping'],
    ['a second usage', () => withUsage('extendedKeyUsage=critical,timeStamping,serverAuth'), 'timeStamping'],
    ['any usage', () => withUsage('extendedKeyUsage=critical,anyExtendedKeyUsage'), 'timeStamping'],
    ['a key that is not for signing', () => withUsage(TIME_STAMPING[1], 'keyUsage=keyAgreement'), 'signing'],
    ['an issuer for web servers', () => signed(below([...AUTHORITY, 'extendedKeyUsage=serverAuth'])), 'not meant'],
    ['an issuer that is no authority', () => signed(below(['basicConstraints=CA:FALSE'])), 'not an authority'],
    ['a link missing', () => signed({ chain: [rsa] }), 'does not lead'],
    ['a time before its certificate', () => at('20000101000000Z'), 'not yet valid'],
    ['a time after its certificate', () => at('21000101000000Z'), 'has expired'],
  ])('is not trusted with %s', async (_, make, words) =>
    expect(await verify(make())).toMatchObject(refusal(words, 'UNTRUSTED_ISSUER')),
  );

  const certificateId = (attribute) => members(attribute(CERTIFICATE_ID), 1, 0, 0, 0);
  const issuerSerial = (serial) => (parts) => {
    const [issuer] = members(parts.signerInfo[1]);
    certificateId(parts.attribute).push(sequence(sequence(tagged(4, issuer)), serial));
  };
  const one = new asn1.Integer({ value: 1 });
  const changes = {
    'another certificate signed for': [
      ({ attribute }) => certificateId(attribute).fill(octets(Buffer.alloc(32))),
      'hold the',
    ],
    'another serial number signed for': [issuerSerial(one), 'hold the'],
    'another signer named': [({ signerInfo }) => members(signerInfo[1]).fill(one, 1), 'different signers'],
    'another content type signed': [
      ({ attribute }) => members(attribute(CONTENT_TYPE), 1).fill(oid('1.2.3')),
      'signed as',
    ],
    'another content type': [({ fields }) => members(fields[2]).fill(oid('1.2.3'), 0, 1), 'not a timestamp'],
    'two digests': [({ attributes, attribute }) => attributes.push(attribute(MESSAGE_DIGEST)), 'one value'],
    'two signatures': [({ fields }) => members(fields.at(-1)).push(members(fields.at(-1))[0]), 'one signature'],
    'eleven certificates': [
      ({ fields }) => members(fields[3]).push(...Array(9).fill(members(fields[3])[0])),
      'over 10',
    ],
    'the algorithm of another key': [
      ({ signerInfo }) => members(signerInfo[4]).fill(oid('1.2.840.113549.1.1.11')),
      'is wrong',
    ],
    'two digest algorithms': [
      ({ signerInfo }) => members(signerInfo[4]).fill(oid('1.2.840.10045.4.3.3')),
      'different digests',
    ],
  };
  it.each(Object.entries(changes))('is refused with %s', async (_, [change, words]) =>
    expect(await verify(edited(change))).toMatchObject(refusal(words)),
  );

  it.each([
    ['no certificate identifier', () => signed({ flags: '-md sha256' }), 'identifier'],
    ['no signed attributes', () => signed({ flags: '-noattr' }), 'no signed attributes'],
    ['a local time', () => at('20300101000000'), 'UTC'],
    ['a thirteenth month', () => at('20301301000000Z'), 'UTC'],
    ['version 2', () => signed({ change: (fields) => fields.fill(new asn1.Integer({ value: 2 }), 0, 1) }), 'version'],
    ["another's name", () => signed({ by: named, change: (fields) => fields.push(host('other.example')) }), 'names an'],
    [
      'a critical extension',
      () => signed({ change: (fields) => fields.push(extension(new asn1.Boolean({ value: true }))) }),
      'critical',
    ],
  ])('is refused with %s', async (_, make, words) => expect(await verify(make())).toMatchObject(refusal(words)));

  it('is refused with other content, or with a signature that is not its own', async () => {
    const content = contentOf(genuine);
    const last = genuine.indexOf(content) + content.length - 1;
    expect(await verify(flipped(last))).toMatchObject(refusal('not what was signed'));
    expect(await verify(flipped(genuine.length - 1))).toMatchObject(refusal('signature is wrong'));
  });
  const flipped = (index, bit = 1) => Buffer.from(genuine).fill(genuine[index] ^ bit, index, index + 1);

  it('does not anchor the data of another ref', async () => {
    const { txHash, location } = (await tw.blockchains.anchor({ data: 'other', chainId })).ref;
    for (const part of [{ txHash }, { location }, { txHash, location }])
      expect(await tw.blockchains.verify({ ref: { ...ref, ...part }, data })).toMatchObject(refusal(''));
  });

  it.each([
    [undefined, 'holds none'],
    [`${ref.location.token}\n`, 'base64'],
    ['A'.repeat(90_000), 'over 65536'],
    [Buffer.from('3080'.repeat(20_000), 'hex').toString('base64'), 'depth'],
    [Buffer.from(`3080${'0500'.repeat(20_000)}0000`, 'hex').toString('base64'), 'node count'],
  ])('is read within bounds: %#', async (token, words) =>
    expect(await tw.blockchains.verify({ ref: { ...ref, location: { token } }, data })).toMatchObject(refusal(words)),
  );

  it('with any one byte changed is refused with a code, or says the same', { timeout: 120_000 }, async () => {
    const original = await verify(genuine);
    for (const index of genuine.keys()) {
      const result = await verify(flipped(index, 1 << (index % 8)), ref.txHash);
      if (result.valid) expect(result).toEqual(original);
      else
        expect(result.errors[0].code, `${index}: ${result.errors[0].message}`).toMatch(
          /^(ANCHOR|UNTRUSTED|UNSUPPORTED)_/,
        );
    }
  });
});
