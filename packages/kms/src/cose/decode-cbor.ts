// cborg reads the tokens. The tree is built here, because cborg's has no bounds and loses the bytes of a tag.
import { checkSize, fromUtf8, type Limits, limitExceeded, quote, TrustWeaveError } from '@trustweave/core';
import { type Token, Tokenizer, Type } from 'cborg';
import { type Cbor, type CborKey, type CborMap, CborTag } from './cbor.js';

/** One byte can stand for a map, which takes 200 in memory, so size alone is no bound. */
export const MAX_CBOR_ITEMS = 250_000;

/** How many more items may be read. Share one among the parts of a message that are decoded apart. */
export interface CborBudget {
  items: number;
}

const OPTIONS = { allowIndefinite: true, allowUndefined: true, allowBigInt: true };
const KEY_TYPES: readonly Type[] = [Type.string, Type.uint, Type.negint, Type.bytes];

/** Reads exactly one item. It refuses repeated keys, bad UTF-8, and keys other than integers, text and bytes. */
export function decodeCbor(
  bytes: Uint8Array,
  what: string,
  limits: Limits,
  budget: CborBudget = { items: MAX_CBOR_ITEMS },
): Cbor {
  checkSize(bytes, what, limits);
  return new Reader(bytes, what, limits, budget).readAll();
}

class Reader {
  readonly #bytes: Buffer;
  readonly #tokens: Tokenizer;
  readonly #what: string;
  readonly #limits: Limits;
  readonly #budget: CborBudget;
  /** Where the last token began. */
  #start = 0;

  constructor(bytes: Uint8Array, what: string, limits: Limits, budget: CborBudget) {
    // The tokenizer slices byte strings out, and a Buffer's slices are views.
    this.#bytes = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#tokens = new Tokenizer(this.#bytes, OPTIONS);
    this.#what = what;
    this.#limits = limits;
    this.#budget = budget;
  }

  readAll(): Cbor {
    const value = this.#read(this.#next(), 1);
    if (!this.#tokens.done()) throw this.#malformed('more bytes follow its end');
    return value;
  }

  #next(): Token {
    if (this.#tokens.done()) throw this.#malformed('it ends too soon');
    if (--this.#budget.items < 0) throw new TrustWeaveError('LIMIT_EXCEEDED', `${this.#what} has too many CBOR items.`);
    this.#start = this.#tokens.pos();
    try {
      return this.#tokens.next();
    } catch (error) {
      throw this.#malformed((error as Error).message.replace('CBOR decode error: ', ''));
    }
  }

  #read(token: Token, depth: number): Cbor {
    const { type } = token;
    if (type === Type.string) return this.#text(token.value);
    if (type === Type.break) throw this.#malformed('it has a break where an item belongs');
    if (type.terminal) return token.value;
    if (depth > this.#limits.maxDepth) throw limitExceeded(this.#what, 'maxDepth', this.#limits);
    if (type === Type.array) return this.#list(token.value, depth + 1);
    if (type === Type.map) return this.#map(token.value, depth + 1);
    if (typeof token.value !== 'number') throw this.#malformed('a tag number is too large');
    const start = this.#start;
    const value = this.#read(this.#next(), depth + 1);
    return new CborTag(token.value, value, this.#bytes.subarray(start, this.#tokens.pos()));
  }

  /** cborg replaces bad UTF-8 and drops a byte-order mark, so all but ASCII is decoded again. */
  #text(text: string): string {
    const size = (this.#bytes[this.#start] as number) & 31;
    const from = this.#start + 1 + (size < 24 ? 0 : 1 << (size - 24));
    const to = this.#tokens.pos();
    if (text.length === to - from && !text.includes('\ufffd')) return text;
    try {
      return fromUtf8(this.#bytes.subarray(from, to), this.#what);
    } catch {
      throw this.#malformed('it has text that is not UTF-8');
    }
  }

  #list(length: number, depth: number): Cbor[] {
    const list: Cbor[] = [];
    while (list.length < length) {
      const token = this.#next();
      if (token.type === Type.break && length === Infinity) break;
      list.push(this.#read(token, depth));
    }
    return list;
  }

  #map(size: number, depth: number): CborMap {
    const map = new Map<CborKey, Cbor>();
    let byteKeys: Set<string> | undefined;
    while (map.size < size) {
      const token = this.#next();
      if (token.type === Type.break && size === Infinity) break;
      if (!KEY_TYPES.includes(token.type)) throw this.#malformed('a map key is not an integer, text or bytes');
      const key = this.#read(token, depth) as CborKey;
      if (typeof key === 'object') {
        byteKeys ??= new Set();
        const hex = (key as Buffer).toString('hex');
        if (byteKeys.has(hex)) throw this.#malformed(`a map repeats the key ${quote(hex)}`);
        byteKeys.add(hex);
      } else if (map.has(key)) throw this.#malformed(`a map repeats the key ${quote(String(key))}`);
      map.set(key, this.#read(this.#next(), depth));
    }
    return map;
  }

  #malformed(reason: string): TrustWeaveError {
    return new TrustWeaveError('INVALID_INPUT', `${this.#what} is not valid CBOR: ${reason}.`);
  }
}
