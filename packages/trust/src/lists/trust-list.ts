import { addDuration, attempt, type Result } from '@trustweave/core';
import { readRoots } from '../x509/certificates.js';
import type { RootSource, RootSourceContext, TrustedRoot } from '../x509/root-source.js';
import { parseTrustListOptions, type TrustListOptions } from './options.js';

/** A failure is kept this long, so that an outage does not cost each verification a request. */
const RETRY_MS = 10_000;

interface Reading {
  readonly from: number;
  until: number;
  readonly roots: Promise<Result<readonly TrustedRoot[]>>;
}

/**
 * A signed list of issuers' certificates, as a source of roots. Nothing is fetched until a chain needs it.
 *
 * @example
 * b.trust({ x509: { sources: { aamva: trustList({ format: 'vical', url, signers: [rootPem] }) } } });
 */
export function trustList(input: TrustListOptions): RootSource {
  const options = parseTrustListOptions(input);
  const signers = readRoots(options.signers, 'signers');
  // Instances may share the source, but each has its own clock, guard and database.
  const readings = new WeakMap<RootSourceContext, Reading>();

  function read(context: RootSourceContext, now: Date): Reading {
    const roots = attempt(async () => {
      const { loadList } = await import('./load-list.js');
      const list = await loadList(options, signers, context);
      const refreshAt = addDuration(now, options.refreshAfter ?? { hours: 1 });
      reading.until = Math.min(refreshAt.getTime(), list.usableUntil.getTime());
      return list.roots;
    }).then((result) => {
      if (!result.ok) reading.until = context.clock().getTime() + RETRY_MS;
      return result;
    });
    const reading: Reading = { from: now.getTime(), until: Number.POSITIVE_INFINITY, roots };
    return reading;
  }

  return {
    async roots(context) {
      const now = context.clock();
      let reading = readings.get(context);
      if (!reading || now.getTime() < reading.from || now.getTime() >= reading.until) {
        reading = read(context, now);
        readings.set(context, reading);
      }
      return (await reading.roots).getOrThrow();
    },
  };
}
