import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';
import { certify } from '../../trustweave/test/openssl.js';
import { createHandler, hostingRoutes, verifierRoutes } from '../src/index.js';

it("serves an mdoc's status list as the bytes of a CWT", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mdoc-status-'));
  const { pem: certificates, privateKey } = certify(folder, 'Signer', undefined, ['keyUsage=digitalSignature']);
  rmSync(folder, { recursive: true });
  const tw = await TrustWeave.build((b) => b.status({ baseUrl: 'https://issuer.example/status' }));
  const handler = createHandler({ tw, routes: [hostingRoutes()] });
  onTestFinished(() => handler.close().then(() => tw.close()));
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const { did: issuer } = await tw.createDid({ algorithm: 'P-256', privateKey: pem }).getOrThrow();
  const { url } = await tw.createStatusList({ issuer, format: 'mdoc', certificates }).getOrThrow();

  const response = await handler.fetch(new Request(url));
  const body = new Uint8Array(await response.arrayBuffer());
  expect([response.headers.get('content-type'), body[0]]).toEqual(['application/statuslist+cwt', 0xd2]);
  expect(body).toEqual((await tw.getStatusList(url).getOrThrow()).bytes);
});

it('verifies an mdoc under the roots that the request names', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mdoc-roots-'));
  const { pem: root, privateKey } = certify(folder, 'Signer', undefined, ['keyUsage=digitalSignature']);
  rmSync(folder, { recursive: true });
  const tw = await TrustWeave.quickStart();
  const handler = createHandler({
    tw,
    routes: [verifierRoutes()],
    auth: () => ({ id: 'shop', scopes: ['credentials:verify'] }),
  });
  onTestFinished(() => handler.close().then(() => tw.close()));
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const { did: issuer } = await tw.createDid({ algorithm: 'P-256', privateKey: pem }).getOrThrow();
  const subject = { id: issuer, 'org.example': { level: 1 } };
  const mdoc = await tw.issue({ format: 'mdoc', issuer, certificates: root, type: 'Pass', subject }).getOrThrow();

  async function isVerified(types) {
    const body = JSON.stringify({ verifiableCredential: mdoc.encoded, options: { trustedRoots: [{ root, types }] } });
    const init = { method: 'POST', body, headers: { 'content-type': 'application/json' } };
    return (await (await handler.fetch(new Request('https://shop.example/credentials/verify', init))).json()).verified;
  }
  expect([await isVerified(['Pass']), await isVerified(['Licence'])]).toEqual([true, false]);
});
