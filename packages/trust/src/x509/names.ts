// Name constraints: RFC 5280, section 4.2.1.10. PKI.js skips those of the root, accepts a certificate when any one of
// its names is permitted, and lets a lower authority widen what a higher one permits.
import type { X509Certificate } from 'node:crypto';
import { quote } from '@trustweave/core';
import {
  AltName,
  type Certificate,
  type Extension,
  GeneralName,
  type NameConstraints,
  type RelativeDistinguishedNames,
} from 'pkijs';

const EMAIL = 1;
const DNS = 2;
const DIRECTORY = 4;
const URI = 6;

export const extensionOf = ({ extensions }: Certificate, id: string): Extension | undefined =>
  extensions?.find(({ extnID }) => extnID === id);

/** For a message. */
export const nameOf = ({ subject }: X509Certificate): string =>
  subject ? quote(subject.replaceAll('\n', ', ')) : 'a certificate with no subject';

export function alternativeNames(certificate: Certificate): GeneralName[] {
  const value: unknown = extensionOf(certificate, '2.5.29.17')?.parsedValue;
  return value instanceof AltName ? value.altNames : [];
}

/** An HTTPS issuer is named by that very URI, or by its host. A wildcard names nobody. */
export function namesIssuer(certificate: Certificate, issuer: string): boolean {
  const url = URL.canParse(issuer) ? new URL(issuer) : undefined;
  // The text must show the host that a parser finds in it.
  if (!url || !issuer.startsWith(`https://${url.host}`) || url.username || url.password) return false;
  return alternativeNames(certificate).some(
    ({ type, value }) =>
      (type === URI && value === issuer) ||
      (type === DNS && !value.includes('*') && value.toLowerCase() === url.hostname),
  );
}

export function obeys(
  certificate: Certificate,
  { permittedSubtrees = [], excludedSubtrees = [] }: NameConstraints,
): boolean {
  return constrainedNames(certificate).every((name) => {
    const judge = (subtrees: typeof permittedSubtrees) =>
      subtrees.filter(({ base }) => base.type === name.type).map(({ base }) => isWithin(name, base));
    const permitted = judge(permittedSubtrees);
    return (permitted.length === 0 || permitted.includes(true)) && judge(excludedSubtrees).every((is) => is === false);
  });
}

function constrainedNames(certificate: Certificate): GeneralName[] {
  const { subject } = certificate;
  const names = alternativeNames(certificate);
  // A URI speaks for its host here, so an authority that is held to some hosts cannot leave them by way of one.
  const hosts = names.flatMap(({ type, value }) => (type === URI && hostOf(value)) || []);
  const dnsNames = names.filter(({ type }) => type === DNS);
  return [
    ...names,
    ...hosts.map((value) => new GeneralName({ type: DNS, value })),
    // Likewise a host speaks for every URI on it.
    ...dnsNames.map(({ value }) => new GeneralName({ type: URI, value: `https://${value}` })),
    ...(subject.typesAndValues.length > 0 ? [new GeneralName({ type: DIRECTORY, value: subject })] : []),
  ];
}

const hostOf = (uri: string) => (URL.canParse(uri) && new URL(uri).hostname) || undefined;
const canonical = (host: string) => host.toLowerCase().replace(/\.+$/, '');

/** `undefined` where it cannot be told, which fails a permission and an exclusion alike. */
function isWithin({ type, value }: GeneralName, { value: base }: GeneralName): boolean | undefined {
  if (type === DIRECTORY) {
    const own = (value as RelativeDistinguishedNames).typesAndValues;
    return (base as RelativeDistinguishedNames).typesAndValues.every((part, index) => own[index]?.isEqual(part));
  }
  if (type !== DNS && type !== URI && type !== EMAIL) return undefined;
  const domain = canonical(base);
  if (type === EMAIL && domain.includes('@')) return canonical(value) === domain;
  const found = type === URI ? hostOf(value) : value.slice(value.lastIndexOf('@') + 1);
  if (found === undefined) return undefined;
  const host = canonical(found);
  if (domain === '' || domain.startsWith('.')) return host.endsWith(domain);
  return host === domain || (type === DNS && host.endsWith(`.${domain}`));
}
