// The calls that the manual starts with, on one instance and under the names that programs rely on.
import { createFakeFetch } from '@trustweave/testkit';
import { TrustWeave, TrustWeaveError } from 'trustweave';
import { afterAll, expect, it } from 'vitest';

const outage = new Error('No route to the host.');
const fetch = createFakeFetch({ 'https://down.example/.well-known/did.json': () => Promise.reject(outage) });
const tw = await TrustWeave.build((b) =>
  b
    .did('key')
    .did('web', { domain: 'issuer.example' })
    .status({ baseUrl: 'https://issuer.example/status' })
    .http({ allowHosts: ['localhost'], fetch })
    .clock(() => new Date('2030-01-01')),
);
afterAll(() => tw.close());
const issuer = await tw.createDid({ method: 'key', algorithm: 'Ed25519' }).getOrThrow();
const holder = await tw.createDid().getOrThrow();
const subject = { id: holder.did, identity: { fullName: 'Test Holder', nationality: 'US' }, 'a.b': 1, a: { b: 2 } };
const request = { issuer: issuer.did, keyId: issuer.keyId, type: 'KYCCredential', subject, expiresIn: { days: 365 } };

it('a failure is a result with a code, a message and its cause', async () => {
  const pending = tw.resolveDid('did:web:down.example');
  const failed = await pending;
  expect([pending instanceof Promise, failed.ok, failed.getOrNull()]).toEqual([true, false, null]);
  expect(failed.error).toBeInstanceOf(TrustWeaveError);
  expect(failed.error).toMatchObject({ message: expect.stringContaining('down.example'), cause: outage });
  expect(failed.map(String).fold(String, ({ code }) => code)).toBe('UNREACHABLE');
  await expect(pending.getOrThrow()).rejects.toBe(failed.error);
});

it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('%s has the common view, and a report of every check', async (format) => {
  const credential = await tw.issue({ ...request, format, id: 'urn:example:kyc' }).getOrThrow();
  expect(credential).toMatchObject({
    format,
    id: 'urn:example:kyc',
    types: ['VerifiableCredential', 'KYCCredential'],
    issuer: issuer.did,
    subject,
    validFrom: new Date('2030-01-01'),
    validUntil: new Date('2031-01-01'),
  });
  const { checks, errors, warnings } = await tw.verify(credential.encoded, { at: '2032-01-01' });
  expect(Object.fromEntries(checks.map(({ name, status }) => [name, status]))).toMatchObject({
    proof: 'passed',
    validity: 'failed',
    trust: 'skipped',
  });
  expect(errors).toEqual([{ code: 'EXPIRED', message: expect.stringContaining('2031-01-01') }]);
  expect(warnings).toContainEqual({ code: 'NO_TRUST_POLICY', message: expect.any(String) });
});

it('a path is dotted text, or an array where a name holds a dot', async () => {
  const credentials = [await tw.issue({ ...request, format: 'sd-jwt-vc' }).getOrThrow()];
  const audience = { challenge: 'n-1', domain: 'bank.example' };
  const reveal = ['identity.fullName', ['a.b']];
  const { encoded } = await tw.present({ credentials, holder: holder.did, ...audience, reveal }).getOrThrow();
  const shown = await tw.verifyPresentation(encoded, audience);
  expect(shown.holder).toBe(holder.did);
  expect(shown.credentials[0].subject).toEqual({ id: holder.did, identity: { fullName: 'Test Holder' }, 'a.b': 1 });
});

it('a call made for its effect rejects', async () => {
  const wallet = await tw.wallet({ holder: holder.did }).getOrThrow();
  for (const call of [tw.revoke, tw.suspend, tw.reinstate])
    await expect(call.call(tw, 'urn:example:unknown')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(wallet.store('nonsense')).rejects.toMatchObject({ code: 'UNSUPPORTED_FORMAT' });
  await expect(wallet.tag('unknown', ['kyc'])).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(tw.blockchains.anchor({ data: 1, chainId: 'local:none' })).rejects.toBeInstanceOf(TrustWeaveError);
});
