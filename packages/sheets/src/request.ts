import { isJsonObject, nonEmptyText, parseInput } from '@trustweave/core';
import type { IssueRequest } from '@trustweave/credentials';
import * as v from 'valibot';
import { fault } from './fault.js';

/** How to read a sheet. What is left out is detected. */
export interface SheetOptions {
  /** Of a CSV file, such as `windows-1250`. */
  readonly encoding?: string;
  /** Of a CSV file. */
  readonly delimiter?: ',' | ';' | '|' | 'tab';
  /** The name of a sheet in a workbook. */
  readonly worksheet?: string;
  /** The line or row with the column names, from 1. */
  readonly headerLine?: number;
  /** The claim, as a dotted path, for a column's header. `null` leaves the column out. */
  readonly map?: Readonly<Record<string, string | null>>;
  /** The decimal sign of numbers that are written as text. */
  readonly decimal?: 'point' | 'comma';
  /** Whether 01/02/2030 is in February (`dmy`) or January (`mdy`). */
  readonly dateOrder?: 'dmy' | 'mdy';
  /** A longer sheet is refused before any row is signed. */
  readonly maxRows?: number;
}

/** What all the credentials of a sheet have in common. */
export type CommonRequest<Format extends string = string> = Omit<IssueRequest<Format>, 'subject' | 'id' | 'holderKey'>;

export interface SheetRequest<Format extends string = string> extends CommonRequest<Format>, SheetOptions {
  /** A CSV file or an .xlsx workbook: its bytes, or a stream of them. */
  readonly file: Uint8Array | AsyncIterable<Uint8Array>;
  /** `schema` types and checks the rows, and the credentials do not name it. */
  readonly omitSchema?: boolean;
  /** Checks every row, and issues nothing. */
  readonly checkOnly?: boolean;
}

const isFile = (value: unknown) => value instanceof Uint8Array || Symbol.asyncIterator in Object(value);
const isMap = (value: unknown) =>
  isJsonObject(value) && Object.values(value).every((claim) => claim === null || typeof claim === 'string');
const count = (most: number) => v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most)));
const perRow = v.optional(v.custom(() => false, 'cannot be the same for every row'));

const ownSchema = v.object({
  file: v.custom<SheetRequest['file']>(isFile, 'must be bytes, or a stream of bytes'),
  encoding: v.optional(nonEmptyText),
  delimiter: v.optional(v.picklist([',', ';', '|', 'tab'])),
  worksheet: v.optional(nonEmptyText),
  headerLine: count(1000),
  // A record schema would drop a column named "constructor".
  map: v.optional(v.custom<NonNullable<SheetOptions['map']>>(isMap, 'must give a claim or null for each header')),
  decimal: v.optional(v.picklist(['point', 'comma'])),
  dateOrder: v.optional(v.picklist(['dmy', 'mdy'])),
  maxRows: count(Number.MAX_SAFE_INTEGER),
  omitSchema: v.optional(v.boolean()),
  checkOnly: v.optional(v.boolean()),
  ...v.entriesFromList(['subject', 'id', 'holderKey'], perRow),
});

/** What is not about the sheet is left for `issue` to check. */
export function parseSheetRequest(input: unknown): {
  own: Omit<SheetRequest, keyof CommonRequest>;
  common: CommonRequest;
} {
  const own = parseInput(ownSchema, input, 'The request to issue a sheet');
  const rest = Object.entries(input as object).filter(([name]) => !Object.hasOwn(ownSchema.entries, name));
  const common = Object.fromEntries(rest) as CommonRequest;
  // A dot in a column's name nests, and would cut a namespace apart.
  if (common.format === 'mdoc') throw fault('An mdoc cannot be issued from a sheet.');
  return { own, common };
}
