// A path ends at the first certificate that the verifier names. That one may have an issuer, which can revoke it.
import type { X509Certificate } from 'node:crypto';
import { authorityKeyIds } from './certificates.js';
import { isIssuedBy, isSelfSigned, parse, type ValidPath } from './validate-chain.js';

const MAX_ABOVE = 10;
const links = new WeakMap<X509Certificate, WeakMap<X509Certificate, boolean>>();
const extended = new WeakMap<ValidPath, ValidPath>();

function hasIssued(parent: X509Certificate, child: X509Certificate): boolean {
  if (!child.checkIssued(parent)) return false;
  const seen = links.get(child) ?? new WeakMap<X509Certificate, boolean>();
  if (!seen.has(parent)) links.set(child, seen.set(parent, isIssuedBy(child, parent)));
  return seen.get(parent) === true;
}

function issuerAmong(known: readonly X509Certificate[], child: X509Certificate): X509Certificate | undefined {
  const issuers = known.filter((one) => hasIssued(one, child));
  return issuers.find(isSelfSigned) ?? issuers[0];
}

function continued(start: readonly X509Certificate[], known: readonly X509Certificate[]): X509Certificate[] {
  const certificates = [...start];
  let top = certificates.at(-1) as X509Certificate;
  for (let count = 0; count < MAX_ABOVE && !isSelfSigned(top); count++) {
    const issuer = issuerAmong(known, top);
    if (!issuer || certificates.some(({ raw }) => raw.equals(issuer.raw))) break;
    certificates.push(issuer);
    top = issuer;
  }
  return certificates;
}

/** Whether its known issuers go all the way up, so that no other can revoke one of them. */
export function hasAllIssuers(certificate: X509Certificate, known: readonly X509Certificate[]): boolean {
  return isSelfSigned(continued([certificate], known).at(-1) as X509Certificate);
}

/** The path, continued through the known issuers of its end. They vouch for nothing: they are there for their CRLs. */
export function withIssuers(path: ValidPath, known: readonly X509Certificate[]): ValidPath {
  const certificates = continued(path.certificates, known);
  const added = certificates.slice(path.certificates.length);
  if (added.length === 0) return path;
  const kept = extended.get(path);
  if (kept?.certificates.length === certificates.length && kept.certificates.every((one, i) => one === certificates[i]))
    return kept;
  const longer: ValidPath = { ...path, certificates, fields: [...path.fields, ...added.map(parse)] };
  extended.set(path, longer);
  return longer;
}

/** By the issuer's signatures if it is known. If not, the verifier has named both, and their own word must do. */
export async function haveSameIssuer(
  one: X509Certificate,
  other: X509Certificate,
  known: readonly X509Certificate[],
): Promise<boolean> {
  const issuer = issuerAmong(known, one) ?? issuerAmong(known, other);
  if (issuer) return hasIssued(issuer, one) && hasIssued(issuer, other);
  if (one.issuer !== other.issuer || isSelfSigned(one) || isSelfSigned(other)) return false;
  const [first, second] = await authorityKeyIds([one, other]);
  return Boolean(first) && first === second;
}
