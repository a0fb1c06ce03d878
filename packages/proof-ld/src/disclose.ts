import type { JsonObject } from '@trustweave/core';
import { type ClaimPath, cannotHideClaims } from '@trustweave/credentials/internal';
import type { Conversion } from './conversion.js';
import { selectivePointers } from './pointers.js';
import { readProofs } from './read-proofs.js';

/** An issuer's selective proof is never passed on: it holds the key that blinds the withheld statements. */
export async function disclose(
  secured: JsonObject,
  reveal: readonly ClaimPath[] | undefined,
  conversion: Conversion,
): Promise<JsonObject> {
  const { unsecured, proofs } = await readProofs(secured, conversion);
  const base = proofs.find(({ suite, json }) => suite.selective?.isBase(json));
  if (base?.suite.selective) {
    return base.suite.selective.derive(
      unsecured,
      base.json,
      reveal ? selectivePointers(unsecured, reveal) : [''],
      conversion,
    );
  }
  if (!reveal) return secured;
  const [first] = proofs;
  throw cannotHideClaims(
    first?.suite.selective ? 'A credential that was already derived' : `A credential signed with ${first?.suite.name}`,
  );
}
