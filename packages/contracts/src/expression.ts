// Conditions such as `$.site.depth >= 50 && $.wind < 30`. Acorn parses; only the forms named here get a meaning.
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { type AnyNode, type BinaryExpression, type CallExpression, type Comment, parse } from 'acorn';
import { Decimal } from 'decimal.js';

interface Scope {
  readonly data: JsonObject;
  readonly now: Date;
}
type Value = Decimal | Date | string | boolean;
type Kind = 'a number' | 'a date' | 'text' | 'true or false';

/** A compiled part. The kind of a field is known only once there is data. */
interface Term {
  readonly source: string;
  readonly kind?: Kind;
  readonly isLiteral?: boolean;
  run(scope: Scope): Value;
}

const MISSING_FIELD = Symbol('missing field');
const MAX_LENGTH = 1000;
const DECIMAL = /^-?\d{1,100}(\.\d{1,100})?$/;
const NO_DATA: Scope = { data: {}, now: new Date(0) };
const COMPARISONS: Record<string, readonly number[]> = {
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  '==': [0],
  '===': [0],
  '!=': [-1, 1],
  '!==': [-1, 1],
};

const refuse = (message: string) => new TrustWeaveError('INVALID_INPUT', `${message}.`);

export function isMissingField(error: unknown): boolean {
  return error instanceof TrustWeaveError && error.cause === MISSING_FIELD;
}

export function compile(text: string): (scope: Scope) => boolean {
  return truthOf(termOf(parseExpression(text), text));
}

export function parseExpression(text: string): AnyNode {
  if (text.length > MAX_LENGTH)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `An expression may have ${MAX_LENGTH} characters.`);
  let body: AnyNode[];
  const comments: Comment[] = [];
  try {
    body = parse(text, { ecmaVersion: 2020, onComment: comments }).body;
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The expression cannot be read');
  }
  // A party could take what follows `//` or `<!--` for a part of the condition that it signs.
  if (comments.length > 0) throw refuse('An expression may not hold a comment');
  const [statement] = body;
  if (statement?.type !== 'ExpressionStatement' || body.length > 1) throw refuse('There must be one expression');
  return statement.expression;
}

/** A literal, a field or a call, which must give a number. */
export function compileNumber(node: AnyNode, text: string): (data: JsonObject) => Decimal {
  const { source, kind, run } = termOf(node, text);
  const notANumber = (found: Kind) => refuse(`${source} must be a number, but is ${found}. Read text with decimal(…)`);
  if (kind && kind !== 'a number') throw notANumber(kind);
  return (data) => {
    const value = run({ ...NO_DATA, data });
    if (value instanceof Decimal) return value;
    throw notANumber(kindOf(value));
  };
}

function termOf(node: AnyNode, text: string): Term {
  const source = quote(text.slice(node.start, node.end));
  const literal = (value: Value): Term => ({ source, kind: kindOf(value), isLiteral: true, run: () => value });
  const test = (run: Term['run']): Term => ({ source, kind: 'true or false', run });
  const digits = text.slice(node.start, node.end);
  // From the digits as written: the parser's own value is already a float. It also takes 010 for octal.
  if (DECIMAL.test(digits) && !/^-?0\d/.test(digits)) return literal(new Decimal(digits));
  if (node.type === 'Literal' && (typeof node.value === 'string' || typeof node.value === 'boolean'))
    return literal(node.value);
  if (node.type === 'MemberExpression') {
    const path = pathOf(node, source);
    return { source, run: ({ data }) => read(data, path, source) };
  }
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const operand = truthOf(termOf(node.argument, text));
    return test((scope) => !operand(scope));
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const sides = [node.left, node.right].map((side) => truthOf(termOf(side, text)));
    // Both sides always run, so that a missing field shows whatever the others hold.
    return test((scope) => sides.map((side) => side(scope))[node.operator === '&&' ? 'every' : 'some'](Boolean));
  }
  if (node.type === 'BinaryExpression' && node.operator in COMPARISONS) return test(comparisonOf(node, text));
  if (node.type === 'CallExpression') return callOf(node, text, source);
  throw refuse(`${source} is not supported. Use fields of $, plain literals, comparisons, &&, || and !`);
}

