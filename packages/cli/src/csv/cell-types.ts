// Reads from a JSON Schema what type a column has, and turns a cell's text into it.
import { isJsonObject, type Json, type JsonObject, parseJson, quote, toList } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { fault } from './fault.js';

/** Empty where the schema says nothing. */
export function typesAt(root: JsonObject, path: readonly string[]): Set<unknown> {
  const member = (schemas: readonly JsonObject[], name: string) =>
    expand(
      root,
      schemas.map(({ properties }) => (isJsonObject(properties) ? properties[name] : undefined)),
    );
  const top = expand(root, [root]);
  const subject = member(top, 'credentialSubject');
  const schemas = path.reduce(member, subject.length > 0 ? subject : top);
  const listed = (schema: JsonObject) => [...toList(schema.enum), ...toList(schema.const)].map((value) => typeof value);
  return new Set(schemas.flatMap((schema) => [...toList(schema.type), ...listed(schema)]));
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

/** A cell that fits none of its types stays text, for the schema to refuse. */
export function toValue(text: string, types: ReadonlySet<unknown>, column: string, delimiter: string): Json {
  if (types.has('string')) return text;
  if (types.has('boolean') && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if ((types.has('array') || types.has('object')) && /^[[{]/.test(text))
    return parseJson(text, `The cell under ${quote(column)}`, DEFAULT_LIMITS);
  if (!types.has('number') && !types.has('integer')) return text;

  const refuse = (reason: string) => fault(`${quote(text)} under ${quote(column)} ${reason}.`);
  if (!/^[+-]?\d+(\.\d+)?$/.test(text)) throw refuse('is not a number like 1234.5, with a point and no grouping');
  // Spreadsheets use semicolons where the comma is the decimal sign, and there a point groups thousands.
  if (delimiter === ';' && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text))
    throw refuse('could be thousands or a fraction. Leave the point out, or add a 0 at the end');
  const isExact = text.includes('.')
    ? text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= 15
    : Number.isSafeInteger(Number(text));
  if (!isExact) throw refuse('has more digits than a JSON number keeps. Make it a string in the schema');
  return Number(text);
}
