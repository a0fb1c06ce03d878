// Reads from a JSON Schema what claims it names, and their types.
import { isJsonObject, type JsonObject, toList } from '@trustweave/core';

export interface ClaimSchema {
  /** Its JSON types and formats, with `other` where it has alternatives. Empty where the schema says nothing. */
  readonly types: ReadonlySet<unknown>;
  /** The claims that it has inside. */
  readonly names: readonly string[];
}

export function schemaAt(roots: readonly JsonObject[], path: readonly string[]): ClaimSchema {
  const schemas = roots.flatMap((root) => partsAt(root, path));
  const listed = (schema: JsonObject) => [...toList(schema.enum), ...toList(schema.const)].map((value) => typeof value);
  const types = schemas.flatMap((schema) => [...toList(schema.type), ...toList(schema.format), ...listed(schema)]);
  return {
    types: new Set(schemas.some(({ anyOf, oneOf }) => anyOf ?? oneOf) ? [...types, 'other'] : types),
    names: schemas.flatMap(({ properties }) => Object.keys(properties ?? {})),
  };
}

/** A schema that spells one dotted claim, and says nothing else. */
export function schemaNaming(claim: string): JsonObject {
  return claim.split('.').reduceRight<JsonObject>((inner, name) => ({ properties: { [name]: inner } }), {});
}

function partsAt(root: JsonObject, path: readonly string[]): JsonObject[] {
  const member = (schemas: readonly JsonObject[], name: string) =>
    expand(
      root,
      schemas.map(({ properties }) => (isJsonObject(properties) ? properties[name] : undefined)),
    );
  const top = expand(root, [root]);
  const subject = member(top, 'credentialSubject');
  return path.reduce(member, subject.length > 0 ? subject : top);
}

/** The schemas with all that they combine, or refer to within the document. */
function expand(root: JsonObject, start: readonly unknown[]): JsonObject[] {
  const found = new Set(start.filter(isJsonObject));
  for (const { $ref, allOf, anyOf, oneOf } of found) {
    const parts = [follow(root, $ref), ...toList(allOf), ...toList(anyOf), ...toList(oneOf)];
    for (const part of parts) if (isJsonObject(part)) found.add(part);
  }
  return [...found];
}

function follow(root: JsonObject, reference: unknown): unknown {
  if (typeof reference !== 'string' || !/^#(\/|$)/.test(reference)) return undefined;
  const names = reference.split('/').map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'));
  return names.slice(1).reduce<unknown>((value, name) => Object(value)[name], root);
}
