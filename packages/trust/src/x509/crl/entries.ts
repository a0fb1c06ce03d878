// The entries of a CRL, walked in place. ASN.1.js takes seconds and hundreds of megabytes for a list of one megabyte.
import { Enumerated, fromBER } from 'asn1js';
import { RevokedCertificate } from 'pkijs';

export interface Element {
  readonly tag: number;
  readonly content: Uint8Array;
  readonly encoded: Uint8Array;
}

export interface CrlEntry {
  readonly since: Date;
  readonly reason: number | undefined;
}

export const SEQUENCE = 0x30;
const [BOOLEAN, INTEGER] = [0x01, 0x02];
const MAX_SERIAL_BYTES = 64;

/** The DER values that fill these bytes, one level deep. */
export function* elementsOf(bytes: Uint8Array): Generator<Element> {
  for (let start = 0; start < bytes.length; ) {
    const [tag, first] = [bytes[start] ?? 0, bytes[start + 1] ?? 0];
    const from = start + 2 + (first > 0x80 ? first - 0x80 : 0);
    const length = first > 0x80 ? bytes.subarray(start + 2, from).reduce((sum, byte) => sum * 256 + byte, 0) : first;
    if (first === 0x80 || (tag & 0x1f) === 0x1f || !(from + length <= bytes.length)) throw new Error('it is not DER');
    yield { tag, content: bytes.subarray(from, from + length), encoded: bytes.subarray(start, from + length) };
    start = from + length;
  }
}

/** At most `count`, so that a sequence of a million values is not held. */
export function membersOf(sequence: Element | undefined, count: number): Element[] {
  if (sequence?.tag !== SEQUENCE) throw new Error('a sequence is missing');
  const members: Element[] = [];
  for (const member of elementsOf(sequence.content))
    if (members.push(member) > count) throw new Error('a sequence is too long');
  return members;
}

/** Checks the form of every entry. Tells whether one has a critical extension, as those of an indirect CRL have. */
export function hasCriticalEntry(entries: Uint8Array): boolean {
  for (const entry of elementsOf(entries)) {
    const [serial, date, extensions] = membersOf(entry, 3);
    if (serial?.tag !== INTEGER || serial.content.length > MAX_SERIAL_BYTES || !date)
      throw new Error('an entry is malformed');
    for (const extension of extensions ? membersOf(extensions, 16) : []) {
      const [, critical] = membersOf(extension, 3);
      if (critical?.tag === BOOLEAN && critical.content[0] !== 0) return true;
    }
  }
  return false;
}

/** A serial number may be negative, and may be written with more bytes than it needs. */
function withoutPadding(serial: Uint8Array): Uint8Array {
  const [first, second] = serial;
  return second !== undefined && first === (second < 0x80 ? 0 : 0xff) ? withoutPadding(serial.subarray(1)) : serial;
}

export function findEntry(entries: Uint8Array, serial: Uint8Array): CrlEntry | undefined {
  const wanted = Buffer.from(withoutPadding(serial));
  for (const entry of elementsOf(entries)) {
    const [listed] = elementsOf(entry.content);
    if (!listed || !wanted.equals(withoutPadding(listed.content))) continue;
    const { revocationDate, crlEntryExtensions } = new RevokedCertificate({ schema: fromBER(entry.encoded).result });
    const reason: unknown = crlEntryExtensions?.extensions.find(({ extnID }) => extnID === '2.5.29.21')?.parsedValue;
    return {
      since: revocationDate.value,
      reason: reason instanceof Enumerated ? reason.valueBlock.valueDec : undefined,
    };
  }
  return undefined;
}
