import { type Environment, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';

export const PRE_AUTHORIZED = 'urn:ietf:params:oauth:grant-type:pre-authorized_code';

export const ATTESTED_CLIENT = 'attest_jwt_client_auth';

/** The `typ` of each JWT that issuer and wallet exchange. */
export const JWT_TYPES = {
  keyProof: 'openid4vci-proof+jwt',
  keyAttestation: 'key-attestation+jwt',
  walletAttestation: 'oauth-client-attestation+jwt',
  walletProof: 'oauth-client-attestation-pop+jwt',
  metadata: 'openidvci-issuer-metadata+jwt',
} as const;

export const MAX_BATCH = 100;

export const someTexts: v.GenericSchema<readonly string[]> = v.pipe(v.array(nonEmptyText), v.minLength(1));

export interface ServerMetadata {
  readonly issuer: string;
  readonly token_endpoint?: string | undefined;
  readonly authorization_endpoint?: string | undefined;
  readonly pushed_authorization_request_endpoint?: string | undefined;
  readonly introspection_endpoint?: string | undefined;
  readonly challenge_endpoint?: string | undefined;
  readonly token_endpoint_auth_methods_supported?: string[] | undefined;
  readonly jwks_uri?: string | undefined;
  readonly dpop_signing_alg_values_supported?: string[] | undefined;
  readonly authorization_response_iss_parameter_supported?: boolean | undefined;
}

export const httpUrl: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.url(),
  v.regex(/^https?:/, 'must be an HTTPS URL'),
);

const metadataSchema: v.GenericSchema<ServerMetadata> = v.object({
  issuer: v.string(),
  token_endpoint: v.optional(httpUrl),
  authorization_endpoint: v.optional(httpUrl),
  pushed_authorization_request_endpoint: v.optional(httpUrl),
  introspection_endpoint: v.optional(httpUrl),
  challenge_endpoint: v.optional(httpUrl),
  token_endpoint_auth_methods_supported: v.optional(v.array(v.string())),
  jwks_uri: v.optional(httpUrl),
  dpop_signing_alg_values_supported: v.optional(v.array(v.string())),
  authorization_response_iss_parameter_supported: v.optional(v.boolean()),
});

/** The first of these well-known documents that exists: before the path, as RFC 8414 says, or else after it. */
export async function fetchWellKnown<T>(
  identifier: string,
  names: string[],
  get: (url: string) => Promise<T>,
): Promise<T> {
  const { origin, pathname } = new URL(identifier);
  const path = pathname.replace(/\/$/, '');
  const urls = names.flatMap((name) => [
    `${origin}/.well-known/${name}${path}`,
    `${origin}${path}/.well-known/${name}`,
  ]);
  let failure: unknown;
  for (const url of new Set(urls)) {
    try {
      return await get(url);
    } catch (error) {
      const isAbsent = error instanceof TrustWeaveError && /^(NOT_FOUND|REMOTE_ERROR|BAD_RESPONSE)$/.test(error.code);
      if (!isAbsent) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

export async function fetchServerMetadata(environment: Environment, issuer: string): Promise<ServerMetadata> {
  const document = await fetchWellKnown(issuer, ['oauth-authorization-server', 'openid-configuration'], (url) =>
    environment.http.json(url),
  );
  const metadata = parseInput(metadataSchema, document, "The authorization server's metadata", 'BAD_RESPONSE');
  if (metadata.issuer !== issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', `The metadata of ${quote(issuer)} is for ${quote(metadata.issuer)}.`);
  return metadata;
}

export function endpointOf(
  metadata: ServerMetadata,
  name: keyof ServerMetadata & `${string}_${'endpoint' | 'uri'}`,
): string {
  const url = metadata[name];
  if (!url) throw new TrustWeaveError('BAD_RESPONSE', `The metadata of ${quote(metadata.issuer)} has no "${name}".`);
  return url;
}
