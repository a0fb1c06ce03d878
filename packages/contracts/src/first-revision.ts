// The rules that executions of a contract without a `revision` may have followed. Only `verifyContract` uses them.
import { isJsonArray, isJsonObject, type Json } from '@trustweave/core';
import { CronExpressionParser } from 'cron-parser';
import type { Rules } from './decide.js';
import { abbreviates } from './reading.js';

const HOUR = 3_600_000;

export const FIRST_REVISION: Rules = {
  checkSignedReading: async () => undefined,

  /** Leaves clock changes to the parser, which loses some occurrences. */
  nextOccurrence({ cronExpression, timezone = 'UTC' }, { effectiveDate, expirationDate }, last) {
    const wallClock = new Intl.DateTimeFormat('en', { timeZone: timezone, dateStyle: 'short', timeStyle: 'medium' });
    const currentDate = new Date(last ?? Date.parse(effectiveDate) - 1);
    const times = CronExpressionParser.parse(cronExpression, { tz: timezone, currentDate });
    const isRepeat = (time: number) =>
      times.fields.hour.values.length < 24 &&
      [HOUR / 2, HOUR, 2 * HOUR].some((shift) => wallClock.format(time - shift) === wallClock.format(time));
    let next = currentDate.getTime();
    do {
      // Around some changes the parser gives up, and around others it goes back in time.
      const previous = next;
      [next = previous] = times.take(1).map((time) => time.getTime());
      if (next <= previous) return undefined;
    } while (isRepeat(next));
    return expirationDate && next >= Date.parse(expirationDate) ? undefined : new Date(next).toISOString();
  },
};

/** Whether `kept` is `read`, except that it may have a JSON-LD prefix where that has a full IRI, or a number for a decimal. */
export function isSpellingOf(kept: Json | undefined, read: Json | undefined): boolean {
  if (typeof kept === 'string' && typeof read === 'string') return kept === read || abbreviates(kept, read);
  if (typeof kept === 'number' && typeof read === 'string') return String(kept) === read;
  if (isJsonArray(kept) && isJsonArray(read))
    return kept.length === read.length && kept.every((item, at) => isSpellingOf(item, read[at]));
  if (!isJsonObject(kept) || !isJsonObject(read)) return kept === read;
  const [keptNames, names] = [Object.keys(kept), Object.keys(read)];
  const isKept = (name: string) => keptNames.some((as) => isSpellingOf(as, name) && isSpellingOf(kept[as], read[name]));
  return (
    keptNames.length === names.length && names.every((name) => isSpellingOf(kept[name], read[name]) || isKept(name))
  );
}
