import { describe, expect, it } from 'vitest';
import { TrustWeave } from '../src/index.js';

/** A format whose answers say what they prove, so that only the pipeline's part is under test. */
const provider = {
  kind: 'proof',
  name: 'answering',
  create: () => ({
    capabilities: { presentation: true, selectiveDisclosure: true, zeroKnowledge: true, predicates: true },
    recognizes: (encoded) => encoded.shows !== undefined,
    load: async () => ({
      open: async ({ shows: { issuer, keyId, ends } }) => ({
        kind: 'answer',
        prove: async ({ nonce }) => ({
          challenge: nonce,
          credentials: [
            {
              keyId,
              content: {
                issuer,
                validUntil: ends && new Date(ends),
                types: [],
                subjects: [{}],
                status: [],
                schemas: [],
                document: {},
              },
            },
          ],
        }),
      }),
    }),
  }),
};
const tw = await TrustWeave.build((b) => b.use(provider).proof('answering').did('web', { domain: 'issuer.example' }));
const { did } = await tw.createDid({ method: 'key' }).getOrThrow();
const answerOf = (issuer, keyId = `${issuer}/key`) => ({ shows: { issuer, keyId } });
const options = { request: { nonce: '1' }, challenge: '1', domain: null };
const codes = async (input, more = {}) =>
  (await tw.verifyPresentation(input, { ...options, ...more })).errors.map(({ code }) => code);

describe('an answer to a request', () => {
  it('has a holder whose name never comes again', async () => {
    const [first, second] = await Promise.all([0, 1].map(() => tw.verifyPresentation(answerOf(did), options)));
    expect(first).toMatchObject({
      valid: true,
      holder: expect.stringMatching(/^urn:uuid:/),
      credentials: [{ issuer: did }],
    });
    expect(second.holder).not.toBe(first.holder);
  });

  it.each([
    [{ request: undefined }, 'INVALID_INPUT'],
    [{ challenge: '2' }, 'CHALLENGE_MISMATCH'],
    [{ domain: 'verifier.example' }, 'DOMAIN_MISMATCH'],
    [{ maxAge: 60 }, 'INVALID_PROOF'],
    [{ trustedIssuers: ['did:example:other'] }, 'UNTRUSTED_ISSUER'],
  ])('fails with %j', async (more, code) => {
    expect(await codes(answerOf(did), more)).toEqual([code]);
  });

  it("must be proved under a key of the issuer's DID", async () => {
    for (const keyId of ['did:example:other/key', `${did}x/key`, 'key'])
      expect(await codes(answerOf(did, keyId))).toEqual(['ISSUER_MISMATCH']);
  });

  it('fails when a credential in it has expired', async () => {
    expect(await codes({ shows: { ...answerOf(did).shows, ends: '2020-01-01' } })).toEqual(['EXPIRED']);
  });

  it('fails once the issuer is deactivated', async () => {
    const issuer = await tw.createDid({ method: 'web' }).getOrThrow();
    expect(await codes(answerOf(issuer.did))).toEqual([]);
    await tw.deactivateDid(issuer.did).getOrThrow();
    expect(await codes(answerOf(issuer.did))).toEqual(['DID_DEACTIVATED']);
  });

  it('cannot be replaced by an ordinary presentation', async () => {
    const presentation = await tw.present({ credentials: [], holder: did, challenge: '1' }).getOrThrow();
    expect(await codes(presentation, { request: undefined })).toEqual([]);
    expect(await codes(presentation)).toEqual(['UNSUPPORTED_FORMAT']);
  });
});
