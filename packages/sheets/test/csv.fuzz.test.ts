import { isAscii, isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { subjects } from './read-sheet.js';

const pieces = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
const text = pieces('a', 'b', '7', '0', ' ', ',', ';', '|', '\t', '"', '\n', 'é', 'ß', '\u00a0', '.', '=');
const name = fc.constantFrom('id', 'name', 'home', 'zip', 'constructor', 'toString', 'Größe', 'a b', 'x,y', '0');
const overlaps = (a: string[], b: string[]) => a.slice(0, b.length).every((part, index) => part === b[index]);

const table = fc
  .uniqueArray(fc.array(name, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4, comparator: overlaps })
  .chain((paths) =>
    fc.record({
      paths: fc.constant(paths),
      rows: fc.array(fc.tuple(...paths.map(() => text)), { minLength: 1, maxLength: 5 }),
    }),
  );

const ENCODINGS = {
  'utf-8': (csv) => Buffer.from(csv),
  'utf-8 with a mark': (csv) => Buffer.from(`\uFEFF${csv}`),
  'utf-16le': (csv) => Buffer.from(`\uFEFF${csv}`, 'utf16le'),
  'utf-16be': (csv) => Buffer.from(`\uFEFF${csv}`, 'utf16le').swap16(),
  'windows-1252': (csv) => Buffer.from(csv, 'latin1'),
};
const style = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quotesAll: fc.boolean(),
  endsLine: fc.boolean(),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

/** RFC 4180, as a spreadsheet writes it. */
function write({ paths, rows }, { delimiter, lineEnd, quotesAll, endsLine, encoding }) {
  const needsQuotes = (cell) => quotesAll || cell.includes(delimiter) || /["\n]|^\s|\s$/.test(cell);
  const toCell = (cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [paths.map((path) => path.join('.')), ...rows].map((cells) => cells.map(toCell).join(delimiter));
  return ENCODINGS[encoding](lines.join(lineEnd) + (endsLine ? lineEnd : ''));
}

const isFilled = (cells) => cells.some((cell) => cell.trim() !== '');
const meant = ({ paths, rows }) =>
  rows
    .filter(isFilled)
    .map((cells) => cells.flatMap((cell, index) => (cell ? JSON.stringify([paths[index], cell]) : [])).sort());
const leaves = (value, path = []) =>
  typeof value === 'string'
    ? [JSON.stringify([path, value])]
    : Object.entries(value).flatMap(([key, member]) => leaves(member, [...path, key]));
const claimsOf = async (bytes, options) => (await subjects(bytes, options)).map((subject) => leaves(subject).sort());
const refusal = (error) => {
  expect(error.code, error.stack).toBe('INVALID_INPUT');
};

it('a sheet whose layout is given reads as it was written', () =>
  fc.assert(
    fc.asyncProperty(table, style, async (sheet, how) => {
      fc.pre(!sheet.rows.some((cells) => cells.join() === sheet.paths.map((path) => path.join('.')).join()));
      const options = { delimiter: how.delimiter, headerLine: 1, encoding: how.encoding.split(' ')[0] };
      expect(await claimsOf(write(sheet, how), options)).toEqual(meant(sheet));
    }),
  ));

it('a sheet whose layout is detected reads as it was written, or is refused', () =>
  fc.assert(
    fc.asyncProperty(table, style, async (sheet, how) => {
      // With one column a file has no delimiter to show, and its cells may look like a table of their own.
      fc.pre(sheet.paths.length > 1);
      const bytes = write(sheet, how);
      // Some Windows-1252 is also good UTF-8, and nothing can tell which was meant.
      fc.pre(how.encoding !== 'windows-1252' || isAscii(bytes) || !isUtf8(bytes));
      const claims = await claimsOf(bytes, {}).catch(refusal);
      if (claims) expect(claims).toEqual(meant(sheet));
    }),
  ));

it('a damaged sheet is refused with a code, or gives only text', () =>
  fc.assert(
    fc.asyncProperty(table, style, fc.nat(), fc.uint8Array({ maxLength: 3 }), async (sheet, how, at, noise) => {
      const bytes = write(sheet, how);
      const cut = at % bytes.length;
      const damaged = Buffer.concat([bytes.subarray(0, cut), noise, bytes.subarray(cut + 1)]);
      const claims = await claimsOf(damaged, {}).catch(refusal);
      for (const row of claims ?? []) expect(row).not.toEqual([]);
    }),
  ));
