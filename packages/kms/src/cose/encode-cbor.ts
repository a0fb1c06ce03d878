// cborg cannot write bytes as they were received, which signatures need, so it writes only the rarer values here.
import { TrustWeaveError } from '@trustweave/core';
import { encode } from 'cborg';
import { type Cbor, CborTag, EMBEDDED_CBOR, EncodedCbor } from './cbor.js';

const MAJOR = { uint: 0, negint: 1, bytes: 2, text: 3, array: 4, map: 5, tag: 6 };
const MAX_HEAD_BYTES = 9;
const SHORT_TEXT = 40;
const ASCII = /^[ -~]*$/;
const UINT32_END = 2 ** 32;

/** Writes definite lengths and integers in their shortest form, and maps in the order of their entries. */
export function encodeCbor(value: Cbor): Uint8Array {
  const writer = new Writer();
  writer.write(value);
  return writer.bytes;
}

/** An item encoded, under tag 24. */
export function embedCbor(value: Cbor): CborTag {
  return new CborTag(EMBEDDED_CBOR, encodeCbor(value));
}

class Writer {
  #buffer = Buffer.allocUnsafe(256);
  #length = 0;

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  write(value: Cbor): void {
    if (typeof value === 'string') this.#text(value);
    else if (typeof value === 'number' && Number.isSafeInteger(value)) {
      if (value < 0) this.#head(MAJOR.negint, -1 - value);
      else this.#head(MAJOR.uint, value);
    } else if (typeof value !== 'object' || value === null) this.#append(encode(value));
    else if (value instanceof Uint8Array) {
      this.#head(MAJOR.bytes, value.length);
      this.#append(value);
    } else if (Array.isArray(value)) {
      this.#head(MAJOR.array, value.length);
      for (const item of value) this.write(item);
    } else if (value instanceof Map) {
      this.#head(MAJOR.map, value.size);
      for (const [key, item] of value) {
        this.write(key);
        this.write(item);
      }
    } else if (value instanceof EncodedCbor) this.#append(value.encoded);
    else if (!(value instanceof CborTag)) throw new TrustWeaveError('INTERNAL_ERROR', 'An object has no CBOR form.');
    else if (value.encoded) this.#append(value.encoded);
    else {
      this.#head(MAJOR.tag, value.tag);
      this.write(value.value);
    }
  }

  #text(text: string): void {
    // Most text is a short name, which is quicker to copy than to hand to the platform.
    if (text.length <= SHORT_TEXT && ASCII.test(text)) {
      this.#head(MAJOR.text, text.length);
      this.#reserve(text.length);
      for (let at = 0; at < text.length; at++) this.#buffer[this.#length++] = text.charCodeAt(at);
      return;
    }
    if (!text.isWellFormed())
      throw new TrustWeaveError('INVALID_INPUT', 'Text with a lone surrogate has no CBOR form.');
    const size = Buffer.byteLength(text);
    this.#head(MAJOR.text, size);
    this.#reserve(size);
    this.#length += this.#buffer.write(text, this.#length);
  }

  #head(major: number, argument: number): void {
    this.#reserve(MAX_HEAD_BYTES);
    const buffer = this.#buffer;
    const size = argument < 24 ? 0 : argument < 0x100 ? 1 : argument < 0x10000 ? 2 : argument < UINT32_END ? 4 : 8;
    buffer[this.#length++] = (major << 5) | (size === 0 ? argument : 24 + Math.log2(size));
    if (size === 8) buffer.writeBigUInt64BE(BigInt(argument), this.#length);
    else if (size > 0) buffer.writeUIntBE(argument, this.#length, size);
    this.#length += size;
  }

  #append(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.#length + size + 128, 2 * this.#buffer.length));
    this.#buffer.copy(larger, 0, 0, this.#length);
    this.#buffer = larger;
  }
}
