import { describe, expect, it } from 'vitest';
import { createStockParty } from './fixtures/digital-bazaar.js';
import { expectRefused, expectValid, FORMATS, setUp, UNDEFINED_TERMS, V2 } from './fixtures/parties.js';
import { rewritten } from './fixtures/respellings.js';

const standard = await setUp();
const raised = await setUp({
  configure: (builder) => builder.limits({ maxBytes: 20e6, maxDepth: 128, maxCanonicalizationWork: 50_000 }),
});
const nested = (depth) => (depth === 0 ? 'leaf' : { child: nested(depth - 1) });
const numbered = (length) => Object.fromEntries(Array.from({ length }, (_, index) => [`n${index}`, index]));

it.each([
  ...FORMATS.map((format) => [format, 'maxBytes', { photo: 'x'.repeat(5.3e6) }]),
  ...FORMATS.map((format) => [format, 'maxDepth', nested(70)]),
  ['vc-ld', 'maxCanonicalizationWork', numbered(10_001)],
])('refuses %s past %s until the limit is raised', async (format, limit, subject) => {
  const problem = { code: 'LIMIT_EXCEEDED', message: expect.stringContaining(limit) };
  await expect(standard.issuer.issue({ format, subject })).rejects.toMatchObject(problem);
  const { encoded } = await raised.issuer.issue({ format, subject });
  expect(await standard.verify(encoded)).toMatchObject({ valid: false, errors: [problem] });
  expectValid(await raised.verify(encoded));
});

it.each([
  ['values', { subject: numbered(500) }, 'Ed25519'],
  ['selective statements', { subject: numbered(100), proof: { suite: 'ecdsa-sd-2023' } }, 'P-256'],
])("shares one allowance of %s among a presentation's credentials", async (_name, request, algorithm) => {
  const { issuer, holder } = standard;
  const { did } = await issuer.tw.createDid({ algorithm }).getOrThrow();
  const credential = await issuer.issue({ ...request, issuer: did });
  const { verifier } = await setUp({ configure: (builder) => builder.limits({ maxCanonicalizationWork: 700 }) });
  const check = async (count) =>
    verifier.tw.verifyPresentation(await holder.present(Array(count).fill(credential), { format: 'vc-jwt' }), {
      challenge: null,
      domain: null,
    });
  expectValid(await check(2));
  expectRefused(await check(6), 'LIMIT_EXCEEDED');
});

it('gives up on a small graph that is hard to canonicalize', async () => {
  const ids = Array.from({ length: 8 }, (_, index) => `_:n${index}`);
  const clique = ids.map((id) => ({ id, knows: ids.filter((other) => other !== id).map((other) => ({ id: other })) }));
  const shown = rewritten((await standard.issuer.issue()).encoded, (c) => Object.assign(c.proof, { knows: clique }));
  expectRefused(await standard.verify(shown), 'LIMIT_EXCEEDED');
});

it.each([
  ['a long array with a repeat', { list: [0, ...Array.from({ length: 3000 }, (_, index) => index)] }],
  [
    'many equal objects',
    { payments: Array.from({ length: 600 }, (_, day) => ({ day, amount: { unit: { code: 'EUR' } } })) },
  ],
])('accepts %s', async (_name, subject) => {
  expect(expectValid(await standard.verify(await standard.issuer.issue({ subject }))).credential.subject).toMatchObject(
    subject,
  );
});

const long = `urn:${'a'.repeat(1e6)}`;
it.each([
  [
    'a long id that many claims repeat',
    (c) => Object.assign(c.credentialSubject, numbered(30), { id: long, twice: [1, 1] }),
  ],
  [
    'proofs that are each within the limit',
    (c) =>
      Object.assign(c, {
        proof: Array(3)
          .fill({ ...c.proof, ...numbered(7000) })
          .map((proof, at) => ({ ...proof, at })),
      }),
  ],
  ['too many objects', (c) => Object.assign(c, { proof: undefined, list: Array(170_000).fill({}) })],
])('gives up on %s', async (_name, change) => {
  const { encoded } = await standard.issuer.issue({ proof: { subjectDigest: false } });
  expectRefused(await standard.verify(JSON.stringify(rewritten(encoded, change))), 'LIMIT_EXCEEDED');
});

it('gives up on a long text that many signed claims refer to', async () => {
  const credentialSubject = { first: { id: 'urn:a', long } };
  for (const name in numbered(30)) credentialSubject[name] = { id: 'urn:a' };
  const document = { '@context': [V2, UNDEFINED_TERMS], type: ['VerifiableCredential'], credentialSubject };
  expectRefused(await standard.verify(await (await createStockParty()).issue(document)), 'LIMIT_EXCEEDED');
});

it('neither issues nor opens an SD-JWT whose paths are far longer than itself', async () => {
  const request = { format: 'sd-jwt-vc', subject: { ['a'.repeat(20_000)]: numbered(1100) } };
  await expect(standard.issuer.issue(request)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expectRefused(await standard.verify(await raised.issuer.issue(request)), 'LIMIT_EXCEEDED');
});

describe('verifying never throws', () => {
  const { tw } = standard.verifier;
  const cyclic = { '@context': [] };
  cyclic.self = cyclic;
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const throwing = Object.defineProperty({}, 'proof', { enumerable: true, get: () => JSON.parse('{') });

  it.each(
    Object.entries({
      cyclic,
      throwing,
      revoked: revoked.proxy,
      symbol: Symbol('x'),
      deep: '['.repeat(1e6),
      bytes: Uint8Array.of(0xff, 0xfe, 0),
    }).map(([name, input]) => [name, () => input]),
  )('on %s input', async (_name, input) => {
    expect((await tw.verify(input())).valid).toBe(false);
    expect((await tw.verifyPresentation(input(), { challenge: null, domain: null })).valid).toBe(false);
  });
});
