import { hash } from 'node:crypto';
import { CborTag, cborMap, createMac0, EncodedCbor, embedCbor, encodeCbor } from '@trustweave/kms/cose';
import { keyPair } from '@trustweave/real-components';
import { describe, expect, it, onTestFinished } from 'vitest';
import { changeItem, changeMso, edited, inDocument, itemsOf, reissued, signAgain } from './edits.js';
import {
  build,
  codesOf,
  decode,
  doubtsOf,
  ELEMENTS,
  holder,
  issue,
  MDL,
  NOW,
  NS,
  newSigner,
  present,
  session,
  sessionOf,
  tw,
} from './parties.js';

const device = keyPair('ec', { namedCurve: 'P-256' });
const { did: owner } = await tw
  .createDid({ algorithm: 'P-256', privateKey: device.privateKey.export({ format: 'jwk' }) })
  .getOrThrow();
const mdl = await issue({ subject: { id: owner, [NS]: ELEMENTS } });
const response = await present([mdl], { holder: owner });
const verify = (encoded, options = {}) => tw.verifyPresentation(encoded, { ...session, ...options });
const inDays = (days) => new Date(NOW.getTime() + days * 86_400_000);
const setTime = (name, days) => (mso) => mso.get('validityInfo').set(name, new CborTag(0, inDays(days).toISOString()));

/** Adds an element, written in any way, that the issuer signed. */
function withElement(elementIdentifier, elementValue, { namespace = NS, head = undefined } = {}) {
  return reissued(mdl, (mso, issuerSigned) => {
    const item = encodeCbor(cborMap({ digestID: 99, random: Buffer.alloc(16), elementIdentifier, elementValue }));
    const bytes = head ? Buffer.concat([head(item.length), item]) : encodeCbor(new CborTag(24, item));
    const digests = mso.get('valueDigests');
    digests.set(namespace, new Map([...(digests.get(namespace) ?? []), [99, hash('sha256', bytes, 'buffer')]]));
    issuerSigned
      .get('nameSpaces')
      .set(namespace, [...(itemsOf(issuerSigned, namespace) ?? []), new EncodedCbor(bytes)]);
  });
}

const authenticated = (nameSpaces, { sessionTranscript } = session) =>
  encodeCbor(embedCbor(['DeviceAuthentication', new EncodedCbor(sessionTranscript), MDL, nameSpaces]));
const deviceAuthOf = (document) => document.get('deviceSigned').get('deviceAuth');

