import { fault } from '../fault.js';

export interface NumberStyle {
  readonly decimal?: 'point' | 'comma' | undefined;
  /** The sheet shows signs of a language in which a point groups thousands. */
  readonly pointMayGroup?: boolean;
}

const spelling = (decimal: string, groups: string) =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}(?:[${groups}]\\d{3})+|[1-9]\\d?(?:[${groups}]\\d\\d)+[${groups}]\\d{3})(?:[${decimal}](\\d+))?(e[+-]?\\d{1,3})?$`,
    'i',
  );
const SPELLINGS = { point: spelling('.', ", '’"), comma: spelling(',', ". '’") };

/** Not NFKC throughout, which makes 32 of 3². */
const toAscii = (text: string) =>
  text.replace(/[\s\uff01-\uff5e]/g, (sign) => sign.normalize('NFKC')).replace('−', '-');

/** The number with a point and no grouping, if it is one under that decimal sign. */
function respell(text: string, decimal: 'point' | 'comma'): string | undefined {
  if (text.length > 400) return undefined;
  const [, sign, whole, fraction, exponent = ''] = SPELLINGS[decimal].exec(toAscii(text)) ?? [];
  if (!whole && !fraction) return undefined;
  return `${sign}${whole?.replace(/\D/g, '')}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export const isNumber = (text: string): boolean => !!(respell(text, 'point') ?? respell(text, 'comma'));
export const hasDecimalComma = (text: string): boolean =>
  text.includes(',') && !respell(text, 'point') && !!respell(text, 'comma');
/** A spreadsheet saves a number of twelve digits or more as 1.23457E+11, and the rest is lost. */
export const isShortened = (text: string): boolean => /^-?\d([.,]\d{1,5})?E\+(1[1-9]|[2-9]\d)$/.test(text);

/** `what` names the cell. */
export function toNumber(text: string, { decimal, pointMayGroup }: NumberStyle, what: string): number {
  const point = decimal === 'comma' ? undefined : respell(text, 'point');
  const comma = decimal === 'point' ? undefined : respell(text, 'comma');
  const plain = point ?? comma;
  if (!plain) throw fault(`${what} is not a number${decimal ? ` with a decimal ${decimal}` : ''}.`);
  if (point && comma && point !== comma && (pointMayGroup || text.includes(',')))
    throw fault(`${what} could be thousands or a fraction. Say which sign is decimal with the option "decimal".`);
  if (isShortened(text))
    throw fault(`${what} was shortened by a spreadsheet. Format the column as text, and save again.`);
  const value = Number(plain);
  const digits = plain.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  const isInRange = Number.isFinite(value) && (digits === '' || Math.abs(value) > 1e-307);
  const isExact = /[.e]/i.test(plain) ? digits.length <= 15 && isInRange : Number.isSafeInteger(value);
  if (!isExact) throw fault(`${what} has more digits than a JSON number keeps. Make it a string in the schema.`);
  return value;
}
