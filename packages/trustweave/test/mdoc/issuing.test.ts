import { CborTag } from '@trustweave/kms/cose';
import { keyPair } from '@trustweave/real-components';
import { expect, it } from 'vitest';
import { itemsOf, msoOf } from './edits.js';
import { decode, ELEMENTS, holder, issue, MDL, NOW, NS, newHolder, root, signer, tryIssue, tw } from './parties.js';

const PID = 'eu.europa.ec.eudi.pid.1';
const withElements = (elements, namespace = NS) => ({ subject: { id: holder, [namespace]: elements } });
const tagged = (tag, value) => expect.objectContaining({ tag, value });
const itemsIn = ({ encoded }, namespace = NS) => itemsOf(decode(encoded), namespace).map(({ value }) => decode(value));
const valuesIn = (mdoc, namespace = NS) =>
  Object.fromEntries(itemsIn(mdoc, namespace).map((item) => [item.get('elementIdentifier'), item.get('elementValue')]));

it('gives the view that a verifier finds, from text or bytes, without the id of the holder', async () => {
  const mdl = await issue();
  expect(mdl).toMatchObject({ format: 'mdoc', types: [MDL], issuer: 'CN=Signer,C=DE', validFrom: NOW });
  expect(mdl.subject).toEqual({ [NS]: ELEMENTS });
  const bytes = Buffer.from(mdl.encoded, 'base64url');
  expect(bytes.includes(holder)).toBe(false);
  for (const input of [mdl.encoded, bytes, Buffer.from(`${mdl.encoded}\n`)]) {
    const result = await tw.verify(input, { strict: true, trustedIssuers: [mdl.issuer] });
    expect(result.errors).toEqual([]);
    expect({ ...result.credential }).toEqual({ ...mdl });
  }
});

it('writes the standard elements of a licence in their CBOR types, and reads them back', async () => {
  const elements = {
    birth_date: '1990-01-31',
    issue_date: '2024-02-29T10:00:00Z',
    expiry_date: '2034-02-28',
    portrait: '_9j_4A',
    biometric_template_face: 'AQI',
    height: 170,
    driving_privileges: [{ vehicle_category_code: 'B', issue_date: '2010-05-01', codes: [{ code: '78' }] }],
  };
  const mdl = await issue(withElements(elements));
  const { driving_privileges, ...values } = valuesIn(mdl);
  expect(values).toEqual({
    birth_date: tagged(1004, '1990-01-31'),
    issue_date: tagged(0, '2024-02-29T10:00:00Z'),
    expiry_date: tagged(1004, '2034-02-28'),
    portrait: Buffer.from([0xff, 0xd8, 0xff, 0xe0]),
    biometric_template_face: Buffer.from([1, 2]),
    height: 170,
  });
  expect(driving_privileges[0].get('issue_date')).toEqual(tagged(1004, '2010-05-01'));
  expect((await tw.verify(mdl)).credential.subject).toEqual({ [NS]: elements });
});

it('writes those of a PID, with times in whole seconds and UTC', async () => {
  const given = {
    birth_date: new Date('1990-01-31'),
    issuance_date: '2024-01-01T12:00:00.750+02:00',
    nationality: 'DE',
  };
  const pid = await issue({ type: PID, ...withElements(given, PID) });
  expect(valuesIn(pid, PID).birth_date).toBeInstanceOf(CborTag);
  expect(pid.subject[PID]).toEqual({
    birth_date: '1990-01-31',
    issuance_date: '2024-01-01T10:00:00Z',
    nationality: ['DE'],
  });
});

it('guesses no type in another namespace, and takes those that it is told', async () => {
  const elements = { birth_date: '1990-01-31', joined: '2020-01-01', logo: 'AQI', share: 0.5, more: { a: [null] } };
  const elementTypes = [
    { path: ['org.example', 'joined'], type: 'full-date' },
    { path: ['org.example', 'logo'], type: 'bytes' },
  ];
  const card = await issue({
    type: 'org.example.card',
    ...withElements(elements, 'org.example'),
    proof: { elementTypes },
  });
  expect(valuesIn(card, 'org.example')).toMatchObject({
    birth_date: '1990-01-31',
    joined: tagged(1004, '2020-01-01'),
    logo: Buffer.from([1, 2]),
  });
  expect((await tw.verify(card)).credential.subject).toEqual({ 'org.example': elements });
});