function pathOf(node: AnyNode, source: string): (string | number)[] {
  if (node.type === 'Identifier' && node.name === '$') return [];
  if (node.type === 'MemberExpression') {
    const { property, computed } = node;
    const key =
      property.type === 'Literal' ? property.value : !computed && property.type === 'Identifier' && property.name;
    if (typeof key === 'string' || typeof key === 'number') return [...pathOf(node.object, source), key];
  }
  throw refuse(`${source} is not a path such as $.site.depth or $.readings[0]`);
}

function read(data: JsonObject, path: readonly (string | number)[], source: string): Value {
  let value: Json | undefined = data;
  for (const key of path) {
    if (isJsonArray(value)) value = typeof key === 'number' ? value[key] : undefined;
    else value = isJsonObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  if (value === undefined)
    throw new TrustWeaveError('INVALID_INPUT', `The data has no field ${source}.`, { cause: MISSING_FIELD });
  if (typeof value === 'object') throw refuse(`${source} must be a number, text, true or false, not ${quote(value)}`);
  return typeof value === 'number' ? new Decimal(String(value)) : value;
}

function kindOf(value: Value): Kind {
  if (typeof value === 'object') return value instanceof Date ? 'a date' : 'a number';
  return typeof value === 'string' ? 'text' : 'true or false';
}

function truthOf(term: Term): (scope: Scope) => boolean {
  const check = (kind: Kind | undefined) => {
    if (kind && kind !== 'true or false') throw refuse(`${term.source} must be true or false, but is ${kind}`);
  };
  check(term.kind);
  return (scope) => {
    const value = term.run(scope);
    check(kindOf(value));
    return value === true;
  };
}

function comparisonOf(node: BinaryExpression, text: string): Term['run'] {
  const [left, right] = [termOf(node.left, text), termOf(node.right, text)];
  const check = (one: Kind | undefined, other: Kind | undefined) => {
    const hint = 'Read text with decimal(…) or date(…)';
    if (one && other && one !== other)
      throw refuse(`${left.source} is ${one}, but ${right.source} is ${other}. ${hint}`);
    if (/[<>]/.test(node.operator) && [one, other].some((kind) => kind === 'text' || kind === 'true or false'))
      throw refuse(`${left.source} and ${right.source} have no order. ${hint}`);
  };
  check(left.kind, right.kind);
  return (scope) => {
    const [one, other] = [left.run(scope), right.run(scope)];
    check(kindOf(one), kindOf(other));
    return COMPARISONS[node.operator]?.includes(orderOf(one, other)) === true;
  };
}

function orderOf(one: Value, other: Value): number {
  if (one instanceof Date) return Math.sign(Number(one) - Number(other));
  return typeof one === 'object' ? one.cmp(other as Decimal) : Number(one !== other);
}

function callOf({ callee, arguments: [first, ...rest] }: CallExpression, text: string, source: string): Term {
  const name = callee.type === 'Identifier' ? callee.name : undefined;
  if (name === 'now' && !first) return { source, kind: 'a date', run: ({ now }) => now };
  if ((name !== 'date' && name !== 'decimal') || !first || rest.length > 0)
    throw refuse(`${source} is none of date(text), decimal(text) and now()`);
  const argument = termOf(first, text);
  const run = (scope: Scope) => {
    const value = argument.run(scope);
    if (typeof value !== 'string') throw refuse(`${argument.source} must be text, but is ${kindOf(value)}`);
    if (name === 'date') return toDate(value, argument.source);
    if (!DECIMAL.test(value)) throw refuse(`${argument.source} must be decimal text such as "10.50"`);
    return new Decimal(value);
  };
  if (argument.kind && argument.kind !== 'text') throw refuse(`${argument.source} must be text`);
  if (argument.isLiteral) run(NO_DATA);
  return { source, kind: name === 'date' ? 'a date' : 'a number', run };
}
