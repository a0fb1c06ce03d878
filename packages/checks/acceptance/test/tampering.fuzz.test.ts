import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { createStockParty } from './fixtures/digital-bazaar.js';
import { CONFORMING, DEPARTING, tw as keysVerifier, token } from './fixtures/key-shapes.js';
import { ENCODINGS, expectValid, setUp, UNDEFINED_TERMS, V2 } from './fixtures/parties.js';
import { RESPELLINGS, rewritten, SUBJECT, TERM, take } from './fixtures/respellings.js';
import { SUITE_SHAPES, signedIn } from './fixtures/suite-shapes.js';
import { createSigner, decode, encode } from './fixtures/tokens.js';
import { VENDOR_TOKENS } from './fixtures/vendor-tokens.js';
import { createVerifier } from './reading/signers.js';

const { issuer, verify } = await setUp();
const stock = await createStockParty();
const RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * 0.3) };
const [RDF, XSD] = ['http://www.w3.org/1999/02/22-rdf-syntax-ns#', 'http://www.w3.org/2001/XMLSchema#'];
const index = fc.noBias(fc.nat());

const byteEdit = fc
  .tuple(index, fc.nat(1), fc.uint8Array({ min: 32, max: 126, maxLength: 1 }))
  .map(([at, removed, added]) => (encoded) => {
    const bytes = Buffer.from(typeof encoded === 'string' ? encoded : JSON.stringify(encoded));
    return Buffer.concat([bytes.subarray(0, at % bytes.length), added, bytes.subarray((at % bytes.length) + removed)]);
  });

const membersOf = (value) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...membersOf(value[key])])
    : [];

const EDITS = [
  (owner, key) => (Array.isArray(owner) ? owner.splice(key, 1) : take(owner, key)),
  (owner, key, value) => Object.assign(owner, { [key]: value }),
  (owner, _key, value) => Object.assign(owner, { admin: value }),
  (owner, key) => Object.assign(owner, { [key]: [owner[key]] }),
  (owner, key) => Object.assign(owner, { [key]: [owner[key], owner[key]] }),
  (owner, key) => Object.assign(owner, { [key]: { '@set': [owner[key]] } }),
  (owner, key) => Object.assign(owner, { [key]: { '@value': owner[key] } }),
  (owner, key) => Object.assign(owner, { [key]: String(owner[key]) }),
  (owner, key) => Object.assign(owner, { [TERM + key]: take(owner, key) }),
  (owner, key) => Object.assign(owner, { '@nest': { [key]: take(owner, key) } }),
  (owner, key, _value, type) => Object.assign(owner, { [key]: { '@value': owner[key], '@type': type } }),
  (owner, key) => Object.assign(owner, { [key]: { '@value': owner[key], '@language': 'en' } }),
  (owner, key) => Object.assign(owner, { [key]: { '@list': [owner[key]] } }),
  (owner, key, _value, _type, name) =>
    Object.assign(owner, {
      '@context': [V2, UNDEFINED_TERMS, { [name]: '@nest' }],
      [name]: { [key]: take(owner, key) },
    }),
  (owner) => Array.isArray(owner) && owner.reverse(),
];

const structuralEdit = fc
  .tuple(
    index,
    index,
    fc.constantFrom(...EDITS),
    fc.oneof(fc.constantFrom(null, [], {}), fc.jsonValue({ maxDepth: 1 })),
    fc.constantFrom('@json', `${RDF}langString`, `${XSD}string`, `${XSD}boolean`, `${XSD}double`),
    fc.constantFrom('jws', 'signatureValue', 'proof', 'other'),
  )
  .map(([part, at, edit, value, ...words]) => (encoded) => {
    const change = (json) => edit(...membersOf(json)[at % membersOf(json).length], structuredClone(value), ...words);
    if (typeof encoded !== 'string') return rewritten(encoded, change);
    // The header, the payload or a disclosure: all but the signature.
    const segments = encoded.split(/[.~]/).filter((segment, position) => segment && position !== 2);
    const segment = segments[part % segments.length];
    return encoded.replace(segment, encode(rewritten(decode(segment), change)));
  });

const disclosureChoice = fc.array(index, { maxLength: 5 }).map((picks) => (encoded) => {
  const [token, ...disclosures] = encoded.split('~').slice(0, -1);
  return `${[token, ...picks.map((pick) => disclosures[pick % disclosures.length])].join('~')}~`;
});

