// ECMA-376 part 1, section 18. `read-excel-file` reads an error or a formula with no result as an empty cell, ignores
// number formats, and fills every gap up to the furthest cell. So it is given a copy in which all that is settled.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { isErrorValue, NO_RESULT } from '../cells/errors.js';
import { fault, tooLarge } from '../fault.js';
import { letterOf, MAX_COLUMNS } from '../table.js';

type Attributes = Record<string, string | undefined>;

interface Cell {
  readonly attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
  /** The XML of its inline string. */
  inline: string;
}

export interface TidyWorkbook {
  readonly parts: Record<string, Uint8Array>;
  /** The time of day number 0. */
  readonly epoch: number;
}

const MAX_CELLS = 2_000_000;
const MAX_SHEETS = 255;
const MAX_DEPTH = 64;
const SLICE_BYTES = 64 * 1024;
const PERCENT_FORMATS = { 9: '0%', 10: '0.00%' };

const localName = (name: string) => name.slice(name.lastIndexOf(':') + 1);
const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const tag = (name: string, attributes: Attributes) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escaped(value)}"`))
    .join('')}>`;

export async function tidyWorkbook(given: ReadonlyMap<string, readonly Uint8Array[]>): Promise<TidyWorkbook> {
  const formats = new Map<string | undefined, string | undefined>(Object.entries(PERCENT_FORMATS));
  const formatOfStyle: (string | undefined)[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  const sheets = new Set<string | undefined>();
  let cellsBefore = 0;

  async function tidy(bytes: Buffer): Promise<Uint8Array> {
    const parser = new SaxesParser();
    const open: string[] = [];
    const done: Buffer[] = [];
    let xml = '';
    let cell: Cell | undefined;
    let cells = '';
    let [row, column, height, width] = [0, 0, 0, 0];
    const write = (text: string) => {
      if (!cell) xml += text;
      else if (open.includes('is')) cell.inline += text;
    };

    parser.on('opentag', (node) => {
      const name = localName(node.name);
      const pairs = Object.entries(node.attributes).filter(([key]) => !key.startsWith('xmlns'));
      const attributes: Attributes = Object.fromEntries(pairs.map(([key, value]) => [localName(key), value]));
      if (open.push(name) > MAX_DEPTH) throw new Error('its XML nests too deep');
      if ((name === 'row' || name === 'c') && (cell || open.at(-2) !== (name === 'c' ? 'row' : 'sheetData')))
        throw new Error(`a <${name}> is out of place`);
      if (name === 'numFmt' && open.at(-2) === 'numFmts') formats.set(attributes.numFmtId, attributes.formatCode);
      if (name === 'xf' && open.at(-2) === 'cellXfs') formatOfStyle.push(formats.get(attributes.numFmtId));
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) {
        attributes.date1904 = '1';
        epoch = Date.UTC(1904, 0, 1);
      }
      // A sheet that is listed again would be read again, and counted once.
      if (name === 'sheet' && (sheets.has(attributes.id) || sheets.add(attributes.id).size > MAX_SHEETS))
        throw new Error(`a sheet is listed twice, or there are over ${MAX_SHEETS}`);
      // The library passes over a sheet that has no name.
      if (name === 'sheet' && /hidden/i.test(attributes.state ?? '')) attributes.name = undefined;
      if (name === 'row') {
        [row, column, cells] = [attributes.r === undefined ? row + 1 : Number(attributes.r), 0, ''];
        if (!(Number.isInteger(row) && row > 0)) throw new Error('a row has no number');
      } else if (name === 'c') {
        const letters = [...(/^[A-Z]+/.exec(attributes.r ?? '')?.[0] ?? '')];
        column = letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) || column + 1;
        cell = { attributes, inline: '' };
      } else if (cell && name === 'f') cell.hasFormula = true;
      else if (cell && name === 'v') cell.value = '';
      else write(tag(name, attributes));
    });
    for (const event of ['text', 'cdata'] as const)
      parser.on(event, (text) => {
        if (cell && open.at(-1) === 'v') cell.value += text;
        else write(escaped(text));
      });
    parser.on('closetag', () => {
      const name = open.at(-1);
      if (name === 'c' && cell) {
        const content = contentOf(cell, formatOfStyle[Number(cell.attributes.s ?? 0)]);
        if (content) {
          if (column > MAX_COLUMNS) throw fault(`There are more than ${MAX_COLUMNS} columns.`, row);
          [height, width] = [Math.max(height, row), Math.max(width, column)];
          if (cellsBefore + height * width > MAX_CELLS) throw tooLarge('The workbook spans over 2,000,000 cells.');
          cells += `${tag('c', { r: letterOf(column - 1) + row, s: cell.attributes.s, t: content.type })}${content.xml}</c>`;
        }
        cell = undefined;
      } else if (name === 'row') xml += cells && `<row r="${row}">${cells}</row>`;
      else if (!cell || (name !== 'f' && name !== 'v')) write(`</${name}>`);
      open.pop();
    });

    const decoder = new TextDecoder('utf-8', { fatal: true });
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      parser.write(decoder.decode(bytes.subarray(start, start + SLICE_BYTES), { stream: true }));
      done.push(Buffer.from(xml));
      xml = '';
      await nextTurn();
    }
    parser.close();
    cellsBefore += height * width;
    return Buffer.concat(done);
  }

  const parts: Record<string, Uint8Array> = {};
  const isStyles = (path: string) => Number(/styles[^/]*$/i.test(path));
  for (const [path, chunks] of [...given].sort(([a], [b]) => isStyles(b) - isStyles(a)))
    parts[path] = await tidy(Buffer.concat(chunks));
  return { parts, epoch };
}

/** Nothing for an empty cell. */
function contentOf({ attributes, value, hasFormula, inline }: Cell, format = '') {
  const { t: type = 'n' } = attributes;
  const as = (type: string, text: string) => ({ type, xml: `<v>${escaped(text)}</v>` });
  if (type === 'e') return as('str', value && isErrorValue(value) ? value : '#ERROR!');
  if (inline) return { type: 'inlineStr', xml: inline };
  if (!value) return hasFormula && (value === undefined || type !== 'str') ? as('str', NO_RESULT) : undefined;
  // The library would read it in this machine's time zone.
  if (type === 'd') return as('str', value.replace(/T00:00:00(\.0+)?Z?$/, ''));
  if (type === 'n' && !Number.isFinite(Number(value))) throw new Error('a number is no number');
  // Here the stored number is not the one that its writer saw.
  if (type === 'n' && /^0[0-]*0$/.test(format) && /^\d+$/.test(value)) return as('str', padded(value, format));
  if (type === 'n' && /^[#0.,]+ ?%$/.test(format))
    return as('str', `${Number((Number(value) * 100).toPrecision(15))}%`);
  return as(type, value);
}

/** 1234 under 00-000 is 01-234. */
function padded(value: string, format: string): string {
  const digits = [...value];
  const shown = [...format].reverse().map((sign) => (sign === '0' ? (digits.pop() ?? '0') : sign));
  return digits.join('') + shown.reverse().join('');
}
