import { createTestClock } from '@trustweave/testkit';
import { describe, expect, it } from 'vitest';
import { createStockParty } from './fixtures/digital-bazaar.js';
import { ENCODINGS, expectRefused, expectValid, setUp, UNDEFINED_TERMS, V1, V2 } from './fixtures/parties.js';
import { createSigner, NOW, payloadOf, TOKENS } from './fixtures/tokens.js';

const { issuer, verify } = await setUp();
const signer = createSigner();
const stock = await createStockParty();
const linkedData = (context, properties) =>
  stock.issue({
    '@context': [context, UNDEFINED_TERMS],
    type: ['VerifiableCredential'],
    credentialSubject: { level: 1 },
    ...properties,
  });

describe.each([
  ['vc+jwt', (properties) => TOKENS['vc+jwt'](signer, { properties })],
  ['jwt 1.1', (properties) => TOKENS['jwt 1.1'](signer, { properties })],
  ['vc-ld 2.0', (properties) => linkedData(V2, properties)],
  ['vc-ld 1.1', (properties) => linkedData(V1, { issuanceDate: '2020-01-01T00:00:00Z', ...properties })],
])('%s', (_name, sign) => {
  it.each(['2031-01-01T00:00:00.123Z', '2031-01-01T00:00:00.123456789Z', '2031-01-01T05:30:00.123+05:30'])(
    'reads %s',
    async (validUntil) => {
      const { credential } = expectValid(await verify(await sign({ validUntil })));
      expect(credential.validUntil).toEqual(new Date('2031-01-01T00:00:00.123Z'));
    },
  );
});

describe.each(ENCODINGS)('$format in data model $dataModel', (encoding) => {
  it('is issued for the future, and is valid only then', async () => {
    const credential = await issuer.issue({ ...encoding, validFrom: '2031-01-01', expiresIn: { days: 2 } });
    expectRefused(await verify(credential), 'NOT_YET_VALID');
    expectValid(await verify(credential, { at: '2031-01-02' }));
    expectRefused(await verify(credential, { at: '2031-01-04' }), 'EXPIRED');
  });

  it("allows the issuer's clock a lead of 60 seconds, or what the verifier sets", async () => {
    const ahead = await setUp({ clock: createTestClock('2030-01-01T00:01:00Z') });
    const near = await ahead.issuer.issue(encoding);
    expectValid(await verify(near));
    expectRefused(await verify(near, { clockSkew: 0 }), 'NOT_YET_VALID');
    ahead.clock.advance({ seconds: 1 });
    const backdated = await ahead.issuer.issue({ ...encoding, validFrom: '2029-01-01' });
    expectRefused(await verify(backdated), 'NOT_YET_VALID');
    expectValid(await verify(backdated, { clockSkew: 61 }));
  });
});

it.each(ENCODINGS.slice(2))('writes whole seconds into $format $dataModel', async (encoding) => {
  const period = { validFrom: '2030-01-01T01:00:00.750+01:00', validUntil: '2030-01-01T00:01:00.250Z' };
  expect(payloadOf((await issuer.issue({ ...encoding, ...period })).encoded)).toMatchObject({
    nbf: NOW,
    exp: NOW + 60,
  });
});
