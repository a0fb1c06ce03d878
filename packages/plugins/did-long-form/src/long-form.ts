import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { DidMetadata, Resolution } from '@trustweave/did';

/** Of keys, and of services. Each repeats the DID, so a document grows with the square of their number. */
export const MAX_ENTRIES = 50;

export const warningOf = (method: string): string =>
  `The ledger of a did:${method} was not read: its key may have been revoked there, or the DID deactivated.`;

export const refusal = (reason: string): TrustWeaveError => new TrustWeaveError('INVALID_DID', reason);

/** Whatever is wrong inside a long form is a fault of the DID. */
export function resolveLongForm(
  did: string,
  shortForm: string,
  read: () => { document: object; method?: DidMetadata },
): Resolution {
  if (did === shortForm) {
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `${quote(did)} is a short form, whose document only its ledger knows. Ask for the long form.`,
    );
  }
  try {
    const { document, method } = read();
    return { document, metadata: { equivalentId: [shortForm], ledgerChecked: false, ...(method && { method }) } };
  } catch (cause) {
    if (toTrustWeaveError(cause).code === 'INTERNAL_ERROR') throw cause;
    const message = `${quote(did)} is not a valid long form. ${toTrustWeaveError(cause).message}`;
    throw new TrustWeaveError('INVALID_DID', message, { cause });
  }
}

export function checkIds(entries: readonly { id: string }[]): void {
  if (entries.length > MAX_ENTRIES) throw refusal(`It has more than ${MAX_ENTRIES} keys or services.`);
  if (new Set(entries.map(({ id }) => id)).size < entries.length) throw refusal('It uses an id twice.');
}
