import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { read, subjects } from './read-sheet.js';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const row = (...cells: string[]) =>
  `<row>${cells.map((cell) => (cell.startsWith('<') ? cell : text(cell))).join('')}</row>`;
const table = row('name', 'course') + row('Ada', 'Law');
const oneCell = (cell: string) => ({ Data: row('name', 'value') + row('Ada', cell) });
const valueIn = async (file, options = {}) => (await subjects(file, options))[0].value;

/** The least that is a workbook. Style 1 is a date. */
function workbook(sheets: Record<string, string>, { properties = '', more = {} } = {}) {
  const each = (write) => Object.keys(sheets).map(write).join('');
  const state = (name: string) => (name === 'Hidden' ? 'state="hidden"' : '');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><workbookPr ${properties}/><sheets>${each((name) => `<sheet name="${name}" ${state(name)} r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name) => `<Relationship Id="${name}" Type="${RELATION}/worksheet" Target="${name}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.entries(sheets).map(([name, rows]) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
    ...more,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])), { level: 1 }),
  );
}

// Written by XlsxWriter, with a title in merged cells, the table from B3 on, and a sheet of notes before it.
const graduates = readFileSync(new URL('graduates.xlsx', import.meta.url));
const csv = `name,number,graduated,gpa,attended,honours,credits,start
Zoë & Co,00042,2030-06-30,3.7,85%,true,180,09:30:00
Bo,01234,2029-01-02T14:05:00,3.125,7.5%,false,,`;

it('a workbook gives what the same sheet gives as CSV, with the rows that Excel shows', async () => {
  const notes = [];
  const rows = await read(graduates, { notes });
  expect(rows).toEqual((await subjects(csv)).map((subject, index) => [index + 4, subject]));
  expect(notes).toEqual([expect.stringContaining('"Graduates" is read'), expect.stringContaining('Line 3 is taken')]);
});

it('a stored number keeps its point under any "decimal", and one typed as text does not', async () => {
  const options = { schema: { properties: { value: { type: 'number' } } }, decimal: 'comma' };
  expect(await valueIn(workbook(oneCell('<c><v>3.125</v></c>')), options)).toBe(3.125);
  expect(await valueIn(workbook(oneCell('<c><v>123456789012345.6</v></c>')), options)).toBe(123456789012346);
  expect(await valueIn(workbook(oneCell('3.125')), options)).toBe(3125);
});

it.each([
  ['<c><v>3.7000000000000002</v></c>', '', '3.7'],
  ['<c><v>1.23456789012E+11</v></c>', '', '123456789012'],
  ['<c s="1"><v>47514</v></c>', '', '2030-01-31'],
  ['<c s="1"><v>46052</v></c>', 'date1904="1"', '2030-01-31'],
  ['<c s="1"><v>46052</v></c>', 'date1904="true"', '2030-01-31'],
  ['<c t="d"><v>2030-01-31T00:00:00</v></c>', '', '2030-01-31'],
  ['<c t="str"><f>A1</f><v></v></c>', '', undefined],
  ['<c t="inlineStr"><is><r><t>a &lt;</t></r><r><t> b</t></r></is></c>', '', 'a < b'],
])('the cell %s %s is %s', async (cell, properties, value) => {
  expect(await valueIn(workbook(oneCell(cell), { properties }))).toBe(value);
});

it.each([
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', /"#DIV\/0!" in cell B2.*error/],
  ['<c t="e"><v>#NEW</v></c>', /cell B2.*error/],
  ['<c><f>1+1</f><v/></c>', /cell B2.*formula with no result/],
])('the cell %s is refused, and not taken for empty', async (cell, message) => {
  await expect(read(workbook(oneCell(cell)))).rejects.toThrow(message);
});

it('of two tables one must be named, and a hidden one does not count', async () => {
  const two = workbook({ Spring: table, Autumn: table.replace('Ada', 'Bo') });
  await expect(read(two)).rejects.toThrow(/"Spring", "Autumn".*"worksheet"/);
  await expect(read(two, { worksheet: 'Winter' })).rejects.toThrow(/no sheet "Winter"/);
  expect(await subjects(two, { worksheet: 'autumn' })).toEqual([{ name: 'Bo', course: 'Law' }]);
  expect(await subjects(workbook({ Hidden: table.replace('Ada', 'Bo'), Spring: table }))).toEqual([
    { name: 'Ada', course: 'Law' },
  ]);
});

it('formatted cells that are empty take no room', async () => {
  expect(await read(workbook({ Data: `${table}<row r="1048576"><c r="XFD1048576" s="1"/></row>` }))).toHaveLength(1);
});

it('what inflates is counted, whatever size the archive declares', async () => {
  const file = workbook({ Data: table }, { more: { 'xl/big.xml': `<a>${' '.repeat(33 * 2 ** 20)}</a>` } });
  file.writeUInt32LE(10, file.indexOf('xl/big.xml') - 8);
  await expect(read(file)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('unpacks'),
  });
});

const sharing = (length: number, rows: number) =>
  workbook(
    { Data: table + row('<c t="s"><v>0</v></c>').repeat(rows) },
    { more: { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(length)}</t></si></sst>` } },
  );
const listedTwice = { 'xl/workbook.xml': `<sheets>${'<sheet name="Data" id="Data"/>'.repeat(2)}</sheets>` };
const manyParts = Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`part${index}`, '']));

it.each([
  ['a far row', workbook({ Data: `${table}<row r="999999999"><c><v>1</v></c></row>` }), /2,000,000 cells/],
  ['a far column', workbook({ Data: `${table}<row><c r="ZZZZZZ3"><v>1</v></c></row>` }), /1000 columns/],
  ['one long string in many cells', sharing(1e6, 1100), /1 GiB/],
  ['too many parts', workbook({ Data: table }, { more: manyParts }), /1000 parts/],
  ['a sheet listed twice', workbook({ Data: table }, { more: listedTwice }), /listed twice/],
  ['an entity', workbook(oneCell('&secret;')), /damaged/],
  ['no number in a number', workbook(oneCell('<c><v>three</v></c>')), /damaged/],
  ['its end cut off', graduates.subarray(0, 1500), /damaged|no .xlsx/],
  ['other contents', zipSync({ 'content.xml': Buffer.from('<a/>') }), /no .xlsx workbook/],
  ['the old format', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls workbook/],
  ['no cells', workbook({ Data: '' }), /empty/],
])('a workbook with %s is refused', async (_name, file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