describe('what the issuer signed', () => {
  it('is hashed, kept and presented in the bytes that were received', async () => {
    const encoded = withElement('note', 'long form', { head: (size) => Buffer.from([0xd9, 0, 24, 0x59, 0, size]) });
    const result = await verify(await present([encoded], { holder: owner, reveal: [[NS, 'note']] }));
    expect(result.credentials[0].subject).toEqual({ [NS]: { note: 'long form' } });
  });

  it('has one JSON form, whatever its CBOR type', async () => {
    const value = [2n ** 60n, undefined, Number.NaN, new CborTag(1, 0), new Map([[7, Buffer.from([255])]])];
    expect((await tw.verify(withElement('odd', value))).credential.subject[NS].odd).toEqual([
      '1152921504606846976',
      null,
      null,
      '1970-01-01T00:00:00Z',
      { 7: '_w' },
    ]);
  });

  it('does not take in a namespace that has no element', async () => {
    const result = await tw.verify(edited(mdl.encoded, (top) => top.get('nameSpaces').set('org.example.admin', [])));
    expect(result.credential.subject).toEqual({ [NS]: ELEMENTS });
  });

  it.each([
    ['an element twice', () => withElement('age_over_18', false), 'INVALID_INPUT'],
    ['an element named __proto__', () => withElement('__proto__', cborMap({ admin: true })), 'INVALID_INPUT'],
    ['a namespace named id', () => withElement('a', 1, { namespace: 'id' }), 'INVALID_INPUT'],
    [
      'an element moved to another namespace',
      () => edited(mdl.encoded, (top) => top.get('nameSpaces').set('org.example', itemsOf(top))),
      'INVALID_PROOF',
    ],
    [
      'an element with no digest',
      () => edited(mdl.encoded, (top) => changeItem(top, 0, (item) => item.set('digestID', 99))),
      'INVALID_PROOF',
    ],
    [
      'a changed value',
      () => edited(mdl.encoded, (top) => changeItem(top, 0, (item) => item.set('elementValue', 'Other'))),
      'INVALID_PROOF',
    ],
    ['a changed end', () => edited(mdl.encoded, (top) => changeMso(top, setTime('validUntil', 40))), 'INVALID_PROOF'],
    ['no certificate', () => edited(mdl.encoded, (top) => top.get('issuerAuth')[1].set(33, [])), 'INVALID_PROOF'],
    ['SHA-1', () => reissued(mdl, (mso) => mso.set('digestAlgorithm', 'SHA-1')), 'INVALID_PROOF'],
    ['an unknown version', () => reissued(mdl, (mso) => mso.set('version', '2.0')), 'UNSUPPORTED_FORMAT'],
    ['no end', () => reissued(mdl, (mso) => mso.get('validityInfo').delete('validUntil')), 'INVALID_INPUT'],
    ['a time of signing before its certificate', () => reissued(mdl, setTime('signed', -5)), 'INVALID_PROOF'],
    ['a time of signing after its certificate', () => reissued(mdl, setTime('signed', 70)), 'INVALID_PROOF'],
    ['a time of signing to come', () => reissued(mdl, setTime('signed', 1)), 'NOT_YET_VALID'],
    ['a start to come', () => reissued(mdl, setTime('validFrom', 1)), 'NOT_YET_VALID'],
    ['an end that is past', () => reissued(mdl, setTime('validUntil', -0.5)), 'EXPIRED'],
    ['a status that is no map', () => reissued(mdl, (mso) => mso.set('status', 'good')), 'INVALID_INPUT'],
  ])('is refused with %s', async (_name, make, code) => {
    expect(codesOf(await tw.verify(make()))).toEqual([code]);
  });

  it('is not valid with a status that cannot be checked, and has none where that is null', async () => {
    const withStatus = (status) => tw.verify(reissued(mdl, (mso) => mso.set('status', status)));
    expect((await withStatus(cborMap({ other_list: cborMap({ id: 1 }) }))).outcome).toBe('indeterminate');
    expect((await withStatus(null)).valid).toBe(true);
  });

  it('earns no trust by carrying a certificate that signs itself', async () => {
    const { request } = await newSigner('/C=DE/CN=Signer', null);
    const forged = await present([await issue(request)]);
    expect(codesOf(await verify(forged, { trustedIssuers: [mdl.issuer] }))).toEqual(['UNTRUSTED_ISSUER']);
  });

  it.each([
    [
      'another country',
      () => edited(withElement('issuing_country', 'FR'), (top) => itemsOf(top).splice(0, 4)),
      /is "FR"/,
    ],
    ['a start before it was signed', () => reissued(mdl, setTime('validFrom', -0.5)), /"validFrom"/],
    ['a signer with no country', async () => issue((await newSigner('/CN=Signer')).request), /name a country/],
  ])('is nonconforming with %s', async (_name, make, message) => {
    const encoded = await make();
    const result = await tw.verify(encoded);
    expect([result.valid, doubtsOf(result)]).toEqual([true, [expect.stringMatching(message)]]);
    expect(codesOf(await tw.verify(encoded, { strict: true }))).toEqual(['NONCONFORMING']);
  });
});

