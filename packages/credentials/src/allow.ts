// A reader that meets a harmless departure from a specification says so, and its caller decides what follows.
import { TrustWeaveError } from '@trustweave/core';
import { nonconforming, type Warning } from './report.js';

/** Takes a departure that cannot change what was signed, who signed it, or what kind of token it is. */
export type Allow = (departure: string) => void;

const MOST_DEPARTURES = 20;

/** For what we issue. */
export const refuse: Allow = (departure) => {
  throw new TrustWeaveError('INVALID_INPUT', `${departure}.`);
};

/** For what we are given: each departure becomes a warning of what is read. */
export function withAllowances<T extends { readonly warnings?: readonly Warning[] | undefined }>(
  read: (allow: Allow) => T,
): T {
  const warnings: Warning[] = [];
  const opened = read((departure) => {
    if (warnings.length < MOST_DEPARTURES) warnings.push(nonconforming(departure));
  });
  return warnings.length === 0 ? opened : { ...opened, warnings: [...warnings, ...(opened.warnings ?? [])] };
}
