import { describe, expect, it } from 'vitest';
import { read, subjects } from './read-sheet.js';

const properties = {
  n: { $ref: '#/$defs/n' },
  day: { type: 'string', format: 'date' },
  at: { type: 'string', format: 'date-time' },
  either: { anyOf: [{ type: 'string', format: 'date' }, { const: 'unknown' }] },
  ok: { type: 'boolean' },
  zip: { type: 'string' },
  list: { type: 'array' },
};
const schema = { properties: { credentialSubject: { allOf: [{ properties }] } }, $defs: { n: { type: 'number' } } };
const cell = async (column: string, text: string, options = {}) =>
  (await subjects(`name\t${column}\nAda\t${text}`, { schema, ...options }))[0][column];

it('a schema types the cells that it describes', async () => {
  expect(await subjects('n,ok,zip,list,either,other\n1.50,TRUE,007,[1],unknown,2', { schema })).toEqual([
    { n: 1.5, ok: true, zip: '007', list: [1], either: 'unknown', other: '2' },
  ]);
  expect(await Promise.all(['Yes', '1', 'FALSCH', '0', 'maybe'].map((text) => cell('ok', text)))).toEqual([
    true,
    true,
    false,
    false,
    'maybe',
  ]);
});

describe('numbers', () => {
  it.each([
    ['3,7', 3.7],
    ['0,125', 0.125],
    ['3.125', 3.125],
    ['1234,567', 1234.567],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1\u00a0234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1,234,567', 1234567],
    ['12,34,567', 1234567],
    ['\u22123.7E+00', -3.7],
    ['３．７', 3.7],
    ['.5', 0.5],
    ['12.0', 12],
    ['007', 7],
  ])('%s is %d', async (text, value) => {
    expect(await cell('n', text)).toBe(value);
  });

  it.each([
    ['1,200', /cell B2, under "n", could be thousands.*"decimal"/],
    ['9007199254740993', /more digits/],
    ['1.2E+11', /shortened/],
    ['1e999', /digits/],
    ['1e-999', /digits/],
    ['3²', /not a number/],
    ['1,23,4', /not a number/],
    ['n/a', /not a number/],
    ['85%', /not a number/],
  ])('%s is not guessed at', async (text, message) => {
    await expect(cell('n', text)).rejects.toThrow(message);
  });

  it('a point may group thousands beside semicolons or decimal commas', async () => {
    await expect(read('n;zip\n1.234;1', { schema })).rejects.toThrow('"decimal"');
    await expect(read('n\tzip\n1.234\t1\n3,7\t2', { schema })).rejects.toThrow('"decimal"');
  });

  it('"decimal" settles them, and refuses the other sign', async () => {
    expect([await cell('n', '1,200', { decimal: 'point' }), await cell('n', '1,200', { decimal: 'comma' })]).toEqual([
      1200, 1.2,
    ]);
    await expect(cell('n', '3.7', { decimal: 'comma' })).rejects.toThrow('decimal comma');
  });
});

describe('dates', () => {
  it.each([
    '2030-01-31',
    '2030/1/31',
    '31.01.2030',
    '31/01/2030',
    '1/31/2030',
    '31-Jan-2030',
    '31st January 2030',
    'Jan 31, 2030',
    '2030-01-31 00:00:00',
  ])('%s is the last of January', async (text) => {
    expect(await cell('day', text)).toBe('2030-01-31');
  });

  it.each([
    ['01/02/2030', /"dateOrder"/],
    ['47514', /count of days/],
    ['31/01/30', /full year/],
    ['30.02.2030', /not a date/],
    ['1 Foo 2030', /not a date/],
  ])('%s is not guessed at', async (text, message) => {
    await expect(cell('day', text)).rejects.toThrow(message);
  });

  it('"dateOrder" settles them, in a column with no type too', async () => {
    expect(await cell('day', '01/02/2030', { dateOrder: 'dmy' })).toBe('2030-02-01');
    expect(await cell('other', '01/02/2030', { dateOrder: 'mdy' })).toBe('2030-01-02');
    expect(await cell('zip', '01/02/2030', { dateOrder: 'mdy' })).toBe('01/02/2030');
    await expect(cell('day', '31/01/2030', { dateOrder: 'mdy' })).rejects.toThrow('order mdy');
  });

  it('a day stands for its start where a time is asked for', async () => {
    expect(await cell('at', '31.01.2030')).toBe('2030-01-31T00:00:00Z');
  });
});

it('with no schema, doubtful values stay as they are written, and one note names them', async () => {
  const notes = [];
  expect(await subjects('gpa;born;since\n3,7;01/02/2030;2030-01-31', { notes })).toEqual([
    { gpa: '3,7', born: '01/02/2030', since: '2030-01-31' },
  ]);
  expect(notes).toEqual([expect.stringContaining('"gpa" ("3,7"), "born" ("01/02/2030"). ')]);
});

it.each(['#DIV/0!', '#N/A', '#NAME?', '#WERT!', '#¡VALOR!', '########', 'Err:502'])(
  '%s is refused with its cell',
  async (text) => {
    await expect(cell('zip', text)).rejects.toThrow(`"${text}" in cell B2, under "zip", is a spreadsheet's error`);
  },
);

it.each(['#1', '#FF0000', '#NAME', 'N/A'])('%s is a value', async (text) => {
  expect(await cell('zip', text)).toBe(text);
});

describe('rows that are no subjects', () => {
  const table = (above: string, below: string) => `name,course,score\n${above}Ada,Law,7\nBo,Art,8\n${below}`;

  it.each([
    [',,-\n', '', 'units'],
    [',,points\n', '', 'units'],
    ['-,-,(kg)\n', '', 'units'],
    ['', 'TOTAL:,,15', 'totals'],
    ['', 'Total,2,15', 'totals'],
    ['', 'Law total,,7\nCy,Art,1', 'totals'],
    ['', 'Average,,7.5', 'totals'],
    ['', 'Summe,,15 €', 'totals'],
    ['', ',,15', 'totals'],
    ['', '\nExported on Monday,,', 'a note'],
  ])('%j above and %j below are refused as %s', async (above, below, kind) => {
    await expect(read(table(above, below))).rejects.toThrow(`looks like ${kind}`);
  });

  it.each([
    ['', 'Sum,Law,'],
    ['', 'Total,Oil,9'],
    ['', 'Cy,,15'],
    ['', 'Cy,,'],
    [',Law,7\n', ''],
    ['Cy,,absent\n', ''],
  ])('%j above and %j below are subjects', async (above, below) => {
    expect(await read(table(above, below))).toHaveLength(3);
  });
});
