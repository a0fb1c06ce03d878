import { keyPair } from '@trustweave/real-components';
import { describe, expect, it } from 'vitest';
import { codesOf, ELEMENTS, holder, issue, MDL, NS, newHolder, present, session, sessionOf, tw } from './parties.js';

const mdl = await issue();
const OVER_18 = [[NS, 'age_over_18']];
const tryPresent = (request) => tw.present({ credentials: [mdl], holder, ...session, ...request });

it('shows the chosen elements and nothing of the others, with no check waived', async () => {
  const response = await present([mdl], { reveal: OVER_18 });
  const bytes = Buffer.from(response, 'base64url');
  expect(bytes.includes('family_name')).toBe(false);
  const options = { ...session, strict: true, trustedIssuers: [mdl.issuer] };
  const inText = { ...options, sessionTranscript: Buffer.from(session.sessionTranscript).toString('base64url') };
  for (const result of [await tw.verifyPresentation(response, options), await tw.verifyPresentation(bytes, inText)]) {
    expect(result).toMatchObject({ valid: true, warnings: [], holder: expect.stringMatching(/^did:jwk:/) });
    expect(result.credentials.map(({ subject }) => subject)).toEqual([{ [NS]: { age_over_18: true } }]);
    expect((await tw.verify(result.credentials[0].encoded)).valid).toBe(true);
  }
});

it.each([
  [undefined, { [NS]: ELEMENTS }],
  [[[NS]], { [NS]: ELEMENTS }],
  [[], {}],
])('with reveal %j', async (reveal, subject) => {
  const result = await tw.verifyPresentation(await present([mdl], { reveal }), session);
  expect(result.credentials[0].subject).toEqual(subject);
});

it.each(['Ed25519', 'P-384'])('works with a device key on %s', async (algorithm) => {
  const id = await newHolder(algorithm);
  const response = await present([await issue({ subject: { id, [NS]: ELEMENTS } })], { holder: id });
  expect((await tw.verifyPresentation(response, session)).errors).toEqual([]);
});

it('holds several documents, each with its own choice', async () => {
  const card = await issue({ type: 'org.example.card', subject: { id: holder, 'org.example': { a: 1, b: 2 } } });
  const response = await present([mdl, card], { reveal: [...OVER_18, ['org.example', 'b']] });
  const { credentials } = await tw.verifyPresentation(response, session);
  expect(credentials.map(({ types, subject }) => [types, subject])).toEqual([
    [[MDL], { [NS]: { age_over_18: true } }],
    [['org.example.card'], { 'org.example': { b: 2 } }],
  ]);
});

it('is kept in a wallet, found by its type and presented from there', async () => {
  const wallet = await tw.wallet({ holder }).getOrThrow();
  await wallet.store(Buffer.from(mdl.encoded, 'base64url'));
  const found = await wallet.query((q) => q.byType(MDL).byIssuer(mdl.issuer).valid());
  expect(found).toMatchObject([{ format: 'mdoc', encoded: mdl.encoded, subject: mdl.subject }]);
  expect((await tw.verifyPresentation(await present(found, { reveal: OVER_18 }), session)).valid).toBe(true);
});

describe('a device MAC', async () => {
  const [reader, other] = [0, 1].map(() => keyPair('ec', { namedCurve: 'P-256' }));
  const response = await present([mdl], { readerKey: reader.publicJwk });
  const verify = ({ privateKey }, options = session) =>
    tw.verifyPresentation(response, { ...options, readerKey: privateKey.export({ format: 'jwk' }) });

  it('holds for the key of the reader', async () => {
    expect(Buffer.from(response, 'base64url').includes('deviceMac')).toBe(true);
    expect((await verify(reader)).errors).toEqual([]);
  });

  it('fails for another key, curve or session', async () => {
    expect(codesOf(await verify(other))).toEqual(['HOLDER_MISMATCH']);
    expect(codesOf(await verify(keyPair('ec', { namedCurve: 'P-384' })))).toEqual(['HOLDER_MISMATCH']);
    expect(codesOf(await verify(reader, sessionOf('two')))).toEqual(['HOLDER_MISMATCH']);
  });

  it('cannot be checked with no key', async () => {
    const result = await tw.verifyPresentation(response, session);
    expect([result.outcome, codesOf(result)]).toEqual(['indeterminate', ['KEY_NOT_FOUND']]);
  });
});

it('is not presented without a transcript, with a challenge, or by another holder', async () => {
  const token = await tw.issue({ format: 'vc-jwt', issuer: holder, subject: { id: holder, a: 1 } }).getOrThrow();
  const privileged = await issue({ subject: { id: holder, [NS]: { driving_privileges: [{ a: 1 }, { a: 2 }] } } });
  for (const [request, code] of [
    [{ sessionTranscript: undefined }, 'INVALID_INPUT'],
    [{ sessionTranscript: undefined, challenge: 'abc', domain: 'shop.example' }, 'INVALID_INPUT'],
    [{ sessionTranscript: 'not base64url!' }, 'INVALID_INPUT'],
    [{ challenge: 'abc' }, 'INVALID_INPUT'],
    [{ holder: await newHolder() }, 'HOLDER_MISMATCH'],
    [{ credentials: [mdl, token] }, 'UNSUPPORTED_OPERATION'],
    [{ credentials: [token] }, 'UNSUPPORTED_OPERATION'],
    [{ credentials: [privileged], reveal: [[NS, 'driving_privileges', 0]] }, 'DISCLOSURE_NOT_SUPPORTED'],
  ])
    expect((await tryPresent(request)).error?.code, JSON.stringify(request)).toBe(code);
});
