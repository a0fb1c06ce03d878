// What the High Assurance Interoperability Profile 1.0 demands of a presentation: sections 5 and 6.
import type { X509Certificate } from 'node:crypto';
import { isJsonObject, type Limits, TrustWeaveError } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import { parseJwt } from '@trustweave/kms';
import { certifiedKey, readChain } from '@trustweave/trust/internal';
import type { PresentationQuery } from '../query/query.js';

const isSelfSigned = (certificate: X509Certificate) => certificate.verify(certificate.publicKey);

/** Each demand, by whether it is missed. */
const missed = (demands: Record<string, unknown>) => Object.keys(demands).filter((demand) => demands[demand]);

export interface ProfiledRequest {
  readonly responseMode: string;
  readonly query: PresentationQuery;
  /** Left out for an unsigned request. */
  readonly client:
    | {
        readonly id: string;
        readonly chain?: readonly X509Certificate[] | undefined;
        /** A holder knows its roots, also those that are not self-signed. */
        readonly carriesRoot?: boolean | undefined;
      }
    | undefined;
}

export function checkHaipRequest({ responseMode, query, client }: ProfiledRequest): void {
  const [signer, ...above] = client?.chain ?? [];
  const missing = missed({
    'an encrypted response, by direct_post.jwt or dc_api.jwt': !responseMode.endsWith('.jwt'),
    'a verifier with certificates and the prefix x509_hash': client && !client.id.startsWith('x509_hash:'),
    'a signer whose certificate is not self-signed': signer && isSelfSigned(signer),
    'a chain without its root': client?.carriesRoot || above.some(isSelfSigned),
    'a query for dc+sd-jwt and mso_mdoc alone': query.credentials.some(
      ({ format }) => format !== 'dc+sd-jwt' && format !== 'mso_mdoc',
    ),
  });
  if (missing.length > 0)
    throw new TrustWeaveError('INVALID_INPUT', `Under the profile haip, the request needs: ${missing.join('; ')}.`);
}

/** What a verified presentation in a `vp_token` lacks. */
export function missingInAnswer(presentation: unknown, credentials: readonly Credential[], limits: Limits): string[] {
  const [credential, other] = credentials;
  if (other) return ['a presentation of its own for each credential'];
  if (credential?.format !== 'sd-jwt-vc') return [];
  const { encoded, document } = credential;
  if (typeof encoded !== 'string' || encoded !== presentation) return ['a compact SD-JWT with a key-binding JWT'];
  const jwt = parseJwt(encoded.slice(0, encoded.indexOf('~')), 'The credential', limits);
  const [signer] = jwt.header.x5c === undefined ? [] : readChain(jwt.header.x5c);
  const { cnf, status, credentialStatus } = document;
  return missed({
    'the certificate of its signer in x5c': !signer || !jwt.verify(certifiedKey(signer)),
    'a signer whose certificate is not self-signed': signer && isSelfSigned(signer),
    "the holder's key in cnf.jwk": !(isJsonObject(cnf) && cnf.jwk),
    'a status by status_list': (status ?? credentialStatus) && !(isJsonObject(status) && status.status_list),
  });
}
