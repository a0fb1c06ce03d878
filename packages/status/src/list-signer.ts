// Who may say that a credential still stands. Whoever may sign its list can also take a revocation back.
import { X509Certificate } from 'node:crypto';
import { quote } from '@trustweave/core';
import type { ProvenSigner, StatusOrigin } from '@trustweave/credentials/internal';
import { type Pointer, unavailable } from './pointer.js';

/** Web servers and clients, and the readers of ISO 18013-5, ISO 23220-4 and the EU, which often share a root. */
const OTHER_PURPOSES = /^(1\.3\.6\.1\.5\.5\.7\.3\.[12]|(1\.0\.18013\.5\.1|1\.0\.23220\.4\.1|1\.3\.130\.2\.0\.0\.1)\.6)$/;

type Path = NonNullable<ProvenSigner['path']>;

const haveSameKey = (one: X509Certificate | undefined, other: X509Certificate | undefined) =>
  one !== undefined && other !== undefined && one.publicKey.equals(other.publicKey);

/** Throws unless the signer of a list speaks for the credential's issuer. */
export async function checkListSigner(list: ProvenSigner, origin: StatusOrigin, pointer: Pointer): Promise<void> {
  const { signer, format } = origin;
  const isSameName = list.issuer === signer.issuer;
  const refuse = (why: string) => unavailable(`It is from ${quote(list.issuer)}, ${why}`);
  if (pointer.certificate && !isUnder(list.path, pointer.certificate))
    throw refuse('who is not under the certificate that the credential names for its list');
  if (isSameName && list.path?.[0]?.fingerprint256 === signer.path?.[0]?.fingerprint256) return;
  const isTrusted = await origin.trusts(list);
  if (isTrusted === false) throw refuse('who is not trusted for this credential');
  if (!list.path || !signer.path) {
    if (isSameName) return;
    throw refuse("not the credential's issuer");
  }
  // A signer that the verifier has as a root of its own, such as a renewed one, has no root to share.
  const isPinned = isSameName && list.path.length === 1 && signer.path.length === 1;
  if (!isPinned && !haveSameKey(list.path.at(-1), signer.path.at(-1)))
    throw refuse("whose certificate is under another root than the credential's");
  if (isSameName) return;

  if (list.path[0]?.keyUsage?.some((purpose) => OTHER_PURPOSES.test(purpose)))
    throw refuse('whose certificate is for a reader or for TLS');
  if (isTrusted) return;
  // A root may serve many parties. Only ISO 18013-5 says that one authority's certificates are all of one issuer.
  if (format !== 'mdoc' || !haveSameKey(list.path[1], signer.path[1]))
    throw refuse("not the credential's issuer, and no trust policy covers both");
}

function isUnder(path: Path | undefined, certificate: string): boolean {
  const named = new X509Certificate(Buffer.from(certificate, 'base64url'));
  return path?.some((one) => haveSameKey(one, named)) === true;
}
