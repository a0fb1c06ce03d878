// BBS keys, which OpenSSL does not have. This file is imported on first use.
import type { JsonWebKey } from 'node:crypto';
import { generateKeyPair, secretKeyToPublicKey, sign } from '@digitalbazaar/bbs-signatures';
import { TrustWeaveError, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import { decode } from 'cborg';

const ciphersuite = 'BLS12-381-SHA-256';
const GROUP_ORDER = 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001n;
const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'base64url'));

export async function generateBbsJwk(seed?: Uint8Array): Promise<JsonWebKey> {
  const { secretKey, publicKey } = await generateKeyPair({ ciphersuite, seed });
  return { kty: 'OKP', crv: 'Bls12381G2', x: toBase64Url(publicKey), d: toBase64Url(secretKey) };
}

export async function parseBbsJwk({ x = '', d = '' }: JsonWebKey): Promise<JsonWebKey> {
  const secretKey = bytes(typeof d === 'string' ? d : '');
  const scalar = secretKey.length === 32 ? BigInt(`0x${Buffer.from(secretKey).toString('hex')}`) : 0n;
  const own = scalar > 0n && scalar < GROUP_ORDER && (await secretKeyToPublicKey({ ciphersuite, secretKey }));
  if (own && toBase64Url(own) === x) return { kty: 'OKP', crv: 'Bls12381G2', x, d };
  throw new TrustWeaveError('INVALID_INPUT', 'The private key does not belong to the public key beside it.');
}

export async function signBbs({ x = '', d = '' }: JsonWebKey, data: Uint8Array): Promise<Uint8Array> {
  try {
    const [header, messages] = decode(data);
    return await sign({ ciphersuite, secretKey: bytes(d), publicKey: bytes(x), header, messages });
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'A BLS key signs the CBOR array [header, messages]');
  }
}
