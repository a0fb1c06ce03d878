import { readIssuerChain } from '@trustweave/credentials/internal';
import type { StatusList } from './options.js';
import { REVOKED, SUSPENDED } from './tables.js';

/** Whose lists, and for which credentials. `sd-jwt-vc` and `mdoc` have Token Status Lists, the others Bitstring ones. */
export interface Owner {
  readonly issuer: string;
  readonly format: 'vc-ld' | 'vc-jwt' | 'sd-jwt-vc' | 'mdoc';
  /** The PEM chain that its credentials were issued under. It outlasts them all, so it signs the list for good. */
  readonly certificates?: string | undefined;
}

/** A token list serves both purposes. */
export type Purpose = 'revocation' | 'suspension' | 'token';

/** What never changes about a list in this database. */
export interface OwnList extends StatusList, Owner {
  readonly pool: string;
  readonly purpose: Purpose;
  readonly size: number;
  readonly capacity: number;
}

export interface Slot {
  readonly list: OwnList;
  readonly index: number;
}

/** The id that a URL would have if it named one of our lists. */
export function listIdOf(idOrUrl: string): string | undefined {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.exec(idOrUrl.slice(-36))?.[0];
}

/** Of a token list. ISO 18013-5 allows one, so to others a suspended mdoc reads as revoked. */
export const bitsOf = ({ format }: OwnList): 1 | 2 => (format === 'mdoc' ? 1 : 2);

/** Whether credentials in this name are the list's: its DID, or a name in its certificate. */
export function isIssuerOf({ issuer, certificates }: OwnList, name: string): boolean {
  if (certificates === undefined) return issuer === name;
  const { subject, uri } = readIssuerChain(certificates);
  return name === subject || name === uri;
}

/** What a list shows for a credential in this state. */
export function shownValue({ purpose, format }: OwnList, state: number): number {
  if (format === 'mdoc') return state === 0 ? 0 : 1;
  if (purpose === 'token') return state & REVOKED ? 1 : state;
  return state & (purpose === 'revocation' ? REVOKED : SUSPENDED) ? 1 : 0;
}
