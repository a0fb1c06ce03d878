// An RDF literal as JSON. It depends on the literal and its term alone, however the document spelt it.
import { type Json, type Limits, parseJson } from '@trustweave/core';
import type { Term } from 'rdf-canonize';
import { RDF_JSON, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER, XSD_STRING } from '../vocabulary.js';

export interface Literal {
  readonly datatype: string;
  /** Its JSON under a term that declares the datatype or language. */
  readonly declared: Json;
  /** Its JSON under a term that declares nothing, where JSON has a form for it. */
  readonly plain?: Json | undefined;
  readonly language?: string | undefined;
  readonly direction?: string | undefined;
}

const DIRECTED_TEXT = /^https:\/\/www\.w3\.org\/ns\/i18n#([^_]*)_(ltr|rtl)$/;
// Several contexts in use, that of the data model among them, misspell the namespace with "https".
const NUMERIC = /^https?:\/\/www\.w3\.org\/2001\/XMLSchema#(double|float|decimal|int|long|short|\w*[iI]nteger)$/;
const BOOLEAN = /^https?:\/\/www\.w3\.org\/2001\/XMLSchema#boolean$/;

export function toLiteral({ value, datatype: given, language }: Term, limits: Limits): Literal {
  const datatype = given?.value ?? XSD_STRING;
  if (language) return { datatype, declared: value, language };
  if (datatype === XSD_STRING) return { datatype, declared: value, plain: value };
  if (datatype === RDF_JSON) return { datatype: '@json', declared: parseJson(value, 'A JSON literal', limits) };
  const [, tag, direction] = DIRECTED_TEXT.exec(datatype) ?? [];
  if (direction) return { datatype, declared: value, language: tag || undefined, direction };
  if (BOOLEAN.test(datatype) && (value === 'true' || value === 'false'))
    return { datatype, declared: value === 'true', plain: datatype === XSD_BOOLEAN ? value === 'true' : undefined };
  if (!NUMERIC.test(datatype)) return { datatype, declared: value };

  const number = Number(value);
  const isWhole = Math.abs(number) < 1e21 && number.toFixed(0) === value;
  const isDouble = /^-?\d\.\d{1,15}E-?\d+$/.test(value) && Number.isFinite(number);
  // The decimal "10" is text, as "10.50" must be.
  const isNumber = isDouble || (isWhole && Number.isSafeInteger(number) && !datatype.endsWith('#decimal'));
  const isImplied = (isWhole && datatype === XSD_INTEGER) || (isDouble && datatype === XSD_DOUBLE);
  return { datatype, declared: isNumber ? number : value, plain: isImplied ? number : undefined };
}
