import { formatDateTime, TrustWeaveError } from '@trustweave/core';
import type { CredentialContent } from './credential.js';
import type { Proof } from './engine.js';
import type { Report } from './report.js';
import type { Policy } from './verify-options.js';

type Times = Pick<Policy, 'at' | 'now' | 'skewMs'>;

/** In seconds. */
export const KEY_BINDING_MAX_AGE = 600;

export function checkPeriod(
  what: string,
  period: Pick<CredentialContent, 'validFrom' | 'validUntil'>,
  { at, skewMs }: Times,
): void {
  const { validFrom, validUntil } = period;
  if (validUntil && at.getTime() - skewMs >= validUntil.getTime()) {
    throw new TrustWeaveError('EXPIRED', `${what} expired at ${formatDateTime(validUntil)}.`);
  }
  if (validFrom && at.getTime() + skewMs < validFrom.getTime()) {
    throw new TrustWeaveError('NOT_YET_VALID', `${what} is not valid before ${formatDateTime(validFrom)}.`);
  }
}

export function checkCredentialDates(content: CredentialContent, policy: Policy, report: Report): void {
  const isWaived = policy.checkExpiration === false && content.validUntil !== undefined;
  if (isWaived) report.waive('validity', 'Expiry was not checked: the credential may have expired.');
  checkPeriod('The credential', isWaived ? { validFrom: content.validFrom, validUntil: undefined } : content, policy);
}

/** Asking about the past does not fault a proof that was made since; only one from the future is wrong. */
export function checkProofDates(
  what: string,
  { created, expires }: Pick<Proof, 'created' | 'expires'>,
  times: Times,
  maxAge?: number,
): void {
  checkPeriod(what, { validFrom: created && created > times.now ? created : undefined, validUntil: expires }, times);
  if (maxAge === undefined) return;
  if (!created)
    throw new TrustWeaveError('INVALID_PROOF', `${what} does not say when it was made, so "maxAge" cannot be met.`);
  const validUntil = new Date(created.getTime() + maxAge * 1000);
  checkPeriod(`${what}, which may be ${maxAge} seconds old,`, { validFrom: undefined, validUntil }, times);
}
