import { describe, expect, it } from 'vitest';
import { ENCODINGS, expectRefused, expectValid, FORMATS, setUp } from './fixtures/parties.js';
import { createSigner, digest, NOW, TOKENS } from './fixtures/tokens.js';

const { issuer, holder, verifier } = await setUp();
const strangers = await setUp();
const audience = { challenge: verifier.challenge, domain: verifier.domain };

describe.each(ENCODINGS)('$format in data model $dataModel', async (encoding) => {
  const good = await issuer.issue(encoding);

  it('is accepted from its holder, for one challenge and domain', async () => {
    const shown = await holder.present([good]);
    expect(expectValid(await verifier.check(shown))).toMatchObject({
      holder: holder.did,
      credentials: [{ subject: good.subject }],
    });
    expectRefused(await verifier.tw.verifyPresentation(shown, { ...audience, challenge: 'new' }), 'CHALLENGE_MISMATCH');
    expectRefused(
      await verifier.tw.verifyPresentation(shown, { ...audience, domain: 'other.example' }),
      'DOMAIN_MISMATCH',
    );
    expectRefused(await verifier.tw.verifyPresentation(shown, {}), 'INVALID_INPUT');
    expectRefused(await verifier.check(await holder.present([good], { challenge: null })), 'CHALLENGE_MISMATCH');
  });

  it('is refused from a thief', async () => {
    expectRefused(await verifier.check(await strangers.holder.present([good], audience)), 'HOLDER_MISMATCH');
  });

  it('is refused by default when it names no subject', async () => {
    const bearer = await issuer.issue({ ...encoding, subject: { id: undefined, seat: '7A' } });
    const shown = await holder.present([bearer]);
    expectRefused(await verifier.check(shown), 'HOLDER_MISMATCH');
    expectValid(await verifier.tw.verifyPresentation(shown, { ...audience, holderBinding: 'allowBearer' }));
  });

  it('cannot reveal a claim that it lacks', async () => {
    await expect(holder.present([good], { reveal: ['nmae'] })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});

it.each(['vc-ld', 'vc-jwt'])('names a format that can hide claims when %s cannot', async (format) => {
  const credentials = [await issuer.issue({ format }), await issuer.issue({ format: 'sd-jwt-vc' })];
  for (const reveal of [['name'], []])
    await expect(holder.present(credentials, { reveal })).rejects.toMatchObject({
      code: 'DISCLOSURE_NOT_SUPPORTED',
      message: expect.stringContaining('sd-jwt-vc'),
    });
});

it.each(['vc-ld', 'vc-jwt'])('holds mixed formats in %s', async (format) => {
  const credentials = await Promise.all(FORMATS.map((each) => issuer.issue({ format: each })));
  const result = expectValid(await verifier.check(await holder.present(credentials, { format })));
  expect(result.credentials.map((credential) => credential.format)).toEqual(FORMATS);
});

it.each(Object.entries(TOKENS))('binds a %s that names its subject in "sub" alone', async (_name, token) => {
  const credentials = [token(createSigner(), { claims: { sub: holder.did } })];
  expectValid(await verifier.tw.verifyPresentation(await holder.present(credentials), audience));
  const stolen = await strangers.holder.present(credentials, audience);
  expectRefused(
    await verifier.tw.verifyPresentation(stolen, { ...audience, holderBinding: 'allowBearer' }),
    'HOLDER_MISMATCH',
  );
});

it("names a bound key's holder by the key, where the subject's DID does not list it", async () => {
  const [signer, device] = [createSigner(), createSigner()];
  const token = TOKENS['dc+sd-jwt'](signer, { claims: { sub: holder.did, cnf: { jwk: device.jwk } } });
  const binding = { iat: NOW, nonce: audience.challenge, aud: audience.domain, sd_hash: digest(token) };
  const shown = token + device.jwt({ typ: 'kb+jwt', kid: undefined }, binding);
  expect(expectValid(await verifier.tw.verifyPresentation(shown, audience)).holder).toMatch(/^did:jwk:/);
});
