// An mdoc by its syntax alone, so that one with a wrong digest or signature can still be looked at.
import { type Json, type JsonObject, type Limits, limitExceeded, toBase64Url } from '@trustweave/core';
import {
  asList,
  asMap,
  type Cbor,
  type CborMap,
  CborTag,
  decodeCbor,
  EMBEDDED_CBOR,
  encodeCbor,
  MAX_CBOR_ITEMS,
  SIGN1_TAG,
  withoutTag,
} from '@trustweave/kms/cose';

export interface MdocParts {
  readonly kind: 'credential' | 'presentation';
  readonly document: JsonObject;
  /** The IssuerSigned of each document of a response. They are left out of `document`. */
  readonly enclosed?: readonly Uint8Array[];
}

/** Nothing for CBOR that is no mdoc. */
export function readMdocParts(bytes: Uint8Array, limits: Limits): MdocParts | undefined {
  const budget = { items: MAX_CBOR_ITEMS };
  const decode = (part: Uint8Array) => decodeCbor(part, 'The mdoc', limits, budget);

  function show(value: Cbor, depth: number): Json {
    // Each byte string may nest to the limit by itself, and hold the next.
    if (depth > 2 * limits.maxDepth) throw limitExceeded('The mdoc', 'maxDepth', limits);
    if (value instanceof Uint8Array) return toBase64Url(value);
    if (value instanceof CborTag) {
      const isEmbedded = value.tag === EMBEDDED_CBOR && value.value instanceof Uint8Array;
      return show(isEmbedded ? decode(value.value) : value.value, depth + 1);
    }
    if (Array.isArray(value)) return value.map((item) => show(item, depth + 1));
    if (value instanceof Map) return showMap(value, depth + 1);
    return typeof value === 'bigint' ? String(value) : ((value ?? null) as Json);
  }
  const showMap = (map: CborMap, depth = 0): JsonObject =>
    Object.fromEntries([...map].map(([key, value]) => [String(show(key, depth)), show(value, depth)]));

  const top = asMap(decode(bytes), 'The mdoc');
  if (top.has('issuerAuth')) {
    const [signed, unsigned, payload, signature] = asList(withoutTag(top.get('issuerAuth'), SIGN1_TAG), '"issuerAuth"');
    const open = (part: Cbor) => show(part instanceof Uint8Array && part.length > 0 ? decode(part) : part, 0);
    const issuerAuth = {
      protected: open(signed),
      unprotected: show(unsigned, 0),
      payload: open(payload),
      signature: show(signature, 0),
    };
    return { kind: 'credential', document: { ...showMap(top), issuerAuth } };
  }
  if (!top.has('version') || !top.has('status')) return undefined;
  const documents = asList(top.get('documents') ?? [], '"documents"').map((one) => asMap(one, 'A document'));
  const rest = documents.map((document) => new Map([...document].filter(([name]) => name !== 'issuerSigned')));
  return {
    kind: 'presentation',
    document: showMap(new Map(top).set('documents', rest)),
    enclosed: documents.map((document) => encodeCbor(document.get('issuerSigned') ?? null)),
  };
}
