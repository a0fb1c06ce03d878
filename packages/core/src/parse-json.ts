import { quote, TrustWeaveError } from './errors.js';
import { isJsonObject, type Json, type JsonObject } from './json.js';
import { checkContainers, checkSize, type Limits, limitExceeded } from './limits.js';

const NUMBER = /[\d.eE+-]+/y;

/**
 * Parses outside JSON text. Beyond the limits, it refuses what two parsers could read in two ways (RFC 7493): a key
 * that stands twice, half a surrogate pair and a number that a double cannot hold. It also refuses `__proto__`.
 */
export function parseJson(text: string, what: string, limits: Limits): Json {
  checkSize(text, what, limits);
  try {
    scan(text, what, limits);
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The engine's message quotes the text, which may hold claims or keys.
    const position = /position \d+/.exec(error.message)?.[0];
    throw new TrustWeaveError('INVALID_INPUT', `${what} is not well-formed JSON${position ? ` at ${position}` : ''}.`);
  }
}

export function parseJsonObject(text: string, what: string, limits: Limits): JsonObject {
  const value = parseJson(text, what, limits);
  if (!isJsonObject(value)) throw new TrustWeaveError('INVALID_INPUT', `${what} must be a JSON object.`);
  return value;
}

/** Finds what `JSON.parse` would pass over, and leaves the grammar to it. */
function scan(text: string, what: string, limits: Limits): void {
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `${what} ${reason}.`);
  const open: (Set<string> | undefined)[] = [];
  let lastString = '';
  let containers = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character === '"') {
      const end = endOfString(text, at);
      lastString = text.slice(at + 1, end);
      if (lastString.includes('\\')) lastString = JSON.parse(text.slice(at, end + 1));
      if (!lastString.isWellFormed()) throw refuse('holds text that is not valid Unicode');
      at = end;
    } else if (character === ':') {
      const keys = open.at(-1);
      if (lastString === '__proto__') throw refuse('uses "__proto__" as a key');
      if (keys?.has(lastString)) throw refuse(`has the key ${quote(lastString)} twice in one object`);
      keys?.add(lastString);
    } else if (character === '{' || character === '[') {
      open.push(character === '{' ? new Set() : undefined);
      checkContainers(++containers, what, limits);
      if (open.length > limits.maxDepth) throw limitExceeded(what, 'maxDepth', limits);
    } else if (character === '}' || character === ']') {
      open.pop();
    } else if (character >= '0' && character <= '9') {
      NUMBER.lastIndex = at;
      const literal = NUMBER.exec(text)?.[0] ?? character;
      if (!isHeldExactly(literal)) throw refuse('holds a number too large to read exactly; write it as text');
      at += literal.length - 1;
    }
  }
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  throw new SyntaxError(`Unterminated string at position ${start}`);
}

function isHeldExactly(literal: string): boolean {
  const value = Number(literal);
  if (value === Number.POSITIVE_INFINITY) return false;
  if (!(value > Number.MAX_SAFE_INTEGER)) return true;
  return [value, BigInt(value)].some((held) => significantDigits(String(held)) === significantDigits(literal));
}

function significantDigits(literal: string): string | undefined {
  return /[1-9](?:\d*[1-9])?/.exec(literal.replace('.', ''))?.[0];
}
