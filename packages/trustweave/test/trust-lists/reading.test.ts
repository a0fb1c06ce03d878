import { sign } from 'node:crypto';
import { createLoTE, service, signLoTE, trustedEntity, validateLoTE } from '@owf/eudi-lote';
import { CborTag, cborMap } from '@trustweave/kms/cose';
import { describe, expect, it } from 'vitest';
import { trustList } from '../../dist/index.js';
import { AUTHORITY } from '../openssl.js';
import { createPublisher, hour, LIST_URL, MDL, PID, SERVICE, serviceOf, subscribe } from './publisher.js';

const { make, root, signer, authority, vical, lote } = createPublisher();
const signers = [root.pem];
const PID_TYPES = ['eu.europa.ec.eudi.pid.1', PID];
const read = (format, content, options = {}) => subscribe({ format, content, signers, ...options });

describe.each([
  ['vical', (by) => vical({}, by)],
  ['lote', (by) => lote({}, by)],
])('the signer of a %s', (format, signedBy) => {
  const outcome = (by, trusted = root) => read(format, signedBy(by), { signers: [trusted.pem] }).outcome();

  it('is configured itself, or signs lists under a configured root', async () => {
    expect(await outcome(signer)).toBe(1);
    expect(await outcome(signer, signer)).toBe(1);
    expect(await outcome(make('ETSI', root, ['extendedKeyUsage=0.4.0.2231.3.0']))).toBe(1);
  });

  it('is refused under another root of the same name', async () => {
    expect(await outcome(signer, make('Publisher', undefined, AUTHORITY))).toBe('UNTRUSTED_ISSUER');
  });

  it.each(['keyUsage=digitalSignature', 'extendedKeyUsage=1.0.18013.5.1.2', 'extendedKeyUsage=anyExtendedKeyUsage'])(
    'with %s is refused, unless it is configured itself',
    async (extension) => {
      const other = make('Other', root, [extension]);
      expect(await outcome(other)).toBe('UNTRUSTED_ISSUER');
      expect(await outcome(other, other)).toBe(1);
    },
  );

  it('must have made the signature', async () => {
    expect(await outcome({ ...signer, privateKey: authority.privateKey })).toBe('INVALID_PROOF');
  });
});

describe('a VICAL', () => {
  const entry = (docType, certificate = Buffer.from(authority.der, 'base64')) => cborMap({ certificate, docType });

  it('trusts each entry for its own document types, which `services` can only narrow', async () => {
    const list = vical({ certificateInfos: [entry([MDL, 'photo']), entry(['vehicle']), entry([])] });
    const types = async (options) => (await read('vical', list, options).roots()).map(({ types }) => types);
    expect(await types({})).toEqual([[MDL, 'photo'], ['vehicle'], []]);
    expect(await types({ services: { iaca: { types: [MDL, PID] } } })).toEqual([[MDL], [], []]);
  });

  it('passes over an entry that has ended before its certificate', async () => {
    const ending = (hours) => new Map([...entry([MDL]), ['notAfter', hour(hours)]]);
    const outcome = (hours) => read('vical', vical({ certificateInfos: [ending(hours)] })).outcome();
    expect([await outcome(-1), await outcome(1)]).toEqual([0, 1]);
  });

  it('keeps its other entries when one certificate cannot be read', async () => {
    const list = vical({ certificateInfos: [entry([MDL], Buffer.from('junk')), entry([MDL])] });
    expect(await read('vical', list).roots()).toEqual([
      { certificate: authority.pem, purposes: ['credential'], types: [MDL] },
    ]);
  });

  it.each([
    ['another version', { version: '2.0' }, 'INVALID_INPUT'],
    ['no date', { date: undefined }, 'INVALID_INPUT'],
    ['a next update that is no time', { nextUpdate: 'soon' }, 'INVALID_INPUT'],
    ['an entry without types', { certificateInfos: [entry(undefined)] }, 'INVALID_INPUT'],
    ['a notAfter that has passed', { notAfter: new CborTag(0, hour(0)) }, 'EXPIRED'],
    ['too many entries', { certificateInfos: Array(10_001).fill(entry([], Buffer.of(0))) }, 'LIMIT_EXCEEDED'],
  ])('is refused with %s', async (_, members, code) => {
    expect(await read('vical', vical(members)).outcome()).toBe(code);
  });
});

