import { constants, createHash, sign } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { hour } from '../../../trustweave/test/trust-lists/publisher.js';
import {
  authority,
  C14N,
  EAA,
  ENVELOPED,
  ETSI,
  expected,
  forged,
  list,
  MORE,
  make,
  read,
  root,
  service,
  signed,
  signer,
  state,
  stranger,
} from './lists.js';

describe('the entries', () => {
  it('are the granted services of the named types, whatever their history', async () => {
    const history = `<ServiceHistory><ServiceHistoryInstance>${state(stranger, 'granted')}</ServiceHistoryInstance></ServiceHistory>`;
    const services = [
      service(state(authority, 'granted')),
      service(state(stranger, 'withdrawn'), history),
      service(state(stranger, 'granted', `${ETSI}/Svctype/TSA/QTST`)),
    ];
    const shutOut = { certificate: stranger.pem, purposes: [] };
    expect(await read(`\ufeff${signed(list(services.join('')))}`).roots()).toEqual([...expected, shutOut, shutOut]);
  });

  it('need their critical extensions accepted', async () => {
    const uri = `${ETSI}/TrustedList/SvcInfoExt/ForeSeals`;
    const extension = (critical) =>
      `<Extension Critical="${critical}"><AdditionalServiceInformation><URI>${uri}</URI></AdditionalServiceInformation></Extension>`;
    const limited = (critical) =>
      signed(
        list(
          service(
            state(
              authority,
              'granted',
              EAA,
              `<ServiceInformationExtensions>${extension(critical)}</ServiceInformationExtensions>`,
            ),
          ),
        ),
      );
    expect(await read(limited('false')).outcome()).toBe(1);
    expect(await read(limited('1')).outcome()).toBe(0);
    expect(await read(limited('true'), { criticalExtensions: [uri] }).outcome()).toBe(1);
    const ofScheme = list().replace(
      '</SchemeInformation>',
      `<SchemeExtensions>${extension('true')}</SchemeExtensions>$&`,
    );
    expect(await read(signed(ofScheme)).outcome()).toBe(0);
  });

  it.each([
    ['is closed', /<dateTime>.*<\/dateTime>/, '', 'EXPIRED'],
    ['is stale', hour(24), hour(0), 'EXPIRED'],
    ['has another version', '>6<', '>7<', 'INVALID_INPUT'],
    ['has no number', '>5<', '>-5<', 'INVALID_INPUT'],
    ['has another namespace', '02231', '99999', 'INVALID_INPUT'],
    ['gives a service two statuses', /<ServiceStatus>.*<\/ServiceStatus>/, '$&$&', 'INVALID_INPUT'],
  ])('are refused if the list %s', async (_, from, to, code) => {
    expect(await read(signed(list().replace(from, to))).outcome()).toBe(code);
  });
});

