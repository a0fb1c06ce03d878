import { type Json, parseJson } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { fault } from '../fault.js';
import { readingsOf, toDay } from './dates.js';
import { isErrorValue, NO_RESULT } from './errors.js';
import { type NumberStyle, toNumber } from './numbers.js';

export interface CellStyle extends NumberStyle {
  readonly dateOrder?: 'dmy' | 'mdy' | undefined;
}

const TRUE = /^(true|yes|y|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|no|n|falsch|faux|falso|onwaar)$/i;

/** `what` names the cell. One that fits none of its types stays text, for the schema to refuse. */
export function toValue(text: string, types: ReadonlySet<unknown>, style: CellStyle, what: string): Json {
  if (text === NO_RESULT) throw fault(`${what} is a formula with no result. Open the workbook, and save it again.`);
  if (isErrorValue(text)) throw fault(`${what} is a spreadsheet's error, not a value. Mend the cell, or empty it.`);
  const isDay = () => readingsOf(text).length > 0;
  // Where the schema has alternatives, the text may fit one of them as it is.
  if (types.has('date') && !types.has('other')) return toDay(text, style.dateOrder, what);
  if (types.has('date-time') && !types.has('other') && isDay())
    return `${toDay(text, style.dateOrder, what)}T00:00:00Z`;
  if (style.dateOrder && (types.size === 0 || types.has('date')) && isDay()) return toDay(text, style.dateOrder, what);
  if (types.has('string')) return text;
  if (types.has('boolean') && (TRUE.test(text) || FALSE.test(text))) return TRUE.test(text);
  if ((types.has('array') || types.has('object')) && /^[[{]/.test(text)) return parseJson(text, what, DEFAULT_LIMITS);
  if (types.has('number') || types.has('integer')) return toNumber(text, style, what);
  return types.has('boolean') && /^[01]$/.test(text) ? text === '1' : text;
}
