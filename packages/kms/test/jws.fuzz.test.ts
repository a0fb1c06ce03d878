import { sign } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { keyPair } from '@trustweave/real-components';
import fc from 'fast-check';
import { compactVerify } from 'jose';
import { expect, it } from 'vitest';
import { parseJwt } from '../src/index.js';
import { oddValue, typo, unlessRefused } from './fuzzing.js';

const signers = fc.constantFrom(
  { alg: 'EdDSA', hash: null, ...keyPair('ed25519') },
  { alg: 'ES256', hash: 'sha256', ...keyPair('ec', { namedCurve: 'P-256' }) },
  { alg: 'RS256', hash: 'sha256', ...keyPair('rsa', { modulusLength: 2048 }) },
);
const payloads = fc.dictionary(fc.constantFrom('iss', 'sub', 'é', 'constructor'), fc.oneof(fc.string(), fc.integer()));
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

function tokenOf({ alg, hash, privateKey }, header, payload) {
  const signed = `${encode({ alg, ...header })}.${encode(payload)}`;
  return `${signed}.${sign(hash, Buffer.from(signed), { key: privateKey, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
}
const accepted = (token: string, { publicJwk: jwk }) =>
  unlessRefused(['INVALID_INPUT', 'INVALID_PROOF', 'UNSUPPORTED_SUITE'], () => {
    const jwt = parseJwt(token, 'It', DEFAULT_LIMITS);
    return jwt.verify(jwk) ? JSON.stringify(jwt.payload) : undefined;
  });

it('a token has one spelling, and one key', () =>
  fc.assert(
    fc.asyncProperty(signers, signers, payloads, typo, async (signer, other, payload, change) => {
      const token = tokenOf(signer, { kid: '#1' }, payload);
      expect(await accepted(token, other)).toBe(other === signer ? JSON.stringify(payload) : undefined);
      if (change(token) !== token) expect(await accepted(change(token), signer)).toBeUndefined();
    }),
  ));

it('a signed header is accepted only where jose accepts it, with the same payload', () => {
  const value = fc.oneof(
    oddValue,
    fc.constantFrom('none', 'HS256', 'ES256', 'ES384', 'PS256', 'RS256', ['b64'], false),
  );
  const headers = fc.dictionary(fc.constantFrom('alg', 'kid', 'typ', 'crit', 'b64', 'jwk', 'x'), value, { maxKeys: 2 });
  return fc.assert(
    fc.asyncProperty(signers, headers, fc.oneof(payloads, payloads, fc.string()), async (signer, header, payload) => {
      const token = tokenOf(signer, header, payload);
      const ours = await accepted(token, signer);
      if (ours !== undefined)
        expect(Buffer.from((await compactVerify(token, signer.publicKey)).payload).toString()).toBe(ours);
      if (Object.keys(header).length === 0) expect(ours !== undefined).toBe(typeof payload === 'object');
    }),
  );
});
