// Amounts such as `min(50000, ($.depth - 20) * 1000)`. Every step is an exact fraction, so a third of 100 times 3 is 100.
import { type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { AnyNode } from 'acorn';
import type { Decimal } from 'decimal.js';
import { compileNumber, parseExpression } from './expression.js';

/** Its denominator is above zero. */
type Fraction = readonly [numerator: bigint, denominator: bigint];
type Part = (data: JsonObject) => Fraction;

const MOST_PLACES = 30;
const MOST_DIGITS = 40;

const refuse = (message: string) => new TrustWeaveError('INVALID_INPUT', `${message}.`);

const OPERATORS: Readonly<Record<string, (left: Fraction, right: Fraction) => Fraction>> = {
  '+': ([a, b], [c, d]) => [a * d + c * b, b * d],
  '-': ([a, b], [c, d]) => [a * d - c * b, b * d],
  '*': ([a, b], [c, d]) => [a * c, b * d],
  '/': ([a, b], [c, d]) => {
    if (c === 0n) throw refuse('The formula divides by zero');
    return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
  },
};

/** Gives the amount as decimal text, rounded half to even. */
export function compileFormula(text: string): (data: JsonObject, places: number) => string {
  const run = partOf(parseExpression(text), text);
  return (data, places) => {
    const exact = run(data);
    if (exact[0] < 0n) throw refuse('The formula gives a negative amount. Use max(0, …) if that means nothing is owed');
    const digits = String(rounded(exact, places)[0]).padStart(places + 1, '0');
    if (digits.length - places > MOST_DIGITS) throw refuse(`An amount may have ${MOST_DIGITS} digits`);
    return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  };
}

function partOf(node: AnyNode, text: string): Part {
  const source = text.slice(node.start, node.end);
  const operator = node.type === 'BinaryExpression' && OPERATORS[node.operator];
  if (operator) {
    const [left, right] = [partOf(node.left, text), partOf(node.right, text)];
    return (data) => operator(left(data), right(data));
  }
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const operand = partOf(node.argument, text);
    return (data) => negated(operand(data));
  }
  const name = node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name;
  const given = node.type === 'CallExpression' ? node.arguments : [];
  if (name === 'round') return roundingOf(given, text);
  if ((name === 'min' || name === 'max') && given.length > 1) {
    const parts = given.map((argument) => partOf(argument, text));
    const isBetter = ([a, b]: Fraction, [c, d]: Fraction) => a * d < c * b === (name === 'min');
    return (data) => parts.map((part) => part(data)).reduce((best, next) => (isBetter(next, best) ? next : best));
  }
  if (name !== 'decimal' && node.type !== 'Literal' && node.type !== 'MemberExpression')
    throw refuse(`${quote(source)} is not supported. Use numbers, fields of $, + - * /, min, max, round and decimal`);
  const number = compileNumber(node, text);
  return (data) => toFraction(number(data));
}

function roundingOf([value, places, extra]: readonly AnyNode[], text: string): Part {
  const digits = places ? text.slice(places.start, places.end) : '0';
  if (!value || extra || !/^(0|[1-9]\d?)$/.test(digits) || Number(digits) > MOST_PLACES)
    throw refuse(`round takes a value, and then at most ${MOST_PLACES} places as a plain number`);
  const part = partOf(value, text);
  return (data) => rounded(part(data), Number(digits));
}

function toFraction(number: Decimal): Fraction {
  const [whole = '', decimals = ''] = number.toFixed().split('.');
  return [BigInt(whole + decimals), 10n ** BigInt(decimals.length)];
}

const negated = ([numerator, denominator]: Fraction): Fraction => [-numerator, denominator];

function rounded(value: Fraction, places: number): Fraction {
  const [numerator, denominator] = value;
  if (numerator < 0n) return negated(rounded(negated(value), places));
  const unit = 10n ** BigInt(places);
  const [floor, twiceRest] = [(numerator * unit) / denominator, 2n * ((numerator * unit) % denominator)];
  const goesUp = twiceRest > denominator || (twiceRest === denominator && floor % 2n === 1n);
  return [goesUp ? floor + 1n : floor, unit];
}
