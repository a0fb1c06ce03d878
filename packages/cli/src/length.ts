import { type Duration, quote } from '@trustweave/core';
import { UsageError } from './exit.js';

const UNITS = { s: 'seconds', min: 'minutes', h: 'hours', d: 'days', w: 'weeks', mo: 'months', y: 'years' };

export function parseLength(text: string): Duration {
  const [, amount, unit] = /^([1-9]\d{0,8})(s|min|h|d|w|mo|y)$/.exec(text) ?? [];
  if (!unit) throw new UsageError(`--expires-in takes a length such as 90min, 30d, 6mo or 1y, not ${quote(text)}.`);
  return { [UNITS[unit as keyof typeof UNITS]]: Number(amount) };
}
