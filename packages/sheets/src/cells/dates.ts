import { fault } from '../fault.js';

type Order = 'dmy' | 'mdy';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/;
const NAMED_MONTH = [
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i,
];
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;

function toIso(year = '', month = '', day = ''): string[] {
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const iso = `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return new Date(iso).toJSON()?.startsWith(iso) ? [iso] : [];
}

/** Each day that the text could mean, as 2030-01-31. */
export function readingsOf(cell: string, order?: Order): string[] {
  if (cell.length > 40) return [];
  const text = cell.normalize('NFKC').replace(/[ T]0?0:00(:00)?$/, '');
  const { year, month, day } = [YEAR_FIRST, ...NAMED_MONTH].map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  if (year) return toIso(year, month, day);
  const [, first, sign, second, last] = YEAR_LAST.exec(text) ?? [];
  if (!last) return [];
  // Nobody writes the month first with points.
  const only = order ?? (sign === '.' ? 'dmy' : undefined);
  const dayFirst = only === 'mdy' ? [] : toIso(last, second, first);
  return [...new Set([...dayFirst, ...(only === 'dmy' ? [] : toIso(last, first, second))])];
}

/** `what` names the cell. */
export function toDay(text: string, order: Order | undefined, what: string): string {
  const [day, other] = readingsOf(text, order);
  if (other) throw fault(`${what} could have the day or the month first. Say which with the option "dateOrder".`);
  if (day) return day;
  if (/^\d{5}$/.test(text)) throw fault(`${what} is a spreadsheet's count of days. Format the column as dates.`);
  throw fault(`${what} is not a date${order ? ` in the order ${order}` : ''} with a full year, such as 2030-01-31.`);
}
