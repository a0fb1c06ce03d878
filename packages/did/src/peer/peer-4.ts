// https://identity.foundation/peer-did-4/
import {
  canonicalJson,
  fromUtf8,
  isJsonArray,
  type JsonObject,
  type Limits,
  parseJsonObject,
  TrustWeaveError,
} from '@trustweave/core';
import { fromBase58, toBase58, toMultikey } from '@trustweave/kms';
import { DID_CONTEXT, MULTIKEY_CONTEXT } from '../document.js';
import { relationshipsOf } from '../key-purposes.js';
import type { NewKey } from '../method.js';
import { multihashOf } from './multihash.js';
import { withServiceIds } from './peer-2.js';

const JSON_CODEC = Uint8Array.of(0x80, 0x04);
/** The base58 library throws past this. Reading a DID has a lower limit still. */
const MAX_BYTES = 2048;
const WHAT = 'The document in a did:peer:4';

export function shortPeer4(did: string): string {
  return did.slice(0, did.lastIndexOf(':'));
}

export function encodePeer4(keys: readonly NewKey[], services: readonly JsonObject[]): string {
  const named = keys.map((key, index) => ({ ...key, id: `#key-${index + 1}` }));
  const document = {
    '@context': [DID_CONTEXT, MULTIKEY_CONTEXT],
    verificationMethod: named.map(({ id, publicKey }) => ({
      id,
      type: 'Multikey',
      publicKeyMultibase: toMultikey(publicKey),
    })),
    ...relationshipsOf(named),
    ...(services.length > 0 && { service: withServiceIds(services) }),
  };
  const bytes = Buffer.concat([JSON_CODEC, Buffer.from(canonicalJson(document))]);
  if (bytes.length > MAX_BYTES) throw new TrustWeaveError('INVALID_INPUT', `${WHAT} is too long.`);
  const encoded = `z${toBase58(bytes)}`;
  return `did:peer:4${multihashOf(encoded)}:${encoded}`;
}

export function decodePeer4(did: string, limits: Limits): JsonObject {
  const encoded = did.slice(did.lastIndexOf(':') + 1);
  if (!encoded.startsWith('z') || shortPeer4(did) !== `did:peer:4${multihashOf(encoded)}`)
    throw new TrustWeaveError('INVALID_DID', `${WHAT} does not match its hash.`);
  const bytes = fromBase58(encoded.slice(1), WHAT);
  if (!JSON_CODEC.every((byte, index) => bytes[index] === byte))
    throw new TrustWeaveError('INVALID_DID', `${WHAT} is not marked as JSON.`);
  const document = parseJsonObject(fromUtf8(bytes.subarray(JSON_CODEC.length), WHAT), WHAT, limits);
  if (document.id !== undefined) throw new TrustWeaveError('INVALID_DID', `${WHAT} must have no id of its own.`);
  // The method's own examples resolve without an empty list of services.
  const { service, ...rest } = document;
  return isJsonArray(service) && service.length === 0 ? rest : document;
}
