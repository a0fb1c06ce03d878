// Values that a JSON-LD processor would leave out of the RDF, and so out of the signature.
import {
  canonicalJson,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { malformed, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import type { Quad } from 'rdf-canonize';
import { RDF_JSON } from './vocabulary.js';

type Test = (key: string, value: Json | undefined) => boolean;

/** The path of the first member that passes `test`, outside contexts and members that pass `isOpaque`. */
export function findPath(value: Json | undefined, test: Test, isOpaque: Test = () => false): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, member] of Object.entries(value)) {
    if (key === '@context' || isOpaque(key, member)) continue;
    if (test(key, member)) return key;
    const below = findPath(member, test, isOpaque);
    if (below !== undefined) return `${key}.${below}`;
  }
  return undefined;
}

/** Refuses to sign what JSON-LD drops without a complaint: null, and a number like 1e-7, which jsonld writes as 0. */
export function checkNothingVanishes(document: JsonObject, quads: readonly Quad[]): void {
  const isLost: Test = (_key, value) => value === null || (typeof value === 'number' && /^-?\de-/.test(String(value)));
  const jsonLiterals = new Set(
    quads.filter(({ object }) => object.datatype?.value === RDF_JSON).map(({ object }) => object.value),
  );
  const isJsonLiteral: Test = (_key, value) => jsonLiterals.size > 0 && jsonLiterals.has(canonicalJson(value ?? null));
  const path = findPath(document, isLost, isJsonLiteral);
  if (path === undefined) return;
  throw malformed(
    `The value at ${quote(path)} would be lost in RDF, in whole or in part, and go unsigned. Leave it out, write it as text, or use vc-jwt`,
  );
}

const DEFINE_IT = `Define it in one of the credential's contexts, or add "${UNDEFINED_TERMS_CONTEXT}" to them`;

/** Turns an error of jsonld into one that names the term, its path and the fix. */
export function explainFailure(error: unknown, document: JsonObject): TrustWeaveError {
  const details = isJsonObject(error) && isJsonObject(error.details) ? error.details : {};
  if (details.cause instanceof TrustWeaveError) return details.cause;
  if (!isJsonObject(details.event)) {
    const isOfDocument = error instanceof Error && error.name.startsWith('jsonld.');
    return isOfDocument
      ? toTrustWeaveError(error, 'INVALID_INPUT', 'The document is not valid JSON-LD')
      : toTrustWeaveError(error);
  }

  const { code, details: about } = details.event;
  const { property, type, id, object, subject } = isJsonObject(about) ? about : {};
  const at = (test: Test) => quote(findPath(document, test) ?? '?');
  if (typeof property === 'string') {
    const fix = /\s/.test(property) ? 'A claim name cannot hold a space here: rename it, or use vc-jwt' : DEFINE_IT;
    return malformed(
      `No context defines the term ${quote(property)} at ${at((key) => key === property)}, so it would go unsigned. ${fix}`,
    );
  }
  const name = type ?? id ?? object ?? subject;
  if (typeof name !== 'string') return malformed(`Part of the document would go unsigned (${quote(code)})`);
  const where = `${quote(name)} at ${at((_key, value) => value === name)}`;
  return malformed(
    type === undefined
      ? `${where} is not an IRI, so it would go unsigned. Write one such as "urn:example:1", or give the claim another name than "id"`
      : `The type ${where} is not an IRI, so it would go unsigned. Write it without spaces. ${DEFINE_IT}`,
  );
}
