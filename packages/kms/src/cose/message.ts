// What COSE_Sign1 and COSE_Mac0 share: two headers, a payload and one signature or tag (RFC 9052, 3, 4.4 and 6.3).
import { type Limits, TrustWeaveError } from '@trustweave/core';
import { asBytes, asList, asMap, type Cbor, type CborKey, type CborMap } from './cbor.js';
import { type CborBudget, decodeCbor } from './decode-cbor.js';
import { encodeCbor } from './encode-cbor.js';

export const HEADER = { alg: 1, crit: 2, contentType: 3, kid: 4, cwtClaims: 15, typ: 16, x5chain: 33 } as const;

/** A message that has been read but not checked. */
export interface CoseMessage {
  readonly protectedHeader: CborMap;
  readonly unprotectedHeader: CborMap;
  /** Null if it is detached. */
  readonly payload: Uint8Array | null;
  /** A parameter from the protected header, or else the unprotected one. */
  header(label: CborKey): Cbor;
}

/** What is authenticated but not in the message. */
export interface OutsideData {
  /** The payload. A message that carries one of its own then fails. */
  readonly detachedPayload?: Uint8Array;
  readonly externalAad?: Uint8Array;
}

export interface MessageContent {
  /** `alg` is added. */
  readonly protectedHeader?: CborMap;
  readonly unprotectedHeader?: CborMap;
  readonly payload: Uint8Array;
  /** Leaves the payload out of the message. */
  readonly detached?: boolean;
  readonly externalAad?: Uint8Array;
}

type Context = 'Signature1' | 'MAC0';

interface ParsedMessage {
  readonly message: CoseMessage;
  readonly signature: Uint8Array;
  /** The bytes to check, if there is exactly one payload. */
  covered(outside?: OutsideData): Uint8Array | undefined;
}

const NO_BYTES = new Uint8Array();
const NO_HEADER: CborMap = new Map();

export function parseMessage(
  context: Context,
  value: Cbor,
  what: string,
  limits: Limits,
  budget?: CborBudget,
): ParsedMessage {
  const parts = asList(value, what);
  if (parts.length !== 4) throw new TrustWeaveError('INVALID_INPUT', `${what} must have four parts.`);
  const name = `${what}'s protected header`;
  const encodedHeader = asBytes(parts[0], name);
  const protectedHeader = encodedHeader.length
    ? asMap(decodeCbor(encodedHeader, name, limits, budget), name)
    : NO_HEADER;
  const unprotectedHeader = asMap(parts[1], `${what}'s unprotected header`);
  const payload = parts[2] === null ? null : asBytes(parts[2], `${what}'s payload`);
  if (protectedHeader.has(HEADER.crit) || unprotectedHeader.has(HEADER.crit)) {
    throw new TrustWeaveError('INVALID_PROOF', `${what} asks for a COSE extension ("crit"); none is allowed.`);
  }
  return {
    message: {
      protectedHeader,
      unprotectedHeader,
      payload,
      header: (label) => (protectedHeader.has(label) ? protectedHeader : unprotectedHeader).get(label),
    },
    signature: asBytes(parts[3], `${what}'s signature`),
    covered({ detachedPayload, externalAad = NO_BYTES } = {}) {
      const content = payload ?? detachedPayload;
      if (!content || (payload && detachedPayload)) return undefined;
      // An empty map is signed as no bytes, however it was sent.
      return encodeCbor([context, protectedHeader.size ? encodedHeader : NO_BYTES, externalAad, content]);
    },
  };
}

/** The bytes to sign, and the first three parts of the message. */
export function draftMessage(
  context: Context,
  alg: number,
  content: MessageContent,
): { covered: Uint8Array; parts: Cbor[] } {
  const { protectedHeader = NO_HEADER, unprotectedHeader = NO_HEADER, payload, externalAad = NO_BYTES } = content;
  const encodedHeader = encodeCbor(new Map([[HEADER.alg, alg], ...protectedHeader]));
  return {
    covered: encodeCbor([context, encodedHeader, externalAad, payload]),
    parts: [encodedHeader, unprotectedHeader, content.detached ? null : payload],
  };
}
