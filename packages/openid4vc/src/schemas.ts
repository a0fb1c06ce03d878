// What the options and requests of both protocols are read with.

import type { Duration } from '@trustweave/core';
import { isLoopback } from '@trustweave/core/internal';
import * as v from 'valibot';

function isPublicUrl(text: string): boolean {
  if (!URL.canParse(text) || /[?#]/.test(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname)));
}

export const publicUrl: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.check(isPublicUrl, 'must be an HTTPS URL (HTTP on loopback) without a query'),
);

const amount = v.exactOptional(v.pipe(v.number(), v.minValue(0), v.finite()));
const wholeAmount = v.exactOptional(v.pipe(v.number(), v.minValue(0), v.integer()));

export const durationSchema: v.GenericSchema<Duration> = v.strictObject({
  ...v.entriesFromList(['years', 'months'], wholeAmount),
  ...v.entriesFromList(['weeks', 'days', 'hours', 'minutes', 'seconds'], amount),
});

export const isDistinct = (values: readonly unknown[]): boolean =>
  new Set(values.map((value) => JSON.stringify(value))).size === values.length;
