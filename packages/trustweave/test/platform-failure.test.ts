import { sign } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readChain } from '@trustweave/trust/internal';
import { afterAll, expect, it } from 'vitest';
import { FAULT, whileBroken, withBroken } from '../../kms/test/broken-crypto.js';
import { TrustWeave } from '../dist/index.js';
import { rig, testKey } from './openid4vci-rig.js';
import { parties } from './openid4vp-parties.js';
import { AUTHORITY, certify } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'failure-'));
afterAll(() => rmSync(folder, { recursive: true }));
const root = certify(folder, 'Root', undefined, AUTHORITY);
const leaf = certify(folder, 'Leaf', root, ['subjectAltName=DNS:issuer.example']);
const fetch = async () => new Response(null, { status: 404 });
const build = () =>
  TrustWeave.build((b) =>
    b
      .did('peer')
      .http({ fetch })
      .trust({ x509: { roots: [root.pem] } }),
  );
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** Breaks each call of each function in turn, on a new instance, until a run is left whole. */
async function expectNoVerdict(credential, names) {
  for (const name of names) {
    for (let call = 0; ; call++) {
      const tw = await build();
      const { result, hasThrown } = await withBroken(name, () => tw.verify(credential), call);
      await tw.close();
      if (!hasThrown) {
        expect([result.outcome, call > 0], name).toEqual(['valid', true]);
        break;
      }
      expect(result, `call ${call} of ${name}`).toMatchObject({ outcome: 'indeterminate', errors: [FAULT] });
    }
  }
}

it.each(['vc-jwt', 'sd-jwt-vc', 'vc-ld'].flatMap((format) => ['key', 'jwk', 'peer'].map((method) => [format, method])))(
  'a %s of a did:%s is indeterminate when the platform throws',
  async (format, method) => {
    const tw = await build();
    const { did } = await tw.createDid({ method, algorithm: 'P-256' }).getOrThrow();
    const { encoded } = await tw.issue({ format, issuer: did, type: 'Badge', subject: { a: 1 } }).getOrThrow();
    await tw.close();
    await expectNoVerdict(encoded, ['verify', 'createPublicKey', ...(method === 'jwk' ? [] : ['ECDH.convertKey'])]);
  },
);

it('a certificate chain is indeterminate when the platform throws', async () => {
  const header = { alg: 'ES256', typ: 'dc+sd-jwt', x5c: [leaf.der] };
  const data = `${encode(header)}.${encode({ vct: 'Pid', iss: 'https://issuer.example' })}`;
  const signature = sign('sha256', Buffer.from(data), { key: leaf.privateKey, dsaEncoding: 'ieee-p1363' });
  const names = ['verify', 'X509Certificate', 'X509Certificate.prototype.verify'];
  await expectNoVerdict(`${data}.${signature.toString('base64url')}~`, names);
  expect(await whileBroken('X509Certificate', () => readChain([leaf.der]))).toMatchObject(FAULT);
});

it('checkX509 does not blame the chain', async () => {
  const tw = await build();
  const check = () => tw.trust.checkX509(`did:jwk:${encode({ ...leaf.jwk, x5c: [leaf.der] })}`);
  const { errors } = await whileBroken('X509Certificate.prototype.verify', check);
  expect(errors).toMatchObject([{ ...FAULT, code: 'trust_anchor_check_failed' }]);
  expect((await check()).valid).toBe(true);
  await tw.close();
});

it('an issuer does not blame the wallet for a key proof or a DPoP proof', async () => {
  const { offer, redeem, collect, proof, dpop } = await rig();
  const { code } = await offer();
  const failure = { status: 500, error: 'server_error' };
  expect(await whileBroken('verify', () => redeem(code, undefined, { dpop: dpop(testKey(), '/token') }))).toEqual(
    failure,
  );
  const [{ access_token: token }, jwt] = [await redeem(code), await proof()];
  expect(await whileBroken('verify', () => collect(token, jwt))).toEqual(failure);
  expect((await collect(token)).status).toBe(200);
});

it('a verifier does not blame the wallet, and takes the same answer later', async () => {
  const { ask, issue } = await parties();
  const request = await ask();
  const answer = { kyc: [await request.show(await issue())] };
  expect(await whileBroken('createPublicKey', () => request.answer(answer))).toEqual({
    status: 500,
    error: 'server_error',
  });
  expect((await request.answer(answer)).status).toBe(200);
});