describe('the signature', () => {
  const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 64 };
  const ecSigner = make('Operator', root, ['extendedKeyUsage=0.4.0.2231.3.0']);
  it.each([
    [`${MORE}ecdsa-sha256`, 'sha256', ecSigner, { dsaEncoding: 'ieee-p1363' }, 1],
    ['http://www.w3.org/2007/05/xmldsig-more#sha512-rsa-MGF1', 'sha512', signer, pss, 1],
    [`${MORE}rsa-sha384`, 'sha384', signer, {}, 1],
    [`${MORE}rsa-sha256`, 'sha256', ecSigner, {}, 'INVALID_PROOF'],
  ])('under %s', async (algorithm, hash, by, options, outcome) => {
    function extend(signature) {
      signature.SignatureAlgorithms[algorithm] = class {
        getAlgorithmName = () => algorithm;
        getSignature = (data, key) => sign(hash, Buffer.from(data), { key, ...options }).toString('base64');
      };
      signature.HashAlgorithms[`${MORE}sha384`] = class {
        getAlgorithmName = () => `${MORE}sha384`;
        getHash = (xml) => createHash('sha384').update(xml).digest('base64');
      };
    }
    const references = [{ digestAlgorithm: `${MORE}sha384` }];
    expect(await read(signed(list(), { by, algorithm, extend, references })).outcome()).toBe(outcome);
  });

  it('may not use SHA-1', async () => {
    const sha1 = 'http://www.w3.org/2000/09/xmldsig#';
    for (const options of [{ algorithm: `${sha1}rsa-sha1` }, { references: [{ digestAlgorithm: `${sha1}sha1` }] }])
      expect(await read(signed(list(), options)).outcome()).toBe('UNSUPPORTED_SUITE');
  });

  it('is needed, once, and must fit the list and the signer', async () => {
    const other = make('Other', undefined, [], { type: 'rsa' });
    const texts = [
      list(),
      signed().replace(/<Signature .*<\/Signature>/s, '$&$&'),
      signed().replace('>5<', '>6<'),
      signed(list(), { by: { ...signer, privateKey: other.privateKey } }),
    ];
    for (const text of texts) expect(await read(text).outcome()).toBe('INVALID_PROOF');
    expect(await read(signed(list(), { by: other })).outcome()).toBe('UNTRUSTED_ISSUER');
  });

  it('must cover the whole list', async () => {
    const references = [{ xpath: "//*[@Id='scheme']", isEmptyUri: false, transforms: [C14N] }];
    expect(await read(signed(list(), { references })).outcome()).toBe('INVALID_PROOF');
  });

  it('does not pass to a list that is wrapped around the signed one', async () => {
    const byId = signed(list(), { references: [{ isEmptyUri: false }] });
    const [signature] = /<Signature .*<\/Signature>/s.exec(byId);
    const outer = list(service(state(stranger, 'granted'))).replaceAll(/ Id="\w+"/g, '');
    const wrapped = outer.replace(
      '</TrustServiceStatusList>',
      `<Old>${byId.replace(signature, '')}</Old>${signature}$&`,
    );
    for (const text of [wrapped, wrapped.replace('v2#"', '$& Id="list"')])
      expect(await read(text).outcome()).toBe('INVALID_PROOF');
  });

  it('is not changed by entries inside it, or by a comment inside a value', async () => {
    const padded = signed()
      .replace('</Signature>', `<Object>${forged}</Object>$&`)
      .replace('granted', 'gran<!-- --><![CDATA[]]>ted');
    expect(await read(padded).roots()).toEqual(expected);
  });

  it('has the transforms of annex B', async () => {
    const inclusive = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
    expect(await read(signed(list(), { references: [{ transforms: [ENVELOPED, inclusive] }] })).outcome()).toBe(
      'INVALID_PROOF',
    );
  });

  it('may name the list by its id, and covers a style sheet and any line ending', async () => {
    expect(await read(signed(list(), { references: [{ isEmptyUri: false }] })).roots()).toEqual(expected);
    const styled = signed(`<?xml version="1.0"?>\n<?xml-stylesheet href="a.xsl"?>\n${list()}`);
    expect(await read(styled.replaceAll('\n', '\r\n')).roots()).toEqual(expected);
    expect(await read(styled.replace('a.xsl', 'b.xsl')).outcome()).toBe('INVALID_PROOF');
  });
});

describe('the XML', () => {
  const inObject = (xml) => signed().replace('</Signature>', `<Object>${xml}</Object>$&`);
  const attributes = Array.from({ length: 65 }, (_, index) => `a${index}=""`).join(' ');
  it.each([
    ['a document type', () => `<!DOCTYPE x [<!ENTITY a "b">]>${signed()}`, 'INVALID_INPUT'],
    ['an entity', () => inObject('&a;'), 'INVALID_INPUT'],
    ['an open element', () => inObject('<a>'), 'INVALID_INPUT'],
    ['a second root', () => signed() + list(), 'INVALID_INPUT'],
    ['nothing', () => ' ', 'INVALID_INPUT'],
    ['deep nesting', () => inObject('<a>'.repeat(70) + '</a>'.repeat(70)), 'LIMIT_EXCEEDED'],
    ['too many nodes', () => inObject('<a/>'.repeat(200_000)), 'LIMIT_EXCEEDED'],
    ['a long namespace', () => inObject(`<a xmlns:b="${'c'.repeat(257)}"/>`), 'LIMIT_EXCEEDED'],
    ['too many comments around it', () => signed() + '<!---->'.repeat(101), 'LIMIT_EXCEEDED'],
    ['too many attributes', () => inObject(`<a ${attributes}/>`), 'LIMIT_EXCEEDED'],
  ])('is refused with %s', async (_, text, code) => {
    expect(await read(text()).outcome()).toBe(code);
  });
});
