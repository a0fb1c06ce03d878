// Which entries of a list become roots, and for what.
import { quote, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow, toKeyError } from '@trustweave/core/internal';
import { readChain } from '../x509/certificates.js';
import type { TrustedRoot } from '../x509/root-source.js';
import type { TrustListEntry } from './format.js';
import type { TrustListOptions, TrustListService } from './options.js';

const MAX_ENTRIES = 10_000;

/** A VICAL has no service types: each entry is an issuing authority's root. */
export const IACA = 'iaca';

/** A VICAL may give an entry an end of its own. */
export interface EndingEntry extends TrustListEntry {
  readonly notAfter?: Date | undefined;
}

const PID = ['eu.europa.ec.eudi.pid.1', 'urn:eudi:pid:1'];
const MDL = ['org.iso.18013.5.1.mDL'];

/** Providers of other attestations are absent: no list says what they may issue, and it must not be a PID. */
const DEFAULT_SERVICES: Readonly<Record<string, TrustListService>> = {
  [IACA]: {},
  'http://uri.etsi.org/19602/SvcType/PID/Issuance': { types: PID },
  'http://uri.etsi.org/19602/SvcType/PID/Revocation': { types: PID, purposes: ['status'] },
  'http://trust.ec.europa.eu/lists/mDL/SvcType/Issuance': { types: MDL },
  'http://trust.ec.europa.eu/lists/mDL/SvcType/Revocation': { types: MDL, purposes: ['status'] },
  'http://uri.etsi.org/19602/SvcType/WRPAC/Issuance': { purposes: ['request'] },
};

const APPROVED = [
  'http://uri.etsi.org/TrstSvc/TrustedList/Svcstatus/granted',
  'http://uri.etsi.org/TrstSvc/TrustedList/Svcstatus/recognisedatnationallevel',
  'http://uri.etsi.org/19602/PubEAAProvidersList/SvcStatus/notified',
];

export function rootsOf(
  entries: readonly EndingEntry[],
  chosen: TrustListOptions['services'],
  now: Date,
): TrustedRoot[] {
  if (entries.length > MAX_ENTRIES)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `The trust list has more than ${MAX_ENTRIES} certificates.`);
  const services = new Map(Object.entries(chosen ?? DEFAULT_SERVICES));
  if (!chosen && entries.length > 0 && !entries.some(({ serviceType }) => services.has(serviceType))) {
    const found = [...new Set(entries.map(({ serviceType }) => serviceType))].slice(0, 5).map(quote);
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `No service of the trust list is trusted by default. Name those that you trust in "services". It has ${found.join(', ')}.`,
    );
  }
  const roots = entries.flatMap((entry): TrustedRoot | [] => {
    const certificate = toPem(entry.certificate);
    if (!certificate) return [];
    const service = services.get(entry.serviceType);
    // Kept with no purpose, so that a listed root above it does not vouch for it.
    if (!service || !isInForce(entry, service, now) || hasEndedEarly(entry, now)) return { certificate, purposes: [] };
    const types = entry.types?.filter((type) => service.types?.includes(type) ?? true) ?? service.types;
    return { certificate, purposes: service.purposes ?? ['credential'], ...(types && { types }) };
  });
  return roots.some(({ purposes }) => purposes?.length) ? roots : [];
}

function isInForce(entry: TrustListEntry, service: TrustListService, now: Date): boolean {
  if (entry.status !== undefined && !(service.statuses ?? APPROVED).includes(entry.status)) return false;
  if (entry.statusSince && !(entry.statusSince <= now)) return false;
  return (entry.criticalExtensions ?? []).every((name) => service.criticalExtensions?.includes(name));
}

/** An end that only repeats the certificate's is judged with the chain, which may be at a past time. */
function hasEndedEarly({ notAfter, certificate }: EndingEntry, now: Date): boolean {
  return notAfter !== undefined && notAfter < now && notAfter < new Date(readChain([certificate])[0].validTo);
}

/** One entry that cannot be read vouches for nothing, and leaves the others in force. */
function toPem(base64: string): string | undefined {
  try {
    const [certificate] = readChain([base64]);
    return certificate.publicKey.asymmetricKeyType && certificate.toString();
  } catch (cause) {
    refusalOrThrow(toKeyError(cause, 'INVALID_INPUT', 'A listed certificate cannot be read'));
    return undefined;
  }
}
