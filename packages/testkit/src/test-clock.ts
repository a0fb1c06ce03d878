import { addDuration, type Clock, type Duration } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';

/** A clock that stands still until it is moved. Pass it to `.clock(…)`. */
export interface TestClock extends Clock {
  set(time: Date | string): void;
  advance(duration: Duration): void;
}

export function createTestClock(start: Date | string = '2030-01-01T00:00:00Z'): TestClock {
  let now = toDate(start, 'The time');
  return Object.assign(() => new Date(now), {
    set(time: Date | string) {
      now = toDate(time, 'The time');
    },
    advance(duration: Duration) {
      now = addDuration(now, duration);
    },
  });
}
