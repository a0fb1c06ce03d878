import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { createFakeFetch, createParties } from '../src/index.js';

const URL = 'https://schemas.example/person.json';
const person = {
  type: 'object',
  required: ['age', 'tags'],
  additionalProperties: false,
  properties: {
    age: { type: 'integer', minimum: 18 },
    tags: { type: 'array', minItems: 1, items: { type: 'string' } },
    email: { type: 'string', format: 'email' },
  },
};
const whole = {
  $ref: '#/$defs/vc',
  $defs: { vc: { required: ['issuer'], properties: { credentialSubject: { ...person, additionalProperties: true } } } },
};
const good = { age: 30, tags: ['one'] };
/** Without a digest, RDF has one spelling for a list of one, and a schema must take it for that list. */
const inRdf = (format) => (format === 'vc-ld' ? { ...good, tags: 'one' } : good);
const faults = ({ errors }) => errors.map(({ code, path }) => `${code} ${path}`);

/** The issuer's copy of the schema allows anything, so that the verifier's is what is tested. */
async function setUp(schema, routes = {}) {
  const fetch = createFakeFetch({ [URL]: schema, ...routes });
  const lax = await createParties({ configure: (b) => b.schemas({ [URL]: { type: 'object' } }) });
  const strict = await createParties({ configure: (b) => b.http({ fetch }) });
  const verify = async (subject, request = {}, options = {}) =>
    strict.verifier.tw.verify(await lax.issuer.issue({ format: 'vc-jwt', subject, schema: URL, ...request }), options);
  return { ...strict, fetch, verify };
}

describe.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('in %s', (format) => {
  it.each([
    ['the subject', person],
    ['the credential', whole],
  ])('a schema of %s is checked at issue and verify', async (_, schema) => {
    const { issuer, verify, fetch } = await setUp(schema);
    expect((await verify(inRdf(format), { format, proof: { subjectDigest: false } })).errors).toEqual([]);
    expect(faults(await verify({ ...good, age: 3, email: 'x' }, { format }))).toEqual([
      'SCHEMA_VIOLATION /credentialSubject/age',
      'SCHEMA_VIOLATION /credentialSubject/email',
    ]);
    expect(fetch.requests).toHaveLength(1);
    await issuer.issue({ format, schema: URL, subject: good });
    for (const subject of [{ age: 30 }, { age: 30, tags: 'one' }])
      await expect(issuer.issue({ format, schema: URL, subject })).rejects.toThrow('/credentialSubject/tags');
  });

  it("the verifier's own schema checks and shapes the subject", async () => {
    const { verify } = await setUp(person);
    const schema = v.object({ tags: v.array(v.string()), age: v.pipe(v.number(), v.maxValue(40)) });
    const request = { format, proof: { subjectDigest: false } };
    expect((await verify(inRdf(format), request, { schema })).credential.subject).toEqual(good);
    expect(faults(await verify({ ...inRdf(format), age: 50 }, request, { schema }))).toEqual([
      'SCHEMA_VIOLATION /credentialSubject/age',
    ]);
  });
});

it("a withheld claim fits the issuer's schema, but not the verifier's", async () => {
  const { issuer, holder, verifier } = await setUp({ oneOf: [person, { required: ['other'] }] });
  const credential = await issuer.issue({ format: 'sd-jwt-vc', schema: URL, subject: good });
  const shown = await holder.present([credential], { reveal: ['tags'] });
  expect(await verifier.check(shown)).toMatchObject({ valid: true, warnings: [{ code: 'CHECK_WAIVED' }] });
  const { challenge, domain } = verifier;
  const result = await verifier.tw.verifyPresentation(shown, {
    challenge,
    domain,
    schema: v.object({ age: v.number() }),
  });
  expect(faults(result)).toEqual(['SCHEMA_VIOLATION /credentialSubject/age']);
});

it.each([
  'http://json-schema.org/draft-07/schema#',
  'https://json-schema.org/draft/2019-09/schema',
  'https://json-schema.org/draft/2020-12/schema',
])('%s follows references', async ($schema) => {
  const { verify } = await setUp({ $schema, $ref: 'whole.json' }, { 'https://schemas.example/whole.json': whole });
  expect((await verify(good)).errors).toEqual([]);
  expect(faults(await verify({ tags: ['a'] }))).toEqual(['SCHEMA_VIOLATION /credentialSubject/age']);
});

