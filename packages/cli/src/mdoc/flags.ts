// The flags that only an mdoc needs, as options of the SDK.
import { attempt, isJsonObject, parseJson, quote } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { CborTag, decodeCbor, EMBEDDED_CBOR } from '@trustweave/kms/cose';
import { agreementKeyOf } from '@trustweave/kms/internal';
import type { IssueRequest } from 'trustweave';
import { UsageError } from '../exit.js';
import { nameOf, readBytes, readText, toText } from '../files.js';
import type { Session } from '../session.js';
import { fromCborText } from './bytes.js';

type ElementType = NonNullable<NonNullable<IssueRequest['proof']>['elementTypes']>[number];

/** ISO 18013-5 prints a transcript under tag 24, and OpenID4VP without. */
export async function readTranscript(session: Session, file: string): Promise<Uint8Array> {
  const decode = (bytes: Uint8Array) => attempt(() => decodeCbor(bytes, nameOf(file), DEFAULT_LIMITS)).getOrNull();
  const saved = await readBytes(session, file, DEFAULT_LIMITS);
  const isBinary = saved[0] === 0x83 || saved[0] === 0xd8;
  const bytes = isBinary ? saved : fromCborText(toText(saved, file, DEFAULT_LIMITS).replace(/\s+|^"|"$/g, ''));
  const outer = bytes && (await decode(bytes));
  const transcript = outer instanceof CborTag && outer.tag === EMBEDDED_CBOR ? outer.value : bytes;
  if (transcript instanceof Uint8Array) {
    const items = await decode(transcript);
    if (Array.isArray(items) && items.length === 3) return transcript;
  }
  throw new UsageError(
    `${nameOf(file)} holds no SessionTranscript: a CBOR array of three, as bytes, hex or base64url.`,
  );
}

export async function readReaderKey(session: Session, file: string): Promise<object | string> {
  const text = await readText(session, file);
  // A parser's own message may quote the secret.
  const key = text.includes('-----BEGIN') ? text : await attempt(() => parseJson(text, '', DEFAULT_LIMITS)).getOrNull();
  if (typeof key !== 'string' && !isJsonObject(key))
    throw new UsageError(`${nameOf(file)} is neither PEM nor a JWK in valid JSON.`);
  if ((await attempt(() => agreementKeyOf(key))).ok) return key;
  throw new UsageError(`${nameOf(file)} holds no private P-256, P-384, P-521 or X25519 key.`);
}

export function parseElementType(flag: string): ElementType {
  const [, namespace, element, type] = /^(.+)\/([^/]+)=(bytes|full-date|date-time)$/s.exec(flag) ?? [];
  if (namespace && element) return { path: [namespace, element], type: type as ElementType['type'] };
  throw new UsageError(`--element-type takes NAMESPACE/ELEMENT=bytes, full-date or date-time, not ${quote(flag)}.`);
}
