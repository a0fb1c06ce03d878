// The digests by which a credential pins a resource, and those of the copy that is at hand.
import { hash } from 'node:crypto';
import type { Json, JsonObject } from '@trustweave/core';
import { fromBase58 } from '@trustweave/kms';
import { BASE_CONTEXTS } from './data-model.js';

/** The weakest first, each with its multihash code. */
const ALGORITHMS = [
  { name: 'sha256', code: 0x12, size: 32 },
  { name: 'sha3-256', code: 0x16, size: 32 },
  { name: 'sha384', code: 0x20, size: 48 },
  { name: 'sha3-384', code: 0x15, size: 48 },
  { name: 'sha512', code: 0x13, size: 64 },
] as const;

type Algorithm = (typeof ALGORITHMS)[number];

export interface Digest {
  readonly algorithm: Algorithm;
  readonly base64: string;
  /** A `digestMultibase` with no multihash header, whose algorithm was told from its length. */
  readonly isBare?: boolean;
}

export function readSriDigest(text: string): Digest | undefined {
  const [, name, encoded = ''] = /^(sha\d+)-([\w+/-]+={0,2})(?:\?.*)?$/.exec(text) ?? [];
  const bytes = Buffer.from(encoded, 'base64');
  const algorithm = ALGORITHMS.find((one) => one.name === name && one.size === bytes.length);
  return algorithm && { algorithm, base64: bytes.toString('base64') };
}

export function readMultibaseDigest(text: string): Digest | undefined {
  let bytes = Buffer.alloc(0);
  if (/^[um][\w+/-]+$/.test(text)) bytes = Buffer.from(text.slice(1), 'base64');
  else if (/^f[0-9a-f]+$/i.test(text)) bytes = Buffer.from(text.slice(1), 'hex');
  else if (/^z[1-9A-HJ-NP-Za-km-z]{1,100}$/.test(text)) bytes = Buffer.from(fromBase58(text.slice(1), 'The digest'));
  const named = ALGORITHMS.find(
    ({ code, size }) => bytes[0] === code && bytes[1] === size && bytes.length === size + 2,
  );
  if (named) return { algorithm: named, base64: bytes.subarray(2).toString('base64') };
  const algorithm = ALGORITHMS.find(({ size }) => size === bytes.length);
  return algorithm && { algorithm, base64: bytes.toString('base64'), isBare: true };
}

/** The bytes as they were fetched, or a document that was bundled or given as a value. */
export type Copy = Uint8Array | JsonObject;

const originals = new WeakMap<JsonObject, Uint8Array>();
const computed = new WeakMap<Copy, Map<Algorithm, readonly string[]>>();

/** Keeps the bytes that a document was parsed from, for as long as the document is kept. */
export function withOriginal(document: JsonObject, bytes: Uint8Array): JsonObject {
  originals.set(document, bytes);
  return document;
}

/** The W3C's file, which never changes. It is the bundled document in another layout. */
const BASE_CONTEXT_DIGESTS: Readonly<Record<Algorithm['name'], string>> = {
  sha256: 'WZVc7WaX1h4D8rJVb+vlMIqxaEKEb1tYbX8fet7JJzQ=',
  'sha3-256': 'Kotc8nmJt0QYbqERZERXXzprQpKUvG/kK3KyU05MQ6U=',
  sha384: 'l/HrjlBCNWyAX91hr6LFV2Y3heB5Tcr6IeE4/Tje8YyzYBM8IhqjHWiWpr8+ZbYU',
  'sha3-384': '4bY5WtuX95CZGckZ+ortoGuH48gqH7YAePGndCfNJSK32vyzR3IIfkLN4HqMgSRw',
  sha512: 'XVVFK9Lc+KKfWikEc+skKxxft31OaPGgqoe6pNuiaUhS1l7GPUisBKmdlW+fcVO5QG+E0tBMdIabAsI5odgTBQ==',
};

function layoutsOf(document: Json): string[] {
  return ['', '  ', '    ', '\t']
    .map((indent) => JSON.stringify(document, null, indent))
    .flatMap((text) => [text, `${text}\n`]);
}

/**
 * Whether one of the strongest digests is the copy's. A value is written out in the usual layouts: a match shows it to
 * be the same document, but none shows nothing, which gives `undefined`.
 */
export function matchesCopy(digests: readonly Digest[], url: string, given: Copy): boolean | undefined {
  const copy = given instanceof Uint8Array ? given : (originals.get(given) ?? given);
  const isBase = url === BASE_CONTEXTS['2.0'];
  const known = computed.get(copy) ?? new Map<Algorithm, readonly string[]>();
  computed.set(copy, known);
  const strongest = digests.reduce((most, { algorithm }) => Math.max(most, algorithm.size), 0);
  const isMatched = digests.some(({ algorithm, base64 }) => {
    if (algorithm.size < strongest) return false;
    const forms = () => (copy instanceof Uint8Array ? [copy] : layoutsOf(copy));
    const own = known.get(algorithm) ?? forms().map((form) => hash(algorithm.name, form, 'base64'));
    known.set(algorithm, own);
    return own.includes(base64) || (isBase && base64 === BASE_CONTEXT_DIGESTS[algorithm.name]);
  });
  return isMatched || (copy instanceof Uint8Array || isBase ? false : undefined);
}