const doubling = Object.fromEntries(
  Array.from({ length: 60 }, (_, n) => [
    n,
    n === 59 ? { type: 'object' } : { allOf: [0, 1].map(() => ({ $ref: `#/$defs/${n + 1}` })) },
  ]),
);
it.each([
  ['an outage', new Response('', { status: 503 }), 'indeterminate'],
  ['an error page', { error: 'no' }, 'indeterminate'],
  ['an unknown draft', { $schema: 'https://example.com/mine' }, 'indeterminate'],
  ['a reference to itself', { $ref: '#' }, 'indeterminate'],
  ['code in its "$id"', { $id: 'https://schemas.example/a*/return(true);/*', required: ['age'] }, 'invalid'],
  ['a pattern that backtracks', { properties: { name: { pattern: '^(a+)+$' } } }, 'invalid'],
  ['a lookahead', { properties: { name: { pattern: '^(?!b)' } } }, 'valid'],
  ['"$async"', { $async: true, required: ['age'] }, 'invalid'],
  ['an inherited name', { required: ['toString'] }, 'invalid'],
])('a schema with %s gets an answer', async (_, schema, outcome) => {
  const { verify } = await setUp(schema);
  expect((await verify({ name: `${'a'.repeat(60)}!` })).outcome).toBe(outcome);
});

const names = (length) => Array.from({ length }, (_, n) => `n${n}`);
it.each([
  ['references that double', { $ref: '#/$defs/0', $defs: doubling }, {}],
  ['many faults of one keyword', { properties: { list: { items: { required: names(500) } } } }, Array(500).fill({})],
  ['many values of a wrong type', { properties: { list: { items: { type: 'string' } } } }, Array(100_000).fill(1)],
  [
    'faults under a long name',
    { properties: { list: { additionalProperties: { items: false } } } },
    { ['~'.repeat(1e5)]: names(100) },
  ],
])('%s are stopped by a count, before the clock or the heap', async (_, schema, list) => {
  const { errors } = await (await setUp(schema)).verify({ list });
  expect(errors).toMatchObject([{ code: 'SCHEMA_UNAVAILABLE', message: expect.stringContaining('too many steps') }]);
});

it('a pattern that is too large for linear matching still counts', async () => {
  const { verify } = await setUp({ properties: { name: { pattern: `^${'a{1000}'.repeat(11)}$` } } });
  expect((await verify({ name: 'a'.repeat(11_000) })).outcome).toBe('valid');
  expect((await verify({ name: 'a' })).outcome).toBe('invalid');
});

it('a fetched schema must match its digest', async () => {
  const { verify } = await setUp(person);
  const named = (text) => ({
    schema: { id: URL, type: 'JsonSchema', digestSRI: `sha384-${createHash('sha384').update(text).digest('base64')}` },
  });
  expect((await verify(good, named(JSON.stringify(person)))).outcome).toBe('valid');
  expect((await verify(good, named('other'))).outcome).toBe('indeterminate');
});

it('a schema that comes as a credential counts only while that is valid', async () => {
  const { issuer, verify, fetch, clock } = await setUp(person);
  const subject = { type: 'JsonSchema', jsonSchema: person };
  const carrier = await issuer.issue({
    format: 'vc-jwt',
    type: 'JsonSchemaCredential',
    subject,
    expiresIn: { days: 1 },
  });
  fetch.route(URL, carrier.encoded);
  const request = { schema: { id: URL, type: 'JsonSchemaCredential' } };
  expect((await verify(good, request)).errors).toEqual([]);
  expect((await verify({ ...good, age: 1 }, request)).outcome).toBe('invalid');
  clock.advance({ days: 2 });
  expect((await verify(good, request)).outcome).toBe('indeterminate');
});

it("an untrusted issuer's schema is not fetched", async () => {
  const { verify, fetch } = await setUp(person);
  expect((await verify(good, {}, { trustedIssuers: [] })).outcome).toBe('invalid');
  expect(fetch.requests).toEqual([]);
});

describe("another vendor's schema type", () => {
  const typed = (type) => ({ schema: { id: URL, type }, checkSchema: false });

  it.each([
    'FullJsonSchemaValidator2021',
    '1EdTechJsonSchemaValidator2019',
    'https://purl.imsglobal.org/spec/vccs/v1p0/context.json#1EdTechJsonSchemaValidator2019',
    'JsonSchemaValidator2019',
    'JsonSchema2023',
  ])('%s is checked as JSON Schema', async (type) => {
    const { verify } = await setUp(whole);
    expect((await verify(good, typed(type), { strict: true })).errors).toEqual([]);
    expect(faults(await verify({ ...good, age: 3 }, typed(type)))).toEqual(['SCHEMA_VIOLATION /credentialSubject/age']);
  });

  it('that is not JSON Schema leaves the verdict open, and no copy is advised', async () => {
    const { outcome, errors } = await (await setUp(whole)).verify(good, typed('ShaclValidator2017'));
    expect([outcome, errors[0].message]).toEqual(['indeterminate', expect.stringContaining('ShaclValidator2017')]);
    expect(errors[0].message).not.toContain('.schemas(');
  });
});
