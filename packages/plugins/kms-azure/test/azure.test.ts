import { thumbprint } from '@trustweave/kms';
import { keyStoreSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, it, vi } from 'vitest';
import {
  data,
  itCopesWithItsService,
  itKeepsKeys,
  makeKey,
  opener,
  SECRET,
  serve,
  using,
} from '../../remote-keys/test/stand-in.js';
import provider from '../src/index.js';

const VAULT = 'https://test.vault.example';
const CURVES = { 'P-256': ['P-256', 'ES256'], 'P-384': ['P-384', 'ES384'], 'P-256K': ['secp256k1', 'ES256K'] };
const keys = new Map();
const refuse = (status, code) => [status, { error: { code, message: SECRET } }];
const challenge = (resource) => [
  ...refuse(401, 'Unauthorized'),
  { 'www-authenticate': `Bearer authorization="https://login.example/tenant", resource="${resource}"` },
];

function addVersion(name, crv, kty = 'EC') {
  const key = { ...makeKey(CURVES[crv][0]), crv, kty };
  keys.set(name, [...(keys.get(name) ?? []), key]);
  return key;
}

const server = await serve(({ method, url, headers }, body) => {
  if (headers.authorization !== `Bearer ${SECRET}`) return challenge('https://vault.example');
  const [, collection, name, part, action] = url.split('?')[0].split('/');
  if (part === 'create') addVersion(name, body.crv, body.kty);
  const number = Number(part) || keys.get(name)?.length;
  const key = collection === 'keys' && keys.get(name)?.[number - 1];
  if (!key) return refuse(404, 'KeyNotFound');
  const kid = `${VAULT}/keys/${name}/${number}`;
  if (action === 'sign') {
    if (body.alg !== CURVES[key.crv][1]) return refuse(400, 'BadParameter');
    return [200, { kid, value: key.sign(Buffer.from(body.value, 'base64url'), 'compact').toString('base64url') }];
  }
  if (method === 'DELETE') keys.delete(name);
  return [
    200,
    {
      key: { ...key.jwk, kid, kty: key.kty, crv: key.crv, key_ops: ['sign', 'verify'] },
      attributes: { enabled: true, exp: key.exp },
      // The client then asks for the deleted key, which is a 404 while the deletion is under way.
      ...(method === 'DELETE' && { recoveryId: `${VAULT}/deletedkeys/${name}` }),
    },
  ];
});
const getToken = vi.fn(async () => ({ token: SECRET, expiresOnTimestamp: Date.now() + 3_600_000 }));
const options = { url: VAULT, credential: { getToken } };
// The client insists on HTTPS and on the vault's domain, so the transport is what leads to loopback.
const toLoopback = (url, init) => fetch(`http://${server.host}${new URL(url).pathname}${new URL(url).search}`, init);
const configure = (b) => b.http({ fetch: toLoopback });
const open = opener(TrustWeave, { provider, options, configure });

itKeepsKeys(open, await keyStoreSuite({ provider, options, configure }));
itCopesWithItsService(open, server, {
  throttled: refuse(429, 'Throttled'),
  denied: refuse(403, 'Forbidden'),
  liveKeys: () => keys.size,
});

it('adopts the current or a named version, and keeps to it through a rotation', async () => {
  const versions = [addVersion('issuer', 'P-256K'), addVersion('issuer', 'P-256K')];
  await using(open({ adopt: ['issuer', 'issuer/1'] }), async (tw) => {
    addVersion('issuer', 'P-256K');
    for (const key of versions) expect(await tw.keys.sign(thumbprint(key.jwk), data)).toHaveLength(64);
  });
});

it('makes keys in hardware when asked', async () => {
  await using(open({ hsm: true }), (tw) => tw.keys.generate('P-256'));
  expect([...keys.values()].at(-1)[0].kty).toBe('EC-HSM');
});

it('gets no token for a challenge that names another resource', async () => {
  getToken.mockClear();
  server.faults.push(challenge('https://other.example'));
  await expect(open({ adopt: ['issuer'] })).rejects.toThrow('ChallengeRefused');
  expect(getToken).not.toHaveBeenCalled();
});

it('says so when a key has expired', async () => {
  const key = Object.assign(addVersion('old', 'P-256'), { exp: 1000 });
  const signing = using(open({ adopt: ['old'] }), (tw) => tw.keys.sign(thumbprint(key.jwk), data));
  await expect(signing).rejects.toThrow('KeyExpired');
});
