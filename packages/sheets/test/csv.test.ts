import { expect, it } from 'vitest';
import { read, subjects } from './read-sheet.js';

const clean = 'name,home.zip,fee\nZoë,01234,5 €\nBo,,7 €\n';
it.each([
  ['clean', clean],
  ['with a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
  ['with CR alone', clean.replaceAll('\n', '\r')],
  ['in UTF-16 with tabs', Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le')],
  ['in Windows-1252 with semicolons', Buffer.from(clean.replaceAll(',', ';').replaceAll('€', '\x80'), 'latin1')],
  ['with a sep= line', `sep=;\r\n${clean.replaceAll(',', ';')}`],
  ['with a title', `Staff\n${clean}`],
  ['with a padded title', `Staff,,\n,,\n${clean}`],
  ['with a comma in its title', `Staff, March\n\n${clean}`],
  ['with blank rows and spaces', `\n${clean.replaceAll(',', ' , ').replace('\n', '\n,,\n\n')}`],
  ['with an empty last column', clean.replaceAll('\n', ',\n')],
])('a sheet %s gives the same subjects', async (_name, content) => {
  expect(await subjects(content)).toEqual([
    { name: 'Zoë', home: { zip: '01234' }, fee: '5 €' },
    { name: 'Bo', fee: '7 €' },
  ]);
});

it('lines are counted as an editor does', async () => {
  expect(await read('Title\r\n\r\na,b\r\n"x\r\ny",1\r\n\r\nz,2')).toEqual([
    [4, { a: 'x\ny', b: '1' }],
    [7, { a: 'z', b: '2' }],
  ]);
});

it('decimal commas do not hide the semicolons, and inherited names are ordinary ones', async () => {
  expect(await subjects('a;b\nx;1,5\ny;2,5')).toEqual([
    { a: 'x', b: '1,5' },
    { a: 'y', b: '2,5' },
  ]);
  expect(JSON.stringify(await subjects('constructor.prototype.x\n1'))).toBe(
    '[{"constructor":{"prototype":{"x":"1"}}}]',
  );
});

it.each([
  ['a,a \n1,2', /line 1.*"a" stands twice/],
  ['a.b,a\n1,2', /"a" cannot be a value and also hold "a.b"/],
  ['a.__proto__.b,c\n1,2', /__proto__/],
  ['...,c\n1,2', /"map"/],
  ['a,b\n1,2\n3,4,5', /3 cells/],
  ['a,b\n1,2\n3,4,', /3 cells/],
  ['a,b\n1,2\n3', /1 cells/],
  ['name\nAnn\nDoe, Jane\nBo', /2 cells/],
  ['a,b,c\nx,y,1\nTotal,,1', /totals/],
  ['a,b\n,$\nx,1', /units/],
  ['a,,c\n1,2,3', /no name/],
  ['a,b\n1,2\na,b', /repeats the header/],
  ['a;b\n1;2\n\n"3;4\n5;6', /line 4.*quote/],
  ['a,b;c\n1,2;3', /"delimiter"/],
  ['Staff\n\nname\nAnn', /"headerLine"/],
  ['did:key:z6Mk,Ann\ndid:key:z6Ml,Bo', /not a column name/],
  [Buffer.from('name\n\xc8\xe2\xe0\xed', 'latin1'), /"encoding"/],
  [Buffer.from('name\nZo\xc3\xab\nZo\xeb\n', 'latin1'), /mixes encodings/],
  ['PK\x03\x04', /workbook/],
  ['', /empty/],
])('%j is refused with its cause', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('a row without end is refused', async () => {
  await expect(read(`a,b\n1,2\n${','.repeat(1.2e6)}`, { delimiter: ',' })).rejects.toThrow(/line 3.*1 MiB/);
});
