import { nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';
import type { ResolvedDid } from './method.js';
import type { DidResolver } from './resolver.js';

export interface ResolveOptions {
  readonly versionId?: string;
  /** The version that was in force at this time. */
  readonly versionTime?: Date | string;
  /** Ask again, though the answer is cached. */
  readonly noCache?: boolean;
}

const optionsSchema = v.strictObject({
  versionId: v.optional(nonEmptyText),
  versionTime: v.optional(v.union([v.date(), v.string()])),
  noCache: v.optional(v.boolean()),
});

export async function resolveDid(did: string, options: ResolveOptions, resolver: DidResolver): Promise<ResolvedDid> {
  const { versionId, versionTime, noCache } = parseInput(optionsSchema, options, 'The options of resolveDid');
  if (versionId !== undefined && versionTime !== undefined)
    throw new TrustWeaveError('INVALID_INPUT', 'Give "versionId" or "versionTime", not both.');
  if (noCache) resolver.forget(did);
  return resolver.resolve(did, {
    versionId,
    versionTime: versionTime === undefined ? undefined : toDate(versionTime, '"versionTime"'),
  });
}

const PARAMETERS = ['service', 'relativeRef', 'versionId', 'versionTime'] as const;
type DidParameters = Partial<Record<(typeof PARAMETERS)[number], string>>;

/** The query of a DID URL. An unknown parameter is refused, because it may change what the URL means. */
export function parametersOf(query = ''): DidParameters {
  const parameters: DidParameters = {};
  // "+" is itself in a DID URL, as in a time's offset.
  for (const [given, value] of new URLSearchParams(query.replaceAll('+', '%2B'))) {
    const name = PARAMETERS.find((known) => known === given);
    if (!name)
      throw new TrustWeaveError('UNSUPPORTED_OPERATION', `The DID parameter ${quote(given)} is not supported.`);
    if (name in parameters)
      throw new TrustWeaveError('INVALID_DID', `The DID parameter ${quote(name)} is given twice.`);
    parameters[name] = value;
  }
  return parameters;
}