describe('a LoTE', () => {
  const withService = (more, options = {}, scheme = {}) =>
    read('lote', lote({ scheme, services: [serviceOf('PID/Issuance', authority, more)] }), options).outcome();
  const STATUS = 'http://uri.etsi.org/19602/PubEAAProvidersList/SvcStatus';

  it('is read as @owf/eudi-lote makes it, with or without its certificate', async () => {
    const entity = trustedEntity()
      .name('Registry')
      .email('registry@example.org')
      .addService(service().name('PID').type(`${SERVICE}/PID/Issuance`).addCertificate(authority.der).build())
      .addService(service().name('Key').type(`${SERVICE}/PID/Issuance`).addPublicKey(authority.jwk).build())
      .build();
    const made = createLoTE({ SchemeOperatorName: [{ lang: 'en', value: 'Operator' }] }, [entity]);
    expect(validateLoTE(made).valid).toBe(true);
    const key = { key: signer.privateKey, dsaEncoding: 'ieee-p1363' };
    const signWith = async (data) => sign('sha256', Buffer.from(data), key).toString('base64url');
    for (const certificates of [[signer.pem], undefined]) {
      const { jws } = await signLoTE({ lote: made, keyId: 'one', certificates, signer: signWith });
      expect(await read('lote', jws, { signers: [authority.pem, signer.pem] }).roots()).toEqual([
        { certificate: authority.pem, purposes: ['credential'], types: PID_TYPES },
      ]);
      expect(await read('lote', jws, { signers: [authority.pem] }).outcome()).toMatch(/UNTRUSTED_ISSUER|INVALID_PROOF/);
    }
  });

  it('without a certificate is refused once the configured signer has expired', async () => {
    const brief = make('Brief', undefined, [], { days: 2 });
    const content = lote({ header: { x5c: undefined }, scheme: { NextUpdate: hour(99) } }, brief);
    const list = read('lote', content, { signers: [brief.pem], refreshAfter: { days: 9 } });
    expect(await list.outcome()).toBe(1);
    list.now = hour(48);
    expect(await list.outcome()).toBe('UNTRUSTED_ISSUER');
  });

  it('trusts each service for its type alone', async () => {
    const types = ['PID/Issuance', 'PID/Revocation', 'WRPAC/Issuance', 'PubEAA/Issuance', 'WalletSolution/Issuance'];
    const list = lote({ services: types.map((type) => serviceOf(type, authority)) });
    const scopes = async (options) =>
      (await read('lote', list, options).roots())
        .filter(({ purposes }) => purposes.length > 0)
        .map((one) => [one.purposes, one.types]);
    expect(await scopes({})).toEqual([
      [['credential'], PID_TYPES],
      [['status'], PID_TYPES],
      [['request'], undefined],
    ]);
    const services = { [`${SERVICE}/PubEAA/Issuance`]: { types: ['Diploma'] } };
    expect(await scopes({ services })).toEqual([[['credential'], ['Diploma']]]);
  });

  it('names its service types when none is trusted by default', async () => {
    const list = lote({ services: [serviceOf('PubEAA/Issuance', authority)] });
    await expect(read('lote', list).roots()).rejects.toThrow(/"services".*PubEAA\/Issuance/);
    expect(await withService({ ServiceTypeIdentifier: 'constructor' }, { services: {} })).toBe(0);
  });

  it('trusts a service only while its status is an approval', async () => {
    expect(await withService({ ServiceStatus: `${STATUS}/notified`, StatusStartingTime: hour(0) })).toBe(1);
    expect(await withService({ ServiceStatus: `${STATUS}/notified`, StatusStartingTime: hour(1) })).toBe(0);
    expect(await withService({ ServiceStatus: `${STATUS}/withdrawn` })).toBe(0);
    expect(await withService({}, {}, { HistoricalInformationPeriod: 65535 })).toBe(0);
    const own = { ServiceStatus: 'https://scheme.example/active' };
    expect(await withService(own)).toBe(0);
    expect(
      await withService(own, { services: { [`${SERVICE}/PID/Issuance`]: { statuses: [own.ServiceStatus] } } }),
    ).toBe(1);
  });

  it('passes over a service under a critical extension that was not accepted', async () => {
    const extensions = [{ Critical: true, OnlyFor: 'tests' }];
    const services = { [`${SERVICE}/PID/Issuance`]: { criticalExtensions: ['OnlyFor'] } };
    expect(await withService({ ServiceInformationExtensions: extensions })).toBe(0);
    expect(await withService({ ServiceInformationExtensions: extensions }, { services })).toBe(1);
    expect(await withService({ ServiceInformationExtensions: [{ Critical: false, Note: '' }] })).toBe(1);
    expect(await withService({}, {}, { SchemeExtensions: extensions })).toBe(0);
    expect(await read('lote', lote({ entity: { TEInformationExtensions: extensions } })).outcome()).toBe(0);
  });

  it.each([
    ["JAdES's critical signing time", { header: { crit: ['sigT'], sigT: hour(0) } }, 1],
    ['another critical header', { header: { crit: ['sigD'] } }, 'INVALID_INPUT'],
    ['no algorithm', { header: { alg: 'none' } }, 'INVALID_PROOF'],
    ['no next update', { scheme: { NextUpdate: null } }, 'EXPIRED'],
    ['another version', { scheme: { LoTEVersionIdentifier: 2 } }, 'INVALID_INPUT'],
  ])('with %s gives %s', async (_, parts, outcome) => {
    expect(await read('lote', lote(parts)).outcome()).toBe(outcome);
  });

  it('is refused unsigned', async () => {
    expect(await read('lote', Buffer.from(lote().split('.')[1], 'base64url')).outcome()).toBe('INVALID_INPUT');
  });
});

it.each([
  [{ url: undefined }, /"url" or "content"/],
  [{ content: 'both' }, /"url" or "content"/],
  [{ signers: [] }, /"signers" must hold a certificate/],
  [{ signers: ['junk'] }, /"signers" must be PEM/],
  [{ format: 'xml' }, /"format" must be/],
  [{ refreshAfter: {} }, /longer than zero/],
  [{ services: { a: { type: ['A'] } } }, /not a known option/],
])('refuses the options %j at once', (options, message) => {
  expect(() => trustList({ format: 'lote', url: LIST_URL, signers, ...options })).toThrow(message);
});
