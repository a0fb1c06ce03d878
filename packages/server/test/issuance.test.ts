import { TrustWeaveError } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import { expect, test, vi } from 'vitest';
import { apiKeys } from '../src/index.js';
import { clientOf, instance, listen, serve } from './serve.js';

test.each(['/openid4vc', '/tenants/default/openid4vc'])('a wallet collects an offer from %s', async (path) => {
  const origin = 'https://issuer.example';
  const tw = await instance((b) => b.openid4vc({ baseUrl: origin + path }));
  const { key } = await apiKeys(tw).create({ scopes: ['*'] });
  const server = await listen({ tw });
  const call = clientOf(server.url, key);
  const { did: issuer } = await tw.createDid().getOrThrow();
  expect((await call('/templates/kyc', { issuer, type: 'KYC' }, {}, 'PUT')).status).toBe(200);
  const identity = { issuer: 'staff', identifier: '7' };
  const request = { template: 'kyc', claims: { level: 2 }, pin: true, identity };
  expect((await clientOf(server.url)('/offers', request)).status).toBe(401);
  const { url, pin, requestId } = (await call('/offers', request)).body;

  // As behind a proxy: the public origin is not the one that the server listens on.
  const phone = await instance((b) => b.http({ fetch: (to, init) => fetch(to.replace(origin, server.url), init) }));
  const { did: holder } = await phone.createDid().getOrThrow();
  const accepted = await (await serve({ tw: phone })).call('/holder/offers/accept', { url, holder, pin });
  expect(accepted.body).toMatchObject({ credentials: [{ subject: { id: holder, level: 2 } }] });
  expect((await call(`/offers/${requestId}`)).body.state).toBe('succeeded');

  const [{ id }] = (await call('/identities?issuer=staff&identifier=7')).body.identities;
  const credentialId = accepted.body.credentials[0].id;
  expect((await call(`/identities/${id}/issuances`)).body.issuances).toMatchObject([{ credentialId }]);
  expect((await call(`/identities/${id}/revoke`, {})).body.notRevocable).toEqual([credentialId]);
  expect((await call('/openapi.json')).body.paths).toHaveProperty(['/offers']);
});

test('a deferred offer is completed or refused over the routes, and encrypted bodies pass through', async () => {
  const origin = 'https://issuer.example';
  const tw = await instance((b) =>
    b.openid4vc({ baseUrl: `${origin}/openid4vc`, issuer: { requireEncryption: true } }),
  );
  const { key } = await apiKeys(tw).create({ scopes: ['*'] });
  const server = await listen({ tw });
  const call = clientOf(server.url, key);
  const phone = await instance((b) => b.http({ fetch: (to, init) => fetch(to.replace(origin, server.url), init) }));
  const [{ did: issuer }, { did: holder }] = await Promise.all([tw, phone].map((one) => one.createDid().getOrThrow()));
  const wallet = await serve({ tw: phone });
  await call('/templates/kyc', { issuer, type: 'KYC' }, {}, 'PUT');
  const waiting = async () => {
    const { url, requestId } = (await call('/offers', { template: 'kyc', claims: {}, deferred: { days: 1 } })).body;
    const { id } = (await wallet.call('/holder/offers/accept', { url, holder })).body.pending;
    return { path: `/offers/${requestId}`, resume: () => wallet.call('/holder/offers/resume', { id }) };
  };
  const [passed, failed] = [await waiting(), await waiting()];
  expect((await clientOf(server.url)(`${passed.path}/complete`, {})).status).toBe(401);
  expect((await call(`${passed.path}/complete`, { claims: { level: 2 } })).status).toBe(204);
  expect((await passed.resume()).body.credentials).toMatchObject([{ subject: { level: 2 } }]);
  expect((await call(passed.path)).body.result.notification).toEqual({ event: 'credential_accepted' });
  await call(failed.path, undefined, {}, 'DELETE');
  expect([(await failed.resume()).body.code, (await failed.resume()).body.code]).toEqual(['GONE', 'NOT_FOUND']);
  expect((await call(`${failed.path}/complete`, {})).status).toBe(409);
});

test('the status of an offer that failed quotes no claim', async () => {
  const baseUrl = 'https://issuer.example/openid4vc';
  const fetch = (url, { method, headers, body }) => tw.openid4vc.handle(new Request(url, { method, headers, body }));
  const tw = await instance((b) => b.openid4vc({ baseUrl }));
  const phone = await instance((b) => b.http({ fetch }));
  const [{ did: issuer }, { did: holder }] = await Promise.all([tw, phone].map((one) => one.createDid().getOrThrow()));
  const { call } = await serve({ tw });
  await call('/templates/kyc', { issuer, type: 'KYC' }, {}, 'PUT');
  const { url, requestId } = (await call('/offers', { template: 'kyc', claims: { name: 'Test Holder' } })).body;
  vi.spyOn(partsOf(tw).credentials.keyStore, 'sign').mockRejectedValue(
    new TrustWeaveError('INVALID_INPUT', 'Cannot sign "Test Holder".'),
  );
  await phone.openid4vc.holder.acceptOffer({ url, holder });
  expect((await tw.openid4vc.getStatus(requestId).getOrThrow()).result.reason).toContain('Test Holder');
  const status = await call(`/offers/${requestId}`);
  expect([status.body.state, status.text]).toEqual(['failed', expect.not.stringContaining('Test Holder')]);
});

test('the public routes for wallets serve nothing until the instance has a baseUrl', async () => {
  const { anonymous } = await serve();
  const paths = ['/.well-known/openid-credential-issuer/openid4vc', `/wallet-link/${'a'.repeat(32)}`];
  const answers = [...paths.map((path) => anonymous(path)), anonymous('/openid4vc/nonce', {})];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([404, 404, 404]);
});
