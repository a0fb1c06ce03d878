// CBOR as people save it. The SDK takes its bytes and base64url; debuggers and `base64` write it otherwise.
import { attempt, type Limits } from '@trustweave/core';
import { toEncoded } from '@trustweave/credentials/internal';

/** Hex, base64 or base64url. */
export function fromCborText(text: string): Buffer | undefined {
  const hex = /^(?:0x|h')?([\da-f]+)'?$/i.exec(text)?.[1];
  if (hex) return hex.length % 2 === 0 ? Buffer.from(hex, 'hex') : undefined;
  return /^[\w+/-]+={0,2}$/.test(text) ? Buffer.from(text, 'base64') : undefined;
}

/** The bytes of an mdoc that was saved as text. Any other input is left for the SDK to read or refuse. */
export async function unwrapMdoc(input: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const encoded = await attempt(() => toEncoded(input, limits)).getOrNull();
  const bytes = typeof encoded === 'string' ? fromCborText(encoded) : undefined;
  return bytes && isCborMap(bytes) ? bytes : input;
}

function isCborMap([first = 0]: Uint8Array): boolean {
  return first >> 5 === 5;
}
