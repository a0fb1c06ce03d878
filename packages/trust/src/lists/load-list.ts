// One reading of a list: obtain it, verify it, judge its dates and its order, and take its roots.
import type { X509Certificate } from 'node:crypto';
import {
  addDuration,
  checkSize,
  formatDateTime,
  TrustWeaveError,
  toTrustWeaveError,
  withTimeout,
} from '@trustweave/core';
import type { RootSourceContext, TrustedRoot } from '../x509/root-source.js';
import type { ListContext } from '../x509/roots.js';
import type { TrustListContent, TrustListFormat } from './format.js';
import { checkNotRolledBack } from './newest-seen.js';
import type { TrustListOptions } from './options.js';
import { rootsOf } from './services.js';
import { readSigned } from './signer.js';

/** The publisher's clock may be ahead by this much. */
const SKEW_MS = 5 * 60_000;
const CONTENT_TIMEOUT_MS = 10_000;

const FORMATS: Readonly<Record<'vical' | 'lote', () => Promise<TrustListFormat>>> = {
  vical: async () => (await import('./vical.js')).vical,
  lote: async () => (await import('./lote.js')).lote,
};

export async function loadList(
  options: TrustListOptions,
  signers: readonly X509Certificate[],
  context: ListContext,
): Promise<{ roots: readonly TrustedRoot[]; usableUntil: Date }> {
  const bytes = await obtain(options, context);
  checkSize(bytes, 'The trust list', context.limits);
  const format = typeof options.format === 'string' ? await FORMATS[options.format]() : options.format;
  const sealed = await format.open(bytes, context.limits);
  const now = context.clock();
  const { content, signer } = await readSigned(sealed, signers, now, context.checkCrls);
  const staleAt = checkCurrent(content, options, now);
  // Before the entries: an issue that withdraws them all still ends the one before it.
  await checkNotRolledBack(content, context);
  return {
    roots: rootsOf(content.entries, options.services, now),
    usableUntil: new Date(Math.min(staleAt.getTime(), Date.parse(signer.validTo))),
  };
}

async function obtain({ url, content }: TrustListOptions, { http }: RootSourceContext): Promise<Uint8Array> {
  // The signature vouches for the list, so a redirect may lead to another public host.
  if (url !== undefined) return (await http.send(url, { maxAgeMs: 0, crossOrigin: true })).body;
  const ask = async () => (typeof content === 'function' ? content() : content);
  const given: unknown = await withTimeout(ask(), CONTENT_TIMEOUT_MS, 'Reading the trust list').catch((cause) => {
    throw toTrustWeaveError(cause, 'UNREACHABLE', 'The trust list could not be read');
  });
  if (typeof given === 'string') return Buffer.from(given);
  if (given instanceof Uint8Array) return given;
  throw new TrustWeaveError('INVALID_INPUT', 'The function in "content" must give bytes or text.');
}

/** Gives the time at which the list becomes stale. */
function checkCurrent({ issuedAt, nextUpdate }: TrustListContent, { maxAge }: TrustListOptions, now: Date): Date {
  if (!(issuedAt.getTime() <= now.getTime() + SKEW_MS))
    throw new TrustWeaveError('NOT_YET_VALID', `The trust list is dated ${formatDateTime(issuedAt)}, in the future.`);
  const tooOldAt = addDuration(issuedAt, maxAge ?? { days: 30 });
  const staleAt = !nextUpdate || (maxAge && tooOldAt < nextUpdate) ? tooOldAt : nextUpdate;
  if (now < staleAt) return staleAt;
  const reason = staleAt === nextUpdate ? 'its next update was due' : 'it passed "maxAge"';
  throw new TrustWeaveError('EXPIRED', `The trust list is stale: ${reason} at ${formatDateTime(staleAt)}.`);
}
