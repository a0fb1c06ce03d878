// Path validation, RFC 5280, section 6. OpenSSL checks signatures; PKI.js checks dates, name chaining, authorities
// and policies; what both leave out is checked here.

import type { X509Certificate } from 'node:crypto';
import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import {
  AsnError,
  BasicConstraints,
  Certificate,
  CertificateChainValidationEngine,
  ChainValidationCode,
  ExtKeyUsage,
  NameConstraints,
  RSASSAPSSParams,
} from 'pkijs';
import type { Chain } from './certificates.js';
import { extensionOf, nameOf, namesIssuer, obeys } from './names.js';
import { type ChainUse, isForReaders, servesUse, TIME_STAMPING } from './purposes.js';

const KEY_USAGE = '2.5.29.15';
const EXTENDED_KEY_USAGE = '2.5.29.37';
const BASIC_CONSTRAINTS = '2.5.29.19';
const CRL_DISTRIBUTION_POINTS = '2.5.29.31';
const NAME_CONSTRAINTS = '2.5.29.30';
/** With these: alternative names, certificate policies, policy mappings, policy constraints, inhibit anyPolicy. */
const UNDERSTOOD = new Set([
  KEY_USAGE,
  BASIC_CONSTRAINTS,
  NAME_CONSTRAINTS,
  '2.5.29.17',
  '2.5.29.32',
  '2.5.29.33',
  '2.5.29.36',
  '2.5.29.54',
]);
/** RSA and ECDSA with SHA-256, SHA-384 or SHA-512; Ed25519; Ed448. */
const STRONG_SIGNATURE = /^(1\.2\.840\.113549\.1\.1\.1[123]|1\.2\.840\.10045\.4\.3\.[234]|1\.3\.101\.11[23])$/;
const RSA_PSS = '1.2.840.113549.1.1.10';
const STRONG_DIGEST = /^2\.16\.840\.1\.101\.3\.4\.2\.[123]$/;
/** Certificates that all issue each other can be put in millions of orders. */
const MAX_ORDERS = 8;

export interface ValidPath {
  readonly use: ChainUse;
  /** The signer first, and the root last. */
  readonly certificates: readonly X509Certificate[];
  readonly fields: readonly [Certificate, ...Certificate[]];
  /** The time in which all of them hold. Nothing else in the verdict depends on the time. */
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly signerPurposes: readonly string[] | undefined;
  /** Of those below the last. */
  readonly namesCrl: boolean;
  /** Each becomes the warning `NONCONFORMING`. */
  readonly departures: readonly string[];
}

export const refuse = (reason: string): TrustWeaveError =>
  new TrustWeaveError('UNTRUSTED_ISSUER', `The certificate chain is not trusted: ${reason}.`);
export const isIssuedBy = (child: X509Certificate, parent: X509Certificate): boolean =>
  child.checkIssued(parent) && child.verify(parent.publicKey);

const selfSigned = new WeakMap<X509Certificate, boolean>();
export function isSelfSigned(one: X509Certificate): boolean {
  if (!selfSigned.has(one)) selfSigned.set(one, one.subject === one.issuer && one.verify(one.publicKey));
  return selfSigned.get(one) === true;
}

/** Whether the path's last certificate, which no CRL check reaches, names a CRL that could list it. */
export function endNamesCrl({ certificates, fields }: ValidPath): boolean {
  if (!extensionOf(fields.at(-1) as Certificate, CRL_DISTRIBUTION_POINTS)) return false;
  // A root's own CRL is never asked about the root.
  return fields.length === 1 || !isSelfSigned(certificates.at(-1) as X509Certificate);
}

/** A certificate that PKI.js or OpenSSL finds malformed is not trusted. Any other exception decides nothing. */
function toChainError(cause: unknown): TrustWeaveError {
  const toError = cause instanceof AsnError ? toTrustWeaveError : toKeyError;
  return toError(cause, 'UNTRUSTED_ISSUER', 'The certificate chain cannot be validated');
}

export function parse(certificate: X509Certificate): Certificate {
  try {
    return Certificate.fromBER(new Uint8Array(certificate.raw));
  } catch (cause) {
    throw toChainError(cause);
  }
}

export function issuerTest(leaf: X509Certificate): (issuer: string) => boolean {
  const fields = parse(leaf);
  return (issuer) => namesIssuer(fields, issuer);
}

/** Throws unless the chain's first certificate may sign and leads, in the order given, to one of the roots. */
export async function validateChain(chain: Chain, roots: readonly X509Certificate[], now: Date): Promise<ValidPath> {
  return validateAny(pathsOf(chain, roots), now, 'credential');
}

