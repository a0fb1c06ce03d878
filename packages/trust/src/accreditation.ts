import { canonicalJson, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { Encoded } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { readLink, verifyLink } from './link.js';

/** A credential by which `issuer` vouches for `subject` as an issuer of some types. */
export interface Accreditation {
  /** The registry's id for it: a digest of the credential. */
  readonly id: string;
  readonly issuer: string;
  readonly subject: string;
  readonly types: readonly string[];
  readonly canAccredit: boolean;
  readonly encoded: Encoded;
}

const KIND = { type: 'AccreditationCredential', scope: 'credentialTypes', canPassOn: 'canAccredit' };

/** Reads what a credential grants, once it has verified. */
export async function readAccreditation(input: unknown, services: CredentialServices): Promise<Accreditation> {
  const result = await verifyLink(input, {}, services);
  if (!result.valid) {
    const reasons = result.errors.map(({ message }) => message).join(' ');
    throw new TrustWeaveError(result.errors[0]?.code ?? 'INVALID_INPUT', `The accreditation is refused. ${reasons}`);
  }
  const { encoded } = result.credential;
  const { issuer, subject, scope, canPassOn } = readLink(result.credential, KIND);
  const id = sha256Base64Url(canonicalJson(encoded));
  return { id, issuer, subject, types: scope, canAccredit: canPassOn, encoded };
}
