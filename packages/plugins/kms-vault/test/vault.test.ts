import { thumbprint } from '@trustweave/kms';
import { keyStoreSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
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

const CURVES = { ed25519: 'Ed25519', 'ecdsa-p256': 'P-256', 'ecdsa-p384': 'P-384' };
const keys = new Map();
const denied = [403, { errors: [`permission denied for ${SECRET}`] }];
const published = ({ curve, jwk, publicKey }) =>
  curve === 'Ed25519'
    ? Buffer.from(jwk.x, 'base64url').toString('base64')
    : publicKey.export({ format: 'pem', type: 'spki' });

function describeKey({ type, derived, versions }) {
  const entries = versions.map((version, index) => [index + 1, { public_key: published(version) }]);
  return [200, { data: { type, derived, keys: Object.fromEntries(entries) } }];
}
const refuse = (reason) => [400, { errors: [reason] }];

const server = await serve(({ method, url, headers }, body) => {
  if (headers['x-vault-token'] !== SECRET || headers['x-vault-namespace'] !== 'team') return denied;
  const [, , mount, action, name, config] = url.split('/');
  if (mount !== 'transit') return [404, { errors: ['no handler for route'] }];
  const key = keys.get(name);
  if (method === 'GET') return key ? describeKey(key) : [404, { errors: [] }];
  if (method === 'DELETE') {
    if (!key) return refuse(`error deleting policy ${name}: could not delete key; not found`);
    return key.isDeletable && keys.delete(name) ? [204] : refuse('deletion is not allowed for this key');
  }
  if (config) {
    if (!key) return refuse(`no existing key named ${name} could be found`);
    return describeKey(Object.assign(key, { isDeletable: body.deletion_allowed }));
  }
  if (action === 'keys') {
    if (!key) keys.set(name, { type: body.type, versions: [makeKey(CURVES[body.type])] });
    // Both answers are in use, by old and new versions.
    return body.type === 'ed25519' ? [204] : describeKey(keys.get(name));
  }
  if (!key) return refuse('signing key not found');
  const number = body.key_version || key.versions.length;
  if (key.type !== 'ed25519' && !body.prehashed) return [400, {}];
  const signature = key.versions[number - 1].sign(Buffer.from(body.input, 'base64'), 'der');
  return [200, { data: { signature: `vault:v${number}:${signature.toString('base64')}` } }];
});
const options = { url: `http://${server.host}`, token: async () => SECRET, namespace: 'team' };
const configure = (b) => b.http({ allowHosts: [server.host] });
const open = opener(TrustWeave, { provider, options, configure });

itKeepsKeys(open, await keyStoreSuite({ provider, options, configure }));
itCopesWithItsService(open, server, { throttled: [429, { errors: [] }], denied, liveKeys: () => keys.size });

it('adopts each version of a key, and keeps to it through a rotation', async () => {
  const versions = [makeKey('Ed25519'), makeKey('Ed25519')];
  keys.set('issuer', { type: 'ed25519', versions });
  await using(open({ adopt: ['issuer'], token: `${SECRET}\n` }), async (tw) => {
    versions.push(makeKey('Ed25519'));
    for (const key of versions.slice(0, 2))
      expect(Buffer.from(await tw.keys.sign(thumbprint(key.jwk), data))).toEqual(key.sign(data));
  });
});

it('refuses a derived key, and tells a wrong mount from a missing key', async () => {
  keys.set('derived', { type: 'ed25519', derived: true, versions: [] });
  await expect(open({ adopt: ['derived'] })).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
  await expect(open({ adopt: ['derived'], mount: 'wrong' })).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
});

it('deletes a key when the reply to the deletion is lost', () =>
  using(open(), async (tw) => {
    const { id } = await tw.keys.generate('P-256');
    keys.clear();
    server.faults.push([204], [502, {}]);
    await tw.keys.delete(id);
    expect(await tw.keys.get(id)).toBeUndefined();
  }));
