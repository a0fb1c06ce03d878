// Extended key usage: RFC 5280, section 4.2.1.12.

/** What a chain is wanted for: a credential or its status list, a verifier's request, a timestamp, a trust list or a CRL. */
export type ChainUse = 'credential' | 'request' | 'timestamp' | 'trust list' | 'crl';

export const TIME_STAMPING = '1.3.6.1.5.5.7.3.8';
/** The signer of a VICAL (ISO 18013-5, annex C), and of an ETSI list (TS 119 612, section 5.7.1). */
export const LIST_SIGNING: readonly string[] = ['1.0.18013.5.1.8', '0.4.0.2231.3.0'];
const ANY_PURPOSE = '2.5.29.37.0';
/** ISO 18013-5, ISO 23220-4 and the EU's PID rulebook. Under each, 2 signs documents, 6 reads them and 7 certifies. */
const WALLET_ARCS = ['1.0.18013.5.1', '1.0.23220.4.1', '1.3.130.2.0.0.1'];
const ofWallets = (role: number) => WALLET_ARCS.map((arc) => `${arc}.${role}`);

const PURPOSES: Readonly<Record<ChainUse, readonly string[]>> = {
  credential: [
    ...ofWallets(2),
    '1.0.18013.5.1.3', // an mDL issuer's JWS signer
    '1.3.6.1.5.5.7.3.36', // document signing, RFC 9336
  ],
  request: ofWallets(6),
  timestamp: [TIME_STAMPING],
  crl: [],
  'trust list': LIST_SIGNING,
};
const OF_AUTHORITIES = ofWallets(7);

/** Made for those who ask for documents, and not also for those who sign them. */
export function isForReaders(purposes: readonly string[]): boolean {
  const has = (wanted: readonly string[]) => purposes.some((purpose) => wanted.includes(purpose));
  return has(PURPOSES.request) && !has(PURPOSES.credential);
}

/** An authority's purposes bound those of the certificates below it. */
export function servesUse(purposes: readonly string[], use: ChainUse, isAuthority: boolean): boolean {
  const fitting = [ANY_PURPOSE, ...PURPOSES[use], ...(isAuthority && use !== 'timestamp' ? OF_AUTHORITIES : [])];
  return purposes.some((purpose) => fitting.includes(purpose));
}