describe('a response', () => {
  const offCurve = reissued(mdl, (mso) => mso.get('deviceKeyInfo').get('deviceKey').set(-3, Buffer.alloc(32, 1)));

  it('never passes without a transcript, whatever is waived', async () => {
    const result = await verify(response, { sessionTranscript: undefined, holderBinding: 'none' });
    expect(result.errors).toEqual([{ code: 'INVALID_INPUT', message: expect.stringMatching(/Pass yours/) }]);
    expect(codesOf(await tw.verify(response))).toEqual(['INVALID_INPUT']);
  });

  it.each([
    [{ challenge: 'one' }, 'CHALLENGE_MISMATCH'],
    [{ domain: 'shop.example' }, 'DOMAIN_MISMATCH'],
    [{ maxAge: 600 }, 'INVALID_PROOF'],
    [{ request: {} }, 'UNSUPPORTED_FORMAT'],
    [{ ...sessionOf('two'), holderBinding: 'none' }, 'HOLDER_MISMATCH'],
    [{ sessionTranscript: encodeCbor(new CborTag(24, session.sessionTranscript)) }, 'INVALID_INPUT'],
    [{ sessionTranscript: Buffer.concat([session.sessionTranscript, Buffer.from([0])]) }, 'INVALID_INPUT'],
    [{ sessionTranscript: '' }, 'INVALID_INPUT'],
    [{ at: inDays(31) }, 'EXPIRED'],
    [{ trustedIssuers: ['CN=Other,C=DE'] }, 'UNTRUSTED_ISSUER'],
  ])('fails a verifier who asks for %j', async (options, code) => {
    expect(codesOf(await verify(response, options))).toEqual([code]);
  });

  it('is the only answer to a transcript', async () => {
    const token = await tw.issue({ format: 'vc-jwt', issuer: holder, subject: { id: holder, a: 1 } }).getOrThrow();
    const { encoded } = await tw.present({ credentials: [token], holder, challenge: 'old' }).getOrThrow();
    expect(codesOf(await verify(encoded))).toEqual(['UNSUPPORTED_FORMAT']);
    expect(codesOf(await verify(mdl.encoded))).toEqual(['HOLDER_MISMATCH']);
  });

  it.each([
    ['no "deviceSigned"', (document) => document.delete('deviceSigned'), 'HOLDER_MISMATCH'],
    ['an empty "deviceAuth"', (document) => deviceAuthOf(document).clear(), 'HOLDER_MISMATCH'],
    [
      'both a signature and a MAC',
      (document) => deviceAuthOf(document).set('deviceMac', createMac0(Buffer.alloc(32), { payload: Buffer.alloc(1) })),
      'HOLDER_MISMATCH',
    ],
    [
      'a MAC of 64 bits',
      (document) => {
        deviceAuthOf(document).clear();
        deviceAuthOf(document).set('deviceMac', [encodeCbor(new Map([[1, 4]])), new Map(), null, Buffer.alloc(8)]);
      },
      'INVALID_PROOF',
    ],
    ['a device key off its curve', (document) => document.set('issuerSigned', decode(offCurve)), 'INVALID_INPUT'],
    ['another docType beside the signed one', (document) => document.set('docType', 'other'), 'INVALID_PROOF'],
  ])('is refused with %s', async (_name, change, code) => {
    expect(codesOf(await verify(inDocument(response, change)))).toEqual([code]);
  });

  it('is refused with no document, or a status that is an error', async () => {
    for (const change of [(top) => top.delete('documents'), (top) => top.set('status', 10)])
      expect(codesOf(await verify(edited(response, change)))).toEqual(['INVALID_INPUT']);
  });

  it('may carry the payload of its signature, but not that of another session', async () => {
    const attached = inDocument(response, (document) => {
      deviceAuthOf(document).get('deviceSignature')[2] = authenticated(embedCbor(new Map()));
    });
    expect((await verify(attached)).valid).toBe(true);
    expect(codesOf(await verify(attached, sessionOf('two')))).toEqual(['HOLDER_MISMATCH']);
  });

  it('needs each document to be authenticated in this session, each by its own key', async () => {
    const other = await issue();
    const joinedWith = async (options) => {
      const [document] = decode(await present([other], options)).get('documents');
      return verify(edited(response, (top) => top.get('documents').push(document)));
    };
    expect((await joinedWith(session)).credentials).toHaveLength(2);
    expect(codesOf(await joinedWith(sessionOf('two')))).toEqual(['HOLDER_MISMATCH']);
  });

  it('holds no more documents than "maxItems"', async () => {
    const small = await build((b) => b.limits({ maxItems: 1 }));
    onTestFinished(() => small.close());
    const two = await present([mdl, mdl], { holder: owner });
    expect(codesOf(await small.verifyPresentation(two, session))).toEqual(['LIMIT_EXCEEDED']);
  });

  it('has one bound on its items, however they are spread over elements', async () => {
    const large = await present([withElement('list', Array(130_000).fill(0))], { holder: owner });
    expect((await verify(large)).valid).toBe(true);
    const twice = edited(large, (top) => top.get('documents').push(top.get('documents')[0]));
    expect(codesOf(await verify(twice))).toEqual(['LIMIT_EXCEEDED']);
  });
});

describe('an element that only the device signed', () => {
  const nameSpaces = embedCbor(cborMap({ [NS]: cborMap({ age_over_21: true }) }));
  const withClaim = (encoded, isSigned = true) =>
    inDocument(encoded, (document) => {
      document.get('deviceSigned').set('nameSpaces', nameSpaces);
      if (isSigned)
        signAgain(deviceAuthOf(document).get('deviceSignature'), device.privateKey, authenticated(nameSpaces));
    });

  it('stays out of the subject, and is nonconforming unless the issuer authorised it', async () => {
    const result = await verify(withClaim(response));
    expect(result.credentials[0].subject).toEqual({ [NS]: ELEMENTS });
    expect(result.credentials[0].document.deviceSigned).toEqual({ [NS]: { age_over_21: true } });
    expect(doubtsOf(result)).toEqual([expect.stringMatching(/did not authorise/)]);
  });

  it.each([{ nameSpaces: [NS] }, { dataElements: cborMap({ [NS]: ['age_over_21'] }) }])(
    'can be authorised by the issuer: %#',
    async (authorised) => {
      const encoded = reissued(mdl, (mso) => mso.get('deviceKeyInfo').set('keyAuthorizations', cborMap(authorised)));
      expect((await verify(withClaim(await present([encoded], { holder: owner })), { strict: true })).errors).toEqual(
        [],
      );
    },
  );

  it('cannot be added by another', async () => {
    expect(codesOf(await verify(withClaim(response, false)))).toEqual(['HOLDER_MISMATCH']);
  });
});
