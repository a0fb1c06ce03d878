import { type JsonObject, TrustWeaveError } from '@trustweave/core';
import { type ClaimPath, cannotHideClaims } from '@trustweave/credentials/internal';
import type { Conversion } from './conversion.js';
import { selectivePointers } from './pointers.js';
import { readProofs } from './read-proofs.js';
import { RDF_JSON } from './vocabulary.js';

/** An issuer's selective proof is never passed on: it holds the key that blinds the withheld statements. */
export async function disclose(
  secured: JsonObject,
  reveal: readonly ClaimPath[] | undefined,
  conversion: Conversion,
): Promise<JsonObject> {
  const { unsecured, proofs } = await readProofs(secured, conversion);
  const base = proofs.find(({ suite, json }) => suite.selective?.isBase(json));
  if (base?.suite.selective) {
    const pointers = reveal ? selectivePointers(unsecured, reveal) : [''];
    const derived = await base.suite.selective.derive(unsecured, base.json, pointers, conversion);
    await checkNoJsonIsCut(unsecured, derived, conversion);
    return derived;
  }
  if (!reveal) return secured;
  const [first] = proofs;
  throw cannotHideClaims(
    first?.suite.selective ? 'A credential that was already derived' : `A credential signed with ${first?.suite.name}`,
  );
}

/** A claim of the type `@json` is one statement, and a part of it was never signed. */
async function checkNoJsonIsCut(whole: JsonObject, derived: JsonObject, conversion: Conversion): Promise<void> {
  const literalsOf = async (document: JsonObject) =>
    (await conversion.toQuads(document)).flatMap(({ object }) =>
      object.datatype?.value === RDF_JSON ? object.value : [],
    );
  const signed = new Set(await literalsOf(whole));
  const { proof: _, ...shown } = derived;
  if (signed.size > 0 && (await literalsOf(shown)).some((literal) => !signed.has(literal)))
    throw new TrustWeaveError(
      'DISCLOSURE_NOT_SUPPORTED',
      'A claim of the type "@json" is signed whole. Reveal all of it, or none.',
    );
}
