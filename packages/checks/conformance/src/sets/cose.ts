import assert from 'node:assert/strict';
import { TrustWeaveError } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { decodeCbor, parseMac0, parseSign1 } from '@trustweave/kms/cose';
import type { Case } from '../case.js';
import { readJson } from '../vectors.js';

interface Example {
  input: { sign0?: { key: Record<string, string>; external?: string }; mac0?: { external?: string } };
  intermediates: { CEK_hex: string };
  output: { cbor: string };
}

const LEFT_OUT: Record<string, string> = {
  'ecdsa-examples/ecdsa-sig-04.json': 'ES512 with a P-256 key; each curve is held to its own hash',
  'eddsa-examples/eddsa-sig-02.json': 'Ed448 keys are not supported',
};

const hex = (text = '') => Buffer.from(text, 'hex');

function verify({ input: { sign0, mac0 }, intermediates, output }: Example): boolean {
  const message = decodeCbor(hex(output.cbor), 'It', DEFAULT_LIMITS);
  const outside = { externalAad: hex((sign0 ?? mac0)?.external) };
  if (!sign0) return parseMac0(message, 'It', DEFAULT_LIMITS).verify(hex(intermediates.CEK_hex), outside);
  const { key } = sign0;
  const [x, y] = ['x', 'y'].map((name) => key[name] ?? hex(key[`${name}_hex`]).toString('base64url'));
  const publicKey = parsePublicJwk({ kty: key.kty, crv: key.crv, x, y }, 'The key');
  return parseSign1(message, 'It', DEFAULT_LIMITS).verify(publicKey, outside);
}

export function cases(): Case[] {
  return readJson<{ file: string; expected: string }[]>('cose/manifest.json').map(({ file: name, expected }) => {
    const leftOut = LEFT_OUT[name];
    if (leftOut) return { name, leftOut };
    return {
      name,
      run() {
        try {
          assert.equal(verify(readJson<Example>(`cose/${name}`)), expected === 'valid');
        } catch (error) {
          if (expected === 'valid' || !(error instanceof TrustWeaveError)) throw error;
        }
      },
    };
  });
}
