import { createPublicKey } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import fc from 'fast-check';
import { GeneralEncrypt } from 'jose';
import { expect, it } from 'vitest';
import { encryptJwe, findAgreementKey, parseJwe } from '../src/index.js';
import { CONTENT_ENCRYPTIONS, createInMemoryKeyStore } from '../src/internal.js';
import { oddValue, typo, unlessRefused } from './fuzzing.js';

const store = createInMemoryKeyStore();
const newKey = async (curve) => findAgreementKey(store, (await store.generate(curve)).publicKey, []);
const plaintext = Buffer.from('a message');
const samples = [];
for (const curve of ['X25519', 'P-256']) {
  const [own, other] = [await newKey(curve), await newKey(curve)];
  const recipients = [{ id: 'own', publicKey: own.publicKey }];
  for (const [enc, sender] of [...CONTENT_ENCRYPTIONS.map((name) => [name]), ['A256CBC-HS512', other]])
    samples.push({ own, sender, jwe: await encryptJwe(plaintext, { header: { apv: 'YQ' }, enc, recipients, sender }) });
  const ofJose = new GeneralEncrypt(plaintext)
    .setProtectedHeader({ alg: 'ECDH-ES+A256KW', enc: 'A256GCM' })
    .setAdditionalAuthenticatedData(plaintext)
    .addRecipient(createPublicKey({ key: own.publicKey, format: 'jwk' }))
    .setUnprotectedHeader({ kid: 'own' });
  samples.push({ own, jwe: await ofJose.encrypt() });
}

const open = ({ own, sender }, jwe) =>
  unlessRefused(['INVALID_INPUT', 'INVALID_PROOF', 'DECRYPTION_FAILED'], async () =>
    Buffer.from(await parseJwe(jwe, 'It', DEFAULT_LIMITS).decrypt('own', own, sender?.publicKey)),
  );

const PATHS = [
  ...['protected', 'aad', 'iv', 'ciphertext', 'tag', 'recipients', 'recipients.0', 'recipients.0.encrypted_key'],
  ...['recipients.0.header', 'recipients.0.header.kid'],
  ...['alg', 'enc', 'apu', 'apv', 'skid', 'zip', 'crit', 'epk', 'epk.kty', 'epk.crv', 'epk.x', 'epk.y'].map(
    (name) => `header.${name}`,
  ),
];
const NEAR = ['ECDH-1PU+A256KW', 'ECDH-ES', 'A256GCM', 'XC20P', 'Ed25519', 'P-384', 'secp256k1', 'A'.repeat(43)];

it('a JWE opens as it was made, and not after any change', async () => {
  for (const sample of samples) expect(await open(sample, sample.jwe)).toEqual(plaintext);
  const changes = fc.oneof(typo, typo, oddValue, fc.constantFrom(...NEAR));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), fc.constantFrom(...PATHS), changes, async (sample, path, change) => {
      const edited = structuredClone(sample.jwe);
      edited.header = JSON.parse(Buffer.from(edited.protected, 'base64url').toString());
      const names = path.split('.');
      const [name, parent] = [names.pop(), names.reduce((value, step) => value[step], edited)];
      parent[name] = typeof change === 'function' ? change(String(parent[name] ?? '')) : change;
      const { header, ...rest } = edited;
      if (names[0] === 'header') rest.protected = Buffer.from(JSON.stringify(header)).toString('base64url');
      const isSame = JSON.stringify(rest) === JSON.stringify(sample.jwe);
      expect(await open(sample, rest)).toEqual(isSame ? plaintext : undefined);
    }),
  );
});
