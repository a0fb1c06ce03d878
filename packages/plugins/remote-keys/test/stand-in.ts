// What the tests of the cloud plugins share: a loopback server, keys that really sign, and the checks for all.

import { createPublicKey, sign } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { p256, p384 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { keyPair } from '@trustweave/real-components';
import { afterAll, expect, it } from 'vitest';

export const SECRET = 'dummy-secret-1234';
export const data = Buffer.from('a message');
const CURVES = { 'P-256': p256, 'P-384': p384, secp256k1 };

export function makeKey(curve) {
  const { privateKey } = curve === 'Ed25519' ? keyPair('ed25519') : keyPair('ec', { namedCurve: curve });
  const { d, ...jwk } = privateKey.export({ format: 'jwk' });
  return {
    curve,
    privateKey,
    jwk,
    publicKey: createPublicKey(privateKey),
    // No service lowers s.
    sign: (input, format) =>
      Buffer.from(
        curve === 'Ed25519'
          ? sign(null, input, privateKey)
          : CURVES[curve].sign(input, Buffer.from(d, 'base64url'), { prehash: false, lowS: false, format }),
      ),
  };
}

/** `answer` gives `[status, body, headers]`. Replies in `faults` are given first. */
export async function serve(answer) {
  const faults = [];
  const server = createServer(async (request, response) => {
    const text = (await buffer(request)).toString();
    const [status, body, headers] = faults.shift() ?? answer(request, text ? JSON.parse(text) : {});
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => void server.close());
  return { host: `127.0.0.1:${server.address().port}`, faults };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'trustweave-keys-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export async function using(opening, work) {
  const tw = await opening;
  try {
    return await work(tw);
  } finally {
    await tw.close();
  }
}

export async function verifiesInEachFormat(tw, verifier, algorithm?) {
  const { did } = await tw.createDid(algorithm && { algorithm }).getOrThrow();
  for (const format of ['vc-ld', 'vc-jwt', 'sd-jwt-vc']) {
    const issued = await tw.issue({ format, issuer: did, type: 'Badge', subject: { name: 'Test' } }).getOrThrow();
    expect(await verifier.verify(issued.encoded), format).toMatchObject({ valid: true });
  }
}

/** `TrustWeave` is passed in, since this package does not depend on it. */
export const opener =
  (TrustWeave, { provider, options, configure = (b) => b }) =>
  (more = {}, storage = { url: 'sqlite::memory:' }) =>
    TrustWeave.build((b) =>
      configure(b)
        .storage(storage)
        .use(provider)
        .keys({ provider: provider.name, ...options, ...more }),
    );

export function itKeepsKeys(open, suite) {
  const storage = { url: `sqlite:${join(scratchFolder(), 'keys.db')}` };
  it.each(suite)('$name', ({ run }) => run());

  it("signs after a restart, and not with another tenant's key", async () => {
    const { id } = await using(open({}, storage), (tw) => tw.keys.generate('P-256'));
    expect(await using(open({}, storage), (tw) => tw.keys.sign(id, data))).toHaveLength(64);
    const other = using(open({}, { ...storage, tenant: 'other' }), (tw) => tw.keys.sign(id, data));
    await expect(other).rejects.toMatchObject({ code: 'KEY_NOT_FOUND' });
  });

  it('fails the build for a key to adopt that is not there', async () => {
    await expect(open({ adopt: ['absent'] })).rejects.toMatchObject({
      code: 'KEY_NOT_FOUND',
      message: expect.stringContaining('"absent"'),
    });
  });
}

export function itCopesWithItsService(open, { faults }, { throttled, denied, liveKeys }) {
  const withKey = (work) => using(open(), async ({ keys }) => work(keys, (await keys.generate('P-256')).id));

  it('issues credentials that verify', () => using(open(), (tw) => verifiesInEachFormat(tw, tw)));

  it('signs through throttling and an outage', () =>
    withKey(async (keys, id) => {
      faults.push(throttled, [503, {}]);
      expect(await keys.sign(id, data)).toHaveLength(64);
      expect(faults).toEqual([]);
    }));

  it('gives up at once when asked to wait for an hour', () =>
    withKey(async (keys, id) => {
      faults.push([...throttled, { 'retry-after': '3600' }]);
      await expect(keys.sign(id, data)).rejects.toMatchObject({ code: 'RATE_LIMITED' });
    }));

  it('keeps a secret that the service echoes out of the error', () =>
    withKey(async (keys) => {
      faults.push(denied);
      const error = await keys.generate('P-256').catch((error) => error);
      expect(error.code).toBe('REMOTE_ERROR');
      expect(inspect(error, { depth: 20, showHidden: true })).not.toContain(SECRET);
    }));

  it('deletes a key in the service, and keeps it while that is refused', () =>
    withKey(async (keys, id) => {
      const before = liveKeys();
      faults.push(denied);
      await expect(keys.delete(id)).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
      faults.push([404, { message: 'No such route' }]);
      await expect(keys.delete(id)).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
      expect(await keys.get(id)).toBeDefined();
      await keys.delete(id);
      expect(liveKeys()).toBe(before - 1);
    }));
}
