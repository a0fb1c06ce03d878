// Who may say that a credential still stands. Whoever may sign its list can also take a revocation back.
import { X509Certificate } from 'node:crypto';
import { quote } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import type { CredentialServices, ProvenSigner, StatusOrigin } from '@trustweave/credentials/internal';
import { type Pointer, unavailable } from './pointer.js';

/** Web servers and clients, and the readers of ISO 18013-5, ISO 23220-4 and the EU, which often share a root. */
const OTHER_PURPOSES =
  /^(1\.3\.6\.1\.5\.5\.7\.3\.[12]|(1\.0\.18013\.5\.1|1\.0\.23220\.4\.1|1\.3\.130\.2\.0\.0\.1)\.6)$/;

type Path = readonly X509Certificate[];

const haveSameKey = (one: X509Certificate | undefined, other: X509Certificate | undefined) =>
  one !== undefined && other !== undefined && one.publicKey.equals(other.publicKey);

/**
 * Throws unless the signer of a list speaks for the credential's issuer. A list is cached across policies. Gives those
 * warnings about the signer's chain that the credential's does not have.
 */
export async function checkListSigner(
  { issuer, certificates }: ProvenSigner,
  origin: StatusOrigin,
  pointer: Pointer,
  { lookUpKeys }: CredentialServices,
): Promise<readonly Warning[]> {
  const refuse = (why: string) => unavailable(`It is from ${quote(issuer)}, ${why}`);
  const [key] = certificates ? await lookUpKeys(issuer, 'assertionMethod', { certificates, verify: () => false }) : [];
  const certification = key?.certification;
  if (certificates && !certification) throw refuse('whose certificate leads to no root');
  const [path, ofCredential] = [certification?.path, origin.certification?.path];
  if (pointer.certificate && !includes(path, pointer.certificate))
    throw refuse('who is not under the certificate that the credential names for its list');

  const given = origin.certification?.warnings.map(({ message }) => message);
  const warnings = certification?.warnings.filter(({ message }) => !given?.includes(message)) ?? [];
  const isSameName = issuer === origin.issuer;
  if (isSameName && path?.[0]?.fingerprint256 === ofCredential?.[0]?.fingerprint256) return warnings;
  const isTrusted = await origin.trusts(issuer, certification);
  if (isTrusted === false) throw refuse('who is not trusted for this credential');
  if (!path || !ofCredential) {
    if (isSameName) return warnings;
    throw refuse("not the credential's issuer");
  }
  // A signer that the verifier has as a root of its own, such as a renewed one, has no root to share.
  const isSibling = async () => certification?.sharesIssuerWith(ofCredential);
  if (!isUnderRootOf(path, ofCredential) && !(await isSibling()))
    throw refuse("whose certificate is under another root than the credential's");
  if (isSameName) return warnings;

  if (path[0]?.keyUsage?.some((purpose) => OTHER_PURPOSES.test(purpose)))
    throw refuse('whose certificate is for a reader or for TLS');
  if (warnings.some(({ code }) => code === 'NONCONFORMING')) throw refuse('whose certificate is for another purpose');
  // A root may serve many parties. Only ISO 18013-5 says that one authority's certificates are all of one issuer.
  if (!isTrusted && (origin.format !== 'mdoc' || !(await isSibling())))
    throw refuse("not the credential's issuer, and no trust policy covers both");
  return warnings;
}

/** A trust list may name a status signer directly, and its path then stops short of the root that issued it. */
function isUnderRootOf(path: Path, other: Path): boolean {
  const [top, root] = [path.at(-1), other.at(-1)];
  return haveSameKey(top, root) || (root?.ca === true && top?.verify(root.publicKey) === true);
}

function includes(path: Path | undefined, certificate: string): boolean {
  const named = new X509Certificate(Buffer.from(certificate, 'base64url'));
  return path?.some((one) => haveSameKey(one, named)) === true;
}
