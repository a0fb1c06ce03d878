import { inspect } from 'node:util';
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { attempt } from '@trustweave/core';
import { keyPair } from '@trustweave/real-components';
import { expect, it } from 'vitest';
import { type PublicJwk, parsePublicJwk, publicKeyFromBytes, verifySignature } from '../src/index.js';

const verify = (key: PublicJwk, alg: string) => () => verifySignature(key, alg, Buffer.from('a'), Buffer.alloc(64));

it.each([...ED25519_TORSION_SUBGROUP, `ee${'ff'.repeat(30)}7f`])('refuses the small-order Ed25519 key %s', (hex) => {
  expect(verify(publicKeyFromBytes('Ed25519', Buffer.from(hex, 'hex'), 'It'), 'EdDSA')).toThrow(/too weak/);
});

it('refuses a short RSA key, also when padded, and an exponent of 1', () => {
  const modulus = (bytes: number) =>
    Buffer.alloc(256)
      .fill(0xff, 256 - bytes)
      .toString('base64url');
  expect(verify({ kty: 'RSA', n: modulus(128), e: 'AQAB' }, 'RS256')).toThrow(/too weak/);
  expect(verify({ kty: 'RSA', n: modulus(256), e: 'AQ' }, 'RS256')).toThrow(/too weak/);
});

it('refuses a point off the curve, and algorithms without a key pair', () => {
  const key = { kty: 'EC', crv: 'P-256', x: 'A'.repeat(43), y: 'A'.repeat(43) } as const;
  expect(verify(key, 'ES256')).toThrow(/not usable/);
  for (const alg of ['none', 'HS256']) expect(verify(key, alg)).toThrow(/is refused/);
});

it('refuses a private JWK without repeating it', async () => {
  const jwk = keyPair('ed25519').privateJwk;
  const shown = inspect(await attempt(() => parsePublicJwk(jwk, 'It')), { depth: null });
  expect(shown).toContain('private key material');
  expect(shown).not.toContain(jwk.d);
});