/** As `validateChain`, where the other certificates come in any order and some may be of no use, as in CMS. */
export async function validateUnordered(
  leaf: X509Certificate,
  others: readonly X509Certificate[],
  roots: readonly X509Certificate[],
  now: Date,
  use: ChainUse,
): Promise<ValidPath> {
  const chains: Chain[] = [];
  function extend(chain: Chain, last: X509Certificate): void {
    const issuers = others.filter((one) => !chain.includes(one) && isIssuedBy(last, one));
    if (issuers.length === 0) chains.push(chain);
    for (const issuer of issuers) if (chains.length < MAX_ORDERS) extend([...chain, issuer], issuer);
  }
  extend([leaf], leaf);
  return validateAny(
    chains.flatMap((chain) => pathsOf(chain, roots)),
    now,
    use,
  );
}

async function validateAny(paths: Iterable<readonly X509Certificate[]>, now: Date, use: ChainUse): Promise<ValidPath> {
  let failure = refuse('it does not lead from its first certificate to a trusted root');
  // A root may have been renewed under the same name and key, so one bad path does not settle it.
  for (const path of paths) {
    try {
      return await validatePath(path, now, use);
    } catch (cause) {
      // A path that could not be checked may be the good one.
      if (failure.code !== 'INTERNAL_ERROR') failure = toChainError(cause);
    }
  }
  throw failure;
}

/** Throws unless the whole chain is a good path, were its last certificate trusted. */
export async function validateLinks(chain: Chain, now: Date): Promise<ValidPath> {
  const isLinked = chain.slice(1).every((parent, index) => isIssuedBy(chain[index] as X509Certificate, parent));
  if (!isLinked) throw refuse('a certificate was not issued by the one after it');
  return validatePath(chain, now, 'credential');
}

/** The paths are fixed here: left to itself, PKI.js takes the last certificate for the leaf and can loop for ever. */
export function pathFinder(chain: Chain): (root: X509Certificate) => readonly X509Certificate[] | undefined {
  const links: boolean[] = [];
  return (root) => {
    for (const [index, certificate] of chain.entries()) {
      if (root.raw.equals(certificate.raw)) return chain.slice(0, index + 1);
      if (isIssuedBy(certificate, root)) return [...chain.slice(0, index + 1), root];
      const next = chain[index + 1];
      links[index] ??= next !== undefined && isIssuedBy(certificate, next);
      if (!links[index]) break;
    }
    return undefined;
  };
}

function pathsOf(chain: Chain, roots: readonly X509Certificate[]): (readonly X509Certificate[])[] {
  return roots
    .map(pathFinder(chain))
    .filter((path) => path !== undefined)
    .sort((a, b) => a.length - b.length);
}

/** Each certificate must be known to have been issued by the next. */
export async function validatePath(
  certificates: readonly X509Certificate[],
  now: Date,
  use: ChainUse,
): Promise<ValidPath> {
  const fields = certificates.map(parse) as [Certificate, ...Certificate[]];
  await checkPath(certificates, fields, now, use).catch((cause: unknown) => Promise.reject(toChainError(cause)));
  return {
    use,
    certificates,
    fields,
    notBefore: new Date(Math.max(...fields.map(({ notBefore }) => +notBefore.value))),
    notAfter: new Date(Math.min(...fields.map(({ notAfter }) => +notAfter.value))),
    signerPurposes: purposesOf(fields[0]),
    namesCrl: fields.slice(0, -1).some((one) => extensionOf(one, CRL_DISTRIBUTION_POINTS)),
    departures:
      use === 'credential'
        ? certificates.flatMap((one, index) => departureOf(one, purposesOf(fields[index] as Certificate), index > 0))
        : [],
  };
}

function departureOf(certificate: X509Certificate, purposes: string[] | undefined, isAuthority: boolean): string | [] {
  if (!purposes) return [];
  if (isForReaders(purposes)) return `The certificate ${nameOf(certificate)} is for readers, not for issuers`;
  return servesUse(purposes, 'credential', isAuthority) ? [] : notForDocuments(certificate);
}

const notForDocuments = (certificate: X509Certificate): string =>
  `The extended key usage of ${nameOf(certificate)} is not that of a document signer or its authority`;

