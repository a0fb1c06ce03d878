// What certificates (RFC 5280) and signing requests (RFC 2986) have in common.
import { createPublicKey, hash, type JsonWebKey } from 'node:crypto';
import { TrustWeaveError } from '@trustweave/core';
import type { PublicJwk, Signer } from '@trustweave/kms';
import * as asn1 from 'asn1js';

export interface Party {
  readonly name: string;
  readonly country: string;
  readonly state?: string | undefined;
  readonly organization?: string | undefined;
  readonly uri?: string | undefined;
}

const CONTEXT_SPECIFIC = 3;
const SIGNATURE_ALGORITHMS: Readonly<Record<string, string>> = {
  'P-256': '1.2.840.10045.4.3.2',
  'P-384': '1.2.840.10045.4.3.3',
  Ed25519: '1.3.101.112',
};

export const sequence = (...value: asn1.AsnType[]): asn1.Sequence => new asn1.Sequence({ value });
export const setOf = (...value: asn1.AsnType[]): asn1.Set => new asn1.Set({ value });
export const oid = (value: string): asn1.ObjectIdentifier => new asn1.ObjectIdentifier({ value });
export const integer = (value: number | bigint): asn1.Integer => asn1.Integer.fromBigInt(value);
export const unsigned = (bytes: Uint8Array): asn1.Integer => integer(BigInt(`0x${Buffer.from(bytes).toString('hex')}`));
export const tagged = (tagNumber: number, ...value: asn1.AsnType[]): asn1.Constructed =>
  new asn1.Constructed({ idBlock: { tagClass: CONTEXT_SPECIFIC, tagNumber }, value });
export const taggedBytes = (tagNumber: number, bytes: Uint8Array): asn1.Primitive =>
  new asn1.Primitive({ idBlock: { tagClass: CONTEXT_SPECIFIC, tagNumber }, valueHex: new Uint8Array(bytes) });

export function nameOf({ country, state, organization, name }: Party): asn1.Sequence {
  const part = (type: string, value: asn1.AsnType) => setOf(sequence(oid(type), value));
  const text = (type: string, value: string | undefined) => (value ? [part(type, new asn1.Utf8String({ value }))] : []);
  return sequence(
    part('2.5.4.6', new asn1.PrintableString({ value: country })),
    ...text('2.5.4.8', state),
    ...text('2.5.4.10', organization),
    ...text('2.5.4.3', name),
  );
}

export function algorithmOf(key: PublicJwk): asn1.Sequence {
  const algorithm = 'crv' in key ? SIGNATURE_ALGORITHMS[key.crv] : undefined;
  if (algorithm) return sequence(oid(algorithm));
  throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'A certificate needs a P-256, P-384 or Ed25519 key.');
}

export function keyInfoOf(key: PublicJwk): asn1.Sequence {
  algorithmOf(key);
  const der = createPublicKey({ key: key as JsonWebKey, format: 'jwk' }).export({ type: 'spki', format: 'der' });
  return asn1.fromBER(new Uint8Array(der)).result as asn1.Sequence;
}

/** RFC 5280, section 4.2.1.2, method 1, which ISO 18013-5 prescribes. It names a key and secures nothing. */
export function keyIdentifierOf(key: PublicJwk): Uint8Array {
  const bits = keyInfoOf(key).valueBlock.value[1] as asn1.BitString;
  return new Uint8Array(hash('sha1', bits.valueBlock.valueHexView, 'buffer'));
}

/** Signs `body`, and gives the whole as PEM. */
export async function signAsPem(label: string, body: asn1.Sequence, signer: Signer): Promise<string> {
  const raw = await signer.sign(new Uint8Array(body.toBER()));
  const half = raw.length / 2;
  const valueHex =
    signer.publicKey.kty === 'EC'
      ? sequence(unsigned(raw.subarray(0, half)), unsigned(raw.subarray(half))).toBER()
      : new Uint8Array(raw);
  const der = sequence(body, algorithmOf(signer.publicKey), new asn1.BitString({ valueHex })).toBER();
  const lines = Buffer.from(der)
    .toString('base64')
    .replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}
