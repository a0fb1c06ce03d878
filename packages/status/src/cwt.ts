// Lists as a CWT: Token Status List, section 5.2, and ISO 18013-5 (second edition), 12.3.6.
import { type JsonObject, type Limits, quote, toBase64Url } from '@trustweave/core';
import type { Proof } from '@trustweave/credentials';
import { coseProof, readCwtClaims, readTimeClaim } from '@trustweave/credentials/internal';
import type { Signer } from '@trustweave/kms';
import {
  asBytes,
  asEmbedded,
  asMap,
  asUint,
  type Cbor,
  type CborKey,
  CborTag,
  cborMap,
  createSign1,
  decodeCbor,
  encodeCbor,
  HEADER,
  parseSign1,
  SIGN1_TAG,
  toX5Chain,
  withoutTag,
} from '@trustweave/kms/cose';
import { unavailable } from './pointer.js';

const CWT_TAG = 61;
const CLAIM = { sub: 2, exp: 4, iat: 6, identifierList: 65_530, statusList: 65_533, ttl: 65_534 };
const TYPES = { token: 'statuslist+cwt', identifiers: 'identifierlist+cwt' };

/** The claims come under the names of a JWT. */
export function openCwt(
  bytes: Uint8Array,
  kind: keyof typeof TYPES,
  limits: Limits,
): { proof: Proof; claims: JsonObject; identifiers?: Uint8Array[] } {
  const sign1 = parseSign1(withoutTag(decodeCbor(bytes, 'It', limits), CWT_TAG), 'The token', limits);
  const departures: string[] = [];
  // Only a signed type tells a list from whatever else the key signs.
  const typ = sign1.protectedHeader.get(HEADER.typ);
  const type = `application/${TYPES[kind]}`;
  if (typ !== type) {
    const stated = typ ?? sign1.protectedHeader.get(HEADER.contentType);
    if (stated !== type && stated !== TYPES[kind]) throw unavailable(`Its "typ" is ${quote(stated)}, not "${type}"`);
    departures.push(`Its "typ" must be ${type}`);
  }
  let payload = decodeCbor(asBytes(sign1.payload, 'Its payload'), 'Its payload', limits);
  if (payload instanceof CborTag) {
    departures.push('Its claims must not be under a tag');
    payload = decodeCbor(asEmbedded(payload, 'Its payload'), 'Its payload', limits);
  }
  const all = asMap(payload, 'Its payload');
  const ttl = all.has(CLAIM.ttl) ? asUint(all.get(CLAIM.ttl), '"ttl"') : undefined;
  const claims = { ...readCwtClaims(all), ttl };
  const proof = { ...coseProof(sign1), created: readTimeClaim(claims, 'iat'), departures };
  if (kind === 'identifiers') {
    const listed = asMap(asMap(all.get(CLAIM.identifierList), 'Its list').get('identifiers'), '"identifiers"');
    return { proof, claims, identifiers: Array.from(listed.keys(), (key) => asBytes(key, 'An identifier')) };
  }
  const list = asMap(all.get(CLAIM.statusList), 'Its list');
  const status_list = { bits: asUint(list.get('bits'), '"bits"'), lst: toBase64Url(asBytes(list.get('lst'), '"lst"')) };
  return { proof, claims: { ...claims, status_list } };
}

export async function signCwt(
  signer: Signer,
  certificates: readonly Uint8Array[],
  { sub, iat, exp, ttl }: { sub: string; iat: number; exp: number; ttl: number },
  { bits, lst }: { bits: number; lst: string },
): Promise<Uint8Array> {
  const protectedHeader = new Map<CborKey, Cbor>([
    [HEADER.typ, `application/${TYPES.token}`],
    [HEADER.x5chain, toX5Chain(certificates)],
  ]);
  const claims = new Map<CborKey, Cbor>([
    [CLAIM.sub, sub],
    [CLAIM.exp, exp],
    [CLAIM.iat, iat],
    [CLAIM.statusList, cborMap({ bits, lst: Buffer.from(lst, 'base64url') })],
    [CLAIM.ttl, ttl],
  ]);
  return encodeCbor(
    new CborTag(SIGN1_TAG, await createSign1(signer, { protectedHeader, payload: encodeCbor(claims) })),
  );
}
