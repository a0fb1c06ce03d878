// Gives each column its claim. A header that can be signed as it is written keeps its spelling.
import { type JsonObject, quote } from '@trustweave/core';
import { schemaAt } from './cells/types.js';
import { fault } from './fault.js';
import type { SheetOptions } from './request.js';
import type { ColumnFacts, Survey } from './survey.js';
import { HEADER_HINT, type Note } from './table.js';

export interface Column {
  readonly header: string;
  /** Missing for a column that is left out. */
  readonly path?: readonly string[] | undefined;
  readonly types: ReadonlySet<unknown>;
}

export interface Naming extends Pick<SheetOptions, 'map'> {
  readonly schemas: readonly JsonObject[];
  /** Whether the format and its contexts take these claims. */
  canSign(subject: object): Promise<boolean>;
}

const LOOKS_LIKE_DATA = /^did:\w+:|^[^@\s]+@\S+\.\w+$|^\d{4}-\d\d-\d\d$/;
const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;
const MAX_HEADER_LENGTH = 1000;
const MAX_DEPTH = 32;
const MAP_HINT = 'Give it a claim with the option "map".';

const loosely = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{P}]/gu, '') || text;
const nested = (path: readonly string[], value: unknown) =>
  path.reduceRight((inner, name) => ({ [name]: inner }), value) as object;

/** By place. A column with no header has none. */
export async function nameColumns(survey: Survey, naming: Naming, note: Note): Promise<(Column | undefined)[]> {
  const { line, cells } = survey.header;
  if (cells.some((cell) => cell.length > MAX_HEADER_LENGTH))
    throw fault(`A column's name is over ${MAX_HEADER_LENGTH} characters. ${HEADER_HINT}`, line);
  const headers = cells.map((cell) => cell.trim());
  const mapped = mapHeaders(headers, naming.map ?? {}, line);
  const paths: (string[] | undefined)[] = [];
  for (const [index, header] of headers.entries()) {
    const claim = mapped.get(index);
    if (claim === null || header === '') paths.push(undefined);
    else if (claim !== undefined) paths.push(claim.split('.').map((name) => name.trim()));
    else if (LOOKS_LIKE_DATA.test(header))
      throw fault(`${quote(header)} is a value, not a column name. ${HEADER_HINT}`, line);
    else paths.push(await toPath(header, survey.columns[index] as ColumnFacts, naming));
  }

  const isTaken = (path: readonly string[]) => paths.some((other) => other?.join('.') === path.join('.'));
  const renamed: string[] = [];
  for (const [index, path] of paths.entries()) {
    if (!path || mapped.has(index)) continue;
    const isSubjectId = path.join('.').toLowerCase() === 'id' && survey.columns[index]?.hasSubjectId;
    const better = isSubjectId ? ['id'] : spelledAsIn(naming.schemas, path);
    if (!isTaken(better) && (isSubjectId || better.join('.') !== 'id')) paths[index] = better;
    const claim = paths[index]?.join('.') ?? '';
    const why = /(^|\.)localId$/.test(claim) ? ', since it holds no URI' : claim === 'id' ? ", the subject's own" : '';
    if (claim !== headers[index]) renamed.push(`${quote(headers[index])} becomes ${quote(claim)}${why}`);
  }
  checkPaths(headers, paths, line);
  if (renamed.length > 0) note(`${renamed.join('; ')}. For other names, set the option "map".`);
  return headers.map((header, index) => {
    const path = paths[index];
    return header ? { header, path, types: path ? schemaAt(naming.schemas, path).types : new Set() } : undefined;
  });
}

function mapHeaders(headers: readonly string[], map: NonNullable<Naming['map']>, line: number) {
  const mapped = new Map<number, string | null>();
  for (const [name, claim] of Object.entries(map)) {
    const isMeant = (header: string) => (headers.includes(name) ? header === name : loosely(header) === loosely(name));
    const places = [...headers.keys()].filter((index) => headers[index] && isMeant(headers[index]));
    const known = () => headers.filter(Boolean).slice(0, 30).map(quote).join(', ');
    if (places.length === 0)
      throw fault(`There is no column ${quote(name)} for the option "map". There are ${known()}.`, line);
    for (const index of places) mapped.set(index, claim);
  }
  return mapped;
}

async function toPath(header: string, { hasUri, filled }: ColumnFacts, { canSign }: Naming): Promise<string[]> {
  const parts = header.split('.').map((name) => name.trim());
  // These dots end an abbreviation, as in "Matric No." and "No. of credits".
  if (parts.includes('') || (/\S\.\s/.test(header) && /\p{Lu}|\S\s+[^.\s]+\s/u.test(header)))
    return [toCamelCase(header.replaceAll('.', ''))];
  if (parts.length > MAX_DEPTH || parts.includes('__proto__')) return parts;
  const isLocalId = parts.at(-1) === 'id' && filled > 0 && !hasUri;
  if ((!isLocalId && parts.every((name) => PLAIN_NAME.test(name))) || (await canSign(nested(parts, 'x')))) return parts;
  const path = parts.map((name) => (PLAIN_NAME.test(name) ? name : toCamelCase(name)));
  if (isLocalId) return path.with(-1, 'localId');
  // A keyword of JSON-LD refuses the trial's value, and may take the sheet's.
  return (await canSign(nested(parts, 'urn:example:x'))) ? parts : path;
}

/** "Student ID" gives studentId. */
function toCamelCase(text: string): string {
  const words =
    text
      .normalize('NFC')
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => word.replace(/^./u, (letter) => (index === 0 ? letter.toLowerCase() : letter.toUpperCase())))
    .join('');
}

/** Under "GPA", a value would escape all that the schema says of "gpa". */
function spelledAsIn(schemas: readonly JsonObject[], path: readonly string[]): string[] {
  return path.reduce<string[]>((above, name) => {
    const { names } = schemaAt(schemas, above);
    const known = names.includes(name) ? name : names.find((other) => loosely(other) === loosely(name));
    return above.concat(known ?? name);
  }, []);
}

function checkPaths(headers: readonly string[], paths: readonly (readonly string[] | undefined)[], line: number): void {
  const claims = paths.map((path) => path?.join('.'));
  for (const [index, path] of paths.entries()) {
    if (!path) continue;
    const [header, claim] = [quote(headers[index]), claims[index]];
    if (path.includes('') || path.includes('__proto__') || path.length > MAX_DEPTH)
      throw fault(`The column ${header} cannot be the claim ${quote(claim)}. ${MAP_HINT}`, line);
    const twin = claims.indexOf(claim);
    if (twin < index && headers[twin] === headers[index]) throw fault(`The column ${header} stands twice.`, line);
    if (twin < index)
      throw fault(`The column ${header} is ${quote(claim)}, as is ${quote(headers[twin])}. ${MAP_HINT}`, line);
    const inner = claims.find((other) => other?.startsWith(`${claim}.`));
    if (inner) throw fault(`The column ${header} cannot be a value and also hold ${quote(inner)}.`, line);
  }
}