it('salts each element, and numbers them in no fixed order', async () => {
  const many = withElements(Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`e${index}`, true])));
  const [one, other] = [itemsIn(await issue(many)), itemsIn(await issue(many))];
  const ids = (items) => items.map((item) => item.get('digestID'));
  expect(ids(one)).not.toEqual(ids(other));
  expect(ids(one).toSorted((a, b) => a - b)).toEqual([...Array(20).keys()]);
  expect(new Set([...one, ...other].map((item) => item.get('random').toString('hex'))).size).toBe(40);
});

it('leaves the root out, signs no later than it starts, and by default lasts as long as the chain', async () => {
  const validFrom = new Date(NOW.getTime() - 3_600_250);
  const mdl = await issue({ certificates: signer.pem + root.pem, validFrom, expiresIn: undefined });
  const issuerSigned = decode(mdl.encoded);
  expect(issuerSigned.get('issuerAuth')[1].get(33).toString('base64')).toBe(signer.der);
  const start = tagged(0, new Date(NOW.getTime() - 3_601_000).toISOString().replace('.000', ''));
  expect(Object.fromEntries(msoOf(issuerSigned).get('validityInfo'))).toMatchObject({
    signed: start,
    validFrom: start,
  });
  expect(Math.round((mdl.validUntil - NOW) / 86_400_000)).toBe(59);
});

it('binds to a "holderKey" at its full width, though it starts with a zero byte', async () => {
  let holderKey = keyPair('ec', { namedCurve: 'P-256' }).publicJwk;
  while (Buffer.from(holderKey.x, 'base64url')[0] !== 0) holderKey = keyPair('ec', { namedCurve: 'P-256' }).publicJwk;
  const mdl = await issue({ subject: { [NS]: ELEMENTS }, holderKey });
  expect((await tw.verify(mdl)).credential.document.deviceKeyInfo).toEqual({ deviceKey: holderKey });
});

it.each([
  ['no certificates', { certificates: undefined }, /needs "certificates"/],
  ['no device key', { subject: { [NS]: ELEMENTS } }, /device key/],
  ['a secp256k1 device key', { subject: { id: await newHolder('secp256k1'), [NS]: ELEMENTS } }, /secp256k1/],
  ['two types', { type: [MDL, PID] }, /exactly one "type"/],
  ['a claim outside a namespace', { subject: { id: holder, name: 'Test' } }, /must be a namespace/],
  ['no element', { subject: { id: holder } }, /at least one/],
  ['a schema', { schema: 'https://example.org/schema' }, /no place for "credentialSchema"/],
  ['"alwaysDisclosed"', { alwaysDisclosed: [[NS, 'family_name']] }, /alwaysDisclosed/],
  ['a challenge', { proof: { challenge: 'abc' } }, /challenge/],
  ['a type for no element', { proof: { elementTypes: [{ path: [NS, 'logo'], type: 'bytes' }] } }, /elementTypes/],
  ['a start before the certificate', { validFrom: '2020-01-01' }, /cannot start before/],
  ['less than a second of life', { expiresIn: { seconds: 0.5 } }, /at least a second/],
  ['"false" for an age', withElements({ age_over_18: 'false' }), /true or false/],
  ['a day that does not exist', withElements({ birth_date: '1990-02-30' }), /birth_date/],
  ['a birth date at midnight elsewhere', withElements({ birth_date: new Date('1990-01-30T23:00Z') }), /must be a day/],
  ['a portrait as a data URL', withElements({ portrait: 'data:image/jpeg;base64,/9j/' }), /base64url/],
  ['another country than that of the signer', withElements({ issuing_country: 'FR' }), /certificate has "DE"/],
  ['a number for text', withElements({ document_number: 123 }), /must be text/],
])('refuses %s', async (_name, request, message) => {
  expect((await tryIssue(request)).error?.message).toMatch(message);
});
