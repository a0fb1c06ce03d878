// An issuer's credentials mostly differ in their text alone. If one reads as it is written, so do all of its shape.
// A differential test holds an instance that remembers shapes to the answers of a new one.
import { isJsonArray, type Json, type JsonObject, type Limits } from '@trustweave/core';
import type { Quad } from 'rdf-canonize';
import { XSD_STRING } from '../vocabulary.js';
import { toLiteral } from './literal.js';

/** What a reading has beside its claims. */
export interface Layout {
  /** The contexts that gave a name. */
  readonly named: readonly Json[];
  readonly unordered: readonly string[];
}

/** All that the reading of a plain document depends on, so long as no value is read as a word of a vocabulary. */
export function shapeOf(document: JsonObject, quads: readonly Quad[], limits: Limits): string {
  let shape = outline(document);
  // Which ids are the same, and which literals RDF gives back as another type.
  const ids = new Map<string, number>();
  const place = (id: string) => ids.get(id) ?? ids.set(id, ids.size).size - 1;
  for (const { subject, object } of quads) {
    shape += ` ${place(subject.value)}`;
    if (object.termType !== 'Literal') shape += `>${place(object.value)}`;
    else if (object.datatype?.value !== XSD_STRING) {
      const { declared, plain } = toLiteral(object, limits);
      shape += typeof declared + typeof plain;
    }
  }
  return shape;
}

function outline(value: Json | undefined): string {
  // An IRI or a date has a colon, and a word has none.
  if (typeof value === 'string') return value.includes(':') ? ':' : '"';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? '#' : String(value);
  if (typeof value !== 'object' || value === null) return typeof value;
  if (isJsonArray(value)) return `[${value.map(outline).join()}]`;
  let members = '{';
  for (const name of Object.keys(value)) {
    const isName = name === 'type' || name === '@context';
    members += `${name.length} ${name}${isName ? JSON.stringify(value[name]) : outline(value[name])},`;
  }
  return `${members}}`;
}
