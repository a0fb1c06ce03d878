import { TrustWeaveError } from '@trustweave/core';
import type { Encoded } from '../credential.js';

/** A text that an image carries as a badge, with what is off about the way that it is carried. */
export interface Carried {
  readonly text: string;
  readonly departures: readonly string[];
}

export interface Image {
  /** All that any reader of Open Badges 1.0 to 3.0 might take for the badge. */
  readonly badges: readonly Carried[];
  /** The same picture with this credential, and no other. */
  withBadge(encoded: Encoded): Uint8Array;
}

/** A baker that was run again may leave a copy. Each may have to be inflated, so few are allowed. */
export const MAX_BADGES = 8;

export function ambiguousImage(reason: string): TrustWeaveError {
  return new TrustWeaveError(
    'INVALID_INPUT',
    `The image ${reason}, so another reader might show a different credential. Ask for an image with one.`,
  );
}