const respelling = fc
  .constantFrom(...Object.values(RESPELLINGS))
  .map((respell) => (encoded) => rewritten(encoded, respell));

const meaningOf = ({ id, types, issuer: by, validFrom, validUntil }) => ({
  id,
  types: types.toSorted(),
  by,
  validFrom,
  validUntil,
});

describe.each([
  ...ENCODINGS.map((encoding) => ({ ...encoding, by: 'us' })),
  ...ENCODINGS.slice(0, 2).map((encoding) => ({ ...encoding, by: '@digitalbazaar/vc' })),
  { format: 'vc-ld', dataModel: '2.0', proof: { suite: 'eddsa-jcs-2022' }, by: 'us' },
  { format: 'sd-jwt-vc', dataModel: '2.0', proof: { suite: 'vc+sd-jwt' }, by: 'us' },
])(
  'no change to $format $dataModel $proof.suite signed by $by is valid with other claims',
  async ({ by, ...encoding }) => {
    let { encoded } = await issuer.issue({ ...encoding, subject: SUBJECT, expiresIn: { days: 1 } });
    if (by !== 'us') encoded = await stock.issue(rewritten({ ...encoded, issuer: stock.did }, (c) => take(c, 'proof')));
    const signed = expectValid(await verify(encoded)).credential;
    const edits = {
      bytes: byteEdit,
      structure: structuralEdit,
      ...(encoding.format === 'sd-jwt-vc' && { disclosures: disclosureChoice }),
      ...(encoding.format === 'vc-ld' && {
        'spelling and structure': fc.tuple(respelling, structuralEdit).map(
          ([first, second]) =>
            (input) =>
              second(first(input)),
        ),
      }),
    };

    it.each(Object.entries(edits))('in its %s', async (_name, arbitrary) => {
      const property = fc.asyncProperty(arbitrary, async (edit) => {
        const result = await verify(edit(encoded));
        expect(result.errors.map(({ code }) => code)).not.toContain('INTERNAL_ERROR');
        if (!result.valid) return;
        expect(meaningOf(result.credential)).toEqual(meaningOf(signed));
        // The holder of an SD-JWT may show less, and nothing else.
        if (encoding.format === 'sd-jwt-vc') expect(signed.subjects).toMatchObject(result.credential.subjects);
        else expect(result.credential.subjects).toEqual(signed.subjects);
      });
      await fc.assert(property, RUNS);
    });
  },
);

it.each(Object.entries(VENDOR_TOKENS))('no change to %s is valid with other claims', async (_name, [, make]) => {
  const encoded = make(createSigner());
  const signed = expectValid(await verify(encoded)).credential;
  const tildes = fc.constantFrom(
    (token) => `${token}~`,
    (token) => token.replace(/~$/, ''),
    (token) => token.replace(/~.*/, '~'),
  );
  const property = fc.asyncProperty(fc.oneof(byteEdit, structuralEdit, tildes), async (edit) => {
    const result = await verify(edit(encoded));
    expect(result.errors.map(({ code }) => code)).not.toContain('INTERNAL_ERROR');
    if (!result.valid) return;
    expect([meaningOf(result.credential), result.credential.format]).toEqual([meaningOf(signed), signed.format]);
    expect(signed.subjects).toMatchObject(result.credential.subjects);
  });
  await fc.assert(property, RUNS);
});

describe("no change to another vendor's keys or suites is valid with other claims", async () => {
  const suitesVerifier = await createVerifier();
  afterAll(() => suitesVerifier.close());
  const shapes = Object.entries({ ...CONFORMING, ...DEPARTING }).map(([name, [did, kid]]) => [
    name,
    token(did, kid),
    keysVerifier,
  ]);
  for (const [name, [suite, own]] of Object.entries(SUITE_SHAPES))
    shapes.push([name, await signedIn(suite, own), suitesVerifier]);

  it.each(shapes)('with %s', async (_name, encoded, tw) => {
    const signed = expectValid(await tw.verify(encoded)).credential;
    const property = fc.asyncProperty(fc.oneof(byteEdit, structuralEdit), async (edit) => {
      const result = await tw.verify(edit(encoded));
      expect(result.errors.map(({ code }) => code)).not.toContain('INTERNAL_ERROR');
      if (result.valid)
        expect([meaningOf(result.credential), result.credential.subjects]).toEqual([
          meaningOf(signed),
          signed.subjects,
        ]);
    });
    await fc.assert(property, RUNS);
  });
});
