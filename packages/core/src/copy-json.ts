import { quote, TrustWeaveError } from './errors.js';
import { isJsonObject, type Json, type JsonObject } from './json.js';
import { checkContainers, type Limits, limitExceeded } from './limits.js';

/**
 * Takes a private copy of a caller's value, by the rules of `parseJson`, so that it cannot change while it is being
 * checked. A `Date` becomes ISO text and an `undefined` member is left out; nothing else is converted.
 */
export function copyJson(value: unknown, what: string, limits: Limits): Json {
  const path: (string | number)[] = [];
  let bytes = 0;
  let containers = 0;

  const refuse = (reason: string) =>
    new TrustWeaveError('INVALID_INPUT', `${what} ${reason}${path.length > 0 ? ` at ${quote(path.join('.'))}` : ''}.`);

  function spend(size: number): void {
    bytes += size;
    if (bytes > limits.maxBytes) throw limitExceeded(what, 'maxBytes', limits);
  }

  function copyText(text: string): string {
    spend(Buffer.byteLength(text) + 2);
    if (!text.isWellFormed()) throw refuse('holds text that is not valid Unicode');
    return text;
  }

  function copyMember(key: string | number, member: unknown): Json {
    spend(1);
    path.push(key);
    const copied = copy(member);
    path.pop();
    return copied;
  }

  /** `Array.from` takes several times as long, and `map` would pass over a hole. */
  function copyArray(items: readonly unknown[]): Json {
    const copied = new Array<Json>(items.length);
    for (let index = 0; index < copied.length; index++) copied[index] = copyMember(index, items[index]);
    return copied;
  }

  function copy(item: unknown): Json {
    if (typeof item === 'string') return copyText(item);
    if (item === null || typeof item === 'boolean' || (typeof item === 'number' && Number.isFinite(item))) {
      spend(String(item).length);
      return item;
    }
    if (typeof item !== 'object') throw refuse(`holds ${quote(item)}, which JSON cannot carry,`);
    if (item instanceof Date && !Number.isNaN(item.getTime())) return copyText(item.toISOString());
    if (path.length >= limits.maxDepth) throw limitExceeded(what, 'maxDepth', limits);
    checkContainers(++containers, what, limits);
    spend(1);
    if (Array.isArray(item)) return copyArray(item);
    if (item.constructor !== Object && Object.prototype.toString.call(item) !== '[object Object]')
      throw refuse('holds an object that is not JSON');

    const copied: Record<string, Json> = {};
    for (const key of Object.keys(item)) {
      const member = (item as Record<string, unknown>)[key];
      if (key === '__proto__') throw refuse('uses "__proto__" as a key');
      if (member === undefined) continue;
      spend(1);
      copied[copyText(key)] = copyMember(key, member);
    }
    return copied;
  }

  return copy(value);
}

export function copyJsonObject(value: unknown, what: string, limits: Limits): JsonObject {
  const copied = copyJson(value, what, limits);
  if (!isJsonObject(copied)) throw new TrustWeaveError('INVALID_INPUT', `${what} must be a JSON object.`);
  return copied;
}