async function checkPath(
  certificates: readonly X509Certificate[],
  path: readonly Certificate[],
  now: Date,
  use: ChainUse,
): Promise<void> {
  // PKI.js drops a repeated certificate, and would then start from another.
  if (new Set(path.map(({ tbsView }) => Buffer.from(tbsView).toString('base64'))).size < path.length) {
    throw refuse('it holds a certificate twice');
  }
  for (const [index, source] of certificates.entries()) {
    const certificate = path[index] as Certificate;
    const fault =
      ownFault(certificate, source, now) ??
      purposeFault(certificate, use, index > 0) ??
      (index < path.length - 1 && !isSignedStrongly(certificate) ? 'is signed with a weak algorithm' : undefined) ??
      (index === 0 ? leafFault(certificate, use) : authorityFault(certificate, path.slice(0, index)));
    if (fault) throw refuse(`${nameOf(source)} ${fault}`);
  }
  if (path.length === 1) return;

  const { result, resultCode, resultMessage, error } = await new CertificateChainValidationEngine({
    trustedCerts: path.slice(-1),
    certs: path.slice(0, -1).reverse(),
    checkDate: now,
    findIssuer: async (certificate) => path.slice(path.indexOf(certificate) + 1).slice(0, 1),
  }).verify();
  // PKI.js hands back an exception as if it were a verdict.
  if (error && resultCode === ChainValidationCode.unknown) throw error;
  if (!result) throw refuse(quote(resultMessage));
}

function ownFault(
  { notBefore, notAfter, extensions = [] }: Certificate,
  source: X509Certificate,
  now: Date,
): string | undefined {
  if (!(notBefore.value <= now)) return 'is not yet valid';
  if (!(now <= notAfter.value)) return 'has expired';
  if ((source.publicKey.asymmetricKeyDetails?.modulusLength ?? 2048) < 2048) return 'has a weak key';
  if (new Set(extensions.map(({ extnID }) => extnID)).size < extensions.length) return 'repeats an extension';
  for (const { extnID, critical, parsedValue } of extensions) {
    if (!UNDERSTOOD.has(extnID)) {
      if (critical && extnID !== EXTENDED_KEY_USAGE) return `has the unknown critical extension ${extnID}`;
    } else if (!parsedValue || parsedValue.parsingError) return `has the unreadable extension ${extnID}`;
  }
  return undefined;
}

function purposesOf(certificate: Certificate): string[] | undefined {
  const usage = extensionOf(certificate, EXTENDED_KEY_USAGE);
  return usage && (usage.parsedValue instanceof ExtKeyUsage ? usage.parsedValue.keyPurposes : []);
}

/**
 * Except for timestamps, one that is not critical is only a departure: issuers in use sign with the certificate of a web
 * server or a reader.
 */
function purposeFault(certificate: Certificate, use: ChainUse, isAuthority: boolean): string | undefined {
  const usage = extensionOf(certificate, EXTENDED_KEY_USAGE);
  const purposes = purposesOf(certificate) ?? [];
  // RFC 3161, section 2.3.
  if (use === 'timestamp' && !isAuthority && !(usage?.critical && purposes.join() === TIME_STAMPING))
    return 'does not have timeStamping as its only, critical, extended key usage';
  if (!usage || use === 'crl' || (!usage.critical && use !== 'timestamp')) return undefined;
  if (servesUse(purposes, use, isAuthority)) return undefined;
  return `is not meant for signing a ${use}: its ${usage.critical ? 'critical ' : ''}extended key usage is ${quote(purposes.join(', '))}`;
}

function isSignedStrongly({ signatureAlgorithm: { algorithmId, algorithmParams } }: Certificate): boolean {
  if (algorithmId !== RSA_PSS) return STRONG_SIGNATURE.test(algorithmId);
  return STRONG_DIGEST.test(new RSASSAPSSParams({ schema: algorithmParams }).hashAlgorithm.algorithmId);
}

function leafFault(leaf: Certificate, use: ChainUse): string | undefined {
  // The CRL check looks for its own bit.
  const usage = use !== 'crl' && extensionOf(leaf, KEY_USAGE);
  // The first two bits: digitalSignature and nonRepudiation.
  return usage && !(usage.parsedValue.valueBlock.valueHexView?.[0] & 0xc0) ? 'is not meant for signing' : undefined;
}

function authorityFault(authority: Certificate, below: readonly Certificate[]): string | undefined {
  const basic: unknown = extensionOf(authority, BASIC_CONSTRAINTS)?.parsedValue;
  if (!(basic instanceof BasicConstraints && basic.cA)) return 'is not an authority';
  // An authority's certificate for its own new key does not count.
  const counted = below.filter(({ subject, issuer }, index) => index === 0 || !subject.isEqual(issuer));
  if (typeof basic.pathLenConstraint === 'number' && counted.length - 1 > basic.pathLenConstraint) {
    return 'allows no path this long';
  }
  const names: unknown = extensionOf(authority, NAME_CONSTRAINTS)?.parsedValue;
  const isExceeded = names instanceof NameConstraints && !counted.every((certificate) => obeys(certificate, names));
  return isExceeded ? 'may not certify these names' : undefined;
}
