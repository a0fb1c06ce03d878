// OpenID4VCI 1.0, section 15.4.1: a time that two credentials share would link them.
import { randomInt } from 'node:crypto';
import { addDuration, toEpochSeconds } from '@trustweave/core';
import { readIssuerChain } from '@trustweave/credentials/internal';
import type { OfferPayload } from './offers.js';

const DAY_SECONDS = 86_400;

export interface Period {
  readonly validFrom: Date;
  readonly validUntil: Date | undefined;
}

/** Draws whole seconds up to `window` before `time`: all different, while there are any left. */
function drawBefore(time: Date, window: number): () => Date {
  const choices = Math.max(1, Math.floor(window));
  const drawn = new Set<number>();
  return () => {
    let offset = randomInt(choices);
    while (drawn.has(offset) && drawn.size < choices) offset = randomInt(choices);
    drawn.add(offset);
    return new Date((toEpochSeconds(time) - offset) * 1000);
  };
}

/** Each start and end is moved back on its own: by up to a day, or a tenth of the lifetime if that is less. */
export function drawPeriods({ template, validUntil }: OfferPayload, now: Date): () => Period {
  const chain = template.certificates === undefined ? undefined : readIssuerChain(template.certificates);
  const asked = validUntil ? new Date(validUntil) : template.expiresIn && addDuration(now, template.expiresIn);
  const end = asked ?? chain?.notAfter;
  const window = Math.min(DAY_SECONDS, end ? (+end - +now) / 10_000 : DAY_SECONDS);
  // Nothing can have been signed before its certificate.
  const drawStart = drawBefore(now, Math.min(window, chain ? (+now - +chain.notBefore) / 1000 : window));
  const drawEnd = end && drawBefore(end, window);
  return () => ({ validFrom: drawStart(), validUntil: drawEnd?.() });
}
