import { describe, expect, it } from 'vitest';
import { expectRefused, expectValid, setUp } from './fixtures/parties.js';
import { createSigner, digest, disclosure, NOW, payloadOf, TOKENS } from './fixtures/tokens.js';

const { issuer, holder, verifier, verify } = await setUp();
const [signer, owner] = [createSigner(), createSigner()];

describe('disclosures', () => {
  it('withholds nested claims and elements', async () => {
    const subject = { address: { city: 'Porto', country: 'PT' }, passports: ['PT', 'BR'], age: 40 };
    const credential = await issuer.issue({ format: 'sd-jwt-vc', subject });
    const shown = await holder.present([credential], { reveal: ['address.country', 'passports.1'] });
    expect(expectValid(await verifier.check(shown)).credentials[0].subject).toEqual({
      id: holder.did,
      address: { country: 'PT' },
      passports: ['BR'],
    });
    expect(payloadOf(credential.encoded)._sd.length).toBeGreaterThan(Object.keys(subject).length);
  });
});

describe.each(
  Object.entries({
    exp: NOW + 9,
    nbf: NOW,
    iss: signer.did,
    cnf: { jwk: owner.jwk },
    vct: 'Test',
    status: { status_list: { idx: 1, uri: 'https://status.example/1' } },
  }),
)('%s', (name, value) => {
  it('is never issued as withholdable', async () => {
    await expect(issuer.issue({ format: 'sd-jwt-vc', subject: { [name]: value } })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
    });
  });
});

it('holds a key binding to its time when verify is given the challenge', async () => {
  const audience = { challenge: 'n-1', domain: 'bank.example' };
  const token = TOKENS['dc+sd-jwt'](signer, { claims: { cnf: { jwk: owner.jwk } } });
  const claims = { nonce: audience.challenge, aud: audience.domain, sd_hash: digest(token) };
  const boundAt = (iat) => token + owner.jwt({ typ: 'kb+jwt', kid: undefined }, { iat, ...claims });
  expectValid(await verify(boundAt(NOW), audience));
  expectRefused(await verify(boundAt(NOW - 3600), audience), 'EXPIRED');
});

it('refuses a W3C date beside "vct" when it is withholdable', async () => {
  const hidden = disclosure('validUntil', '2031-01-01T00:00:00Z');
  const token = (claims) =>
    `${TOKENS['dc+sd-jwt'](signer, { claims: { ...claims, _sd: [digest(hidden)] } })}${hidden}~`;
  expectValid(await verify(token({})));
  expectRefused(await verify(token({ '@context': ['https://www.w3.org/ns/credentials/v2'] })), 'INVALID_PROOF');
});

it('holds a W3C credential beside "vct" to its dates when its context is withheld', async () => {
  const context = disclosure('@context', ['https://www.w3.org/ns/credentials/v2']);
  const claims = { validUntil: '2029-01-01T00:00:00Z', _sd: [digest(context)] };
  const token = TOKENS['dc+sd-jwt'](signer, { claims });
  for (const shown of [`${token}${context}~`, token]) expectRefused(await verify(shown), 'EXPIRED');
  expectValid(await verify(TOKENS['dc+sd-jwt'](signer, { claims: { expirationDate: '2029-01-01' } })));
  const passport = { format: 'sd-jwt-vc', subject: { expirationDate: '2029-01-01T00:00:00Z' } };
  expectValid(await verify(await issuer.issue(passport)));
});

it.each(['exp', 'sub', 'cnf', 'vct'])('does not drop or misread a property "%s" of a W3C credential', async (name) => {
  const request = { format: 'sd-jwt-vc', proof: { suite: 'vc+sd-jwt' }, extra: { [name]: 'a' } };
  await expect(issuer.issue(request)).rejects.toMatchObject({ message: expect.stringContaining('JWT claim') });
});

it('does not give one subject the id of another that is withheld', async () => {
  const [named, other] = [disclosure({ id: owner.did, level: 1 }), disclosure({ level: 9 })];
  const properties = { credentialSubject: [named, other].map((part) => ({ '...': digest(part) })) };
  const token = TOKENS['vc+jwt'](signer, { header: { typ: 'vc+sd-jwt' }, claims: { sub: owner.did }, properties });
  expect(expectValid(await verify(`${token}~${named}~`)).credential.subject).toEqual({ id: owner.did, level: 1 });
  expectRefused(await verify(`${token}~${other}~`), 'INVALID_INPUT');
});

it('counts the objects and arrays of all disclosures together', async () => {
  const { verify: within } = await setUp({ configure: (builder) => builder.limits({ maxBytes: 100_000 }) });
  const token = (...names) => {
    const parts = names.map((name) => disclosure(name, Array(6000).fill([])));
    return `${TOKENS['dc+sd-jwt'](signer, { claims: { _sd: parts.map(digest) } })}${parts.join('~')}~`;
  };
  expectValid(await within(token('a')));
  expectRefused(await within(token('a', 'b')), 'LIMIT_EXCEEDED');
});
