// How a device shows that it has the key of a document, in this session: ISO/IEC 18013-5, 9.1.3.
import { hash, hkdfSync } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import type { DeviceKey, Proof, Session } from '@trustweave/credentials';
import { type DeviceElements, malformed } from '@trustweave/credentials/internal';
import { keyTypeOf } from '@trustweave/kms';
import {
  asMap,
  type Cbor,
  type CborMap,
  CborTag,
  cborMap,
  createMac0,
  createSign1,
  EMBEDDED_CBOR,
  EncodedCbor,
  embedCbor,
  encodeCbor,
  HMAC_256,
  parseMac0,
  parseSign1,
} from '@trustweave/kms/cose';
import { importNewKey } from '@trustweave/kms/internal';
import { isAbsent } from './security-object.js';
import type { Source } from './source.js';

/** The transcript is spliced in as it is, so it must be exactly one item. */
export function checkTranscript(transcript: Uint8Array, source: Source): void {
  const value = source.decode(transcript, '"sessionTranscript"');
  if (!Array.isArray(value) || value.length !== 3)
    throw malformed('"sessionTranscript" must be a CBOR array of three items, without tag 24');
}

/** DeviceAuthenticationBytes, which both sides make and neither sends. */
function authenticated(transcript: Uint8Array, docType: string, nameSpaces: Cbor): Uint8Array {
  return encodeCbor(embedCbor(['DeviceAuthentication', new EncodedCbor(transcript), docType, nameSpaces]));
}

function macKey(secret: Uint8Array, transcript: Uint8Array): Uint8Array {
  const salt = hash('sha256', encodeCbor(new CborTag(EMBEDDED_CBOR, transcript)), 'buffer');
  return new Uint8Array(hkdfSync('sha256', secret, salt, 'EMacKey', 32));
}

export async function createDeviceSigned(
  docType: string,
  key: DeviceKey,
  transcript: Uint8Array,
  elements: DeviceElements = {},
): Promise<CborMap> {
  const nameSpaces = embedCbor(new Map(Object.entries(elements).map(([name, values]) => [name, cborMap(values)])));
  const content = { payload: authenticated(transcript, docType, nameSpaces), detached: true };
  const deviceAuth: Record<string, Cbor> =
    'signer' in key
      ? { deviceSignature: await createSign1(key.signer, content) }
      : { deviceMac: createMac0(macKey(key.sharedSecret, transcript), content) };
  return cborMap({ nameSpaces, deviceAuth: cborMap(deviceAuth) });
}

export function readDeviceProof(deviceSigned: CborMap, docType: string, session: Session, source: Source): Proof {
  const deviceAuth = asMap(deviceSigned.get('deviceAuth'), '"deviceAuth"');
  const isMac = isAbsent(deviceAuth, 'deviceSignature');
  if (isMac === isAbsent(deviceAuth, 'deviceMac'))
    throw new TrustWeaveError('HOLDER_MISMATCH', 'A document must have either a device signature or a device MAC.');
  const expected = authenticated(session.transcript, docType, deviceSigned.get('nameSpaces'));
  const verify = isMac
    ? readMac(deviceAuth.get('deviceMac'), expected, session, source)
    : readSignature(deviceAuth.get('deviceSignature'), expected, source);
  return {
    async verify(key, check) {
      if (await verify(key, check)) return true;
      const message = `The ${quote(docType)} was presented in another session, or not by the device that it was issued to.`;
      throw new TrustWeaveError('HOLDER_MISMATCH', message);
    },
  };
}

/** Some wallets send the payload along. Only the verifier's own counts, so any other one fails. */
function outside(payload: Uint8Array | null, expected: Uint8Array): { detachedPayload?: Uint8Array } {
  return payload && Buffer.compare(payload, expected) === 0 ? {} : { detachedPayload: expected };
}

function readSignature(value: Cbor, expected: Uint8Array, { limits, budget }: Source): Proof['verify'] {
  const signature = parseSign1(value, 'The device signature', limits, budget);
  return async (key, check) => {
    await importNewKey(key);
    return signature.verify(key, outside(signature.payload, expected), check);
  };
}

function readMac(value: Cbor, expected: Uint8Array, session: Session, { limits, budget }: Source): Proof['verify'] {
  const { readerKey, transcript } = session;
  const mac = parseMac0(value, 'The device MAC', limits, budget);
  if (mac.algorithm !== HMAC_256) throw new TrustWeaveError('INVALID_PROOF', 'A device MAC must be HMAC 256/256.');
  return async (key) => {
    if (!readerKey)
      throw new TrustWeaveError('KEY_NOT_FOUND', 'The device sent a MAC. Pass your private key as "readerKey".');
    if (keyTypeOf(key) !== keyTypeOf(readerKey.publicKey)) return false;
    return mac.verify(macKey(await readerKey.agree(key), transcript), outside(mac.payload, expected));
  };
}
