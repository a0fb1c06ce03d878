import { KMSClient, type KMSClientConfig } from '@aws-sdk/client-kms';
import { type ErrorCode, type Http, TrustWeaveError } from '@trustweave/core';
import { ServiceFailure, sendToService } from '@trustweave/remote-keys';
import type { AwsOptions } from './options.js';

interface SignedRequest {
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body?: string | Uint8Array;
}

export function createClient({ region, credentials, endpoint }: AwsOptions, http: Http): KMSClient {
  return new KMSClient({
    region,
    credentials: credentials as NonNullable<KMSClientConfig['credentials']>,
    ...(endpoint && { endpoint }),
    // Left unset, these come from the environment, where the mode "auto" asks the instance metadata service.
    defaultsMode: 'standard',
    ignoreConfiguredEndpointUrls: true,
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
    retryMode: 'standard',
    maxAttempts: 1,
    requestHandler: {
      async handle({ protocol, hostname, port, path, method, headers, body }: SignedRequest) {
        const url = `${protocol}//${hostname}${port ? `:${port}` : ''}${path}`;
        const answer = await sendToService(http, url, { method, headers, body });
        return {
          response: { statusCode: answer.status, headers: Object.fromEntries(answer.headers), body: answer.body },
        };
      },
    },
  });
}

// KMS throttles with status 400. Its LimitExceededException is a quota on resources, which waiting does not lift.
const CODES = new Map<string, ErrorCode>([
  ['ThrottlingException', 'RATE_LIMITED'],
  ['NotFoundException', 'KEY_NOT_FOUND'],
  ['InvalidKeyUsageException', 'UNSUPPORTED_OPERATION'],
  ['LimitExceededException', 'LIMIT_EXCEEDED'],
]);

interface SdkError {
  readonly name?: string;
  readonly $response?: { readonly statusCode?: number; readonly headers?: Record<string, string> };
}

/** `isNewKey`: KMS is eventually consistent, and may not know a key that it has just made. */
export function toFailure(error: unknown, isNewKey: boolean): TrustWeaveError {
  if (error instanceof TrustWeaveError) return error;
  const { name = '', $response }: SdkError = Object(error);
  return new ServiceFailure('AWS KMS', {
    status: $response?.statusCode,
    reason: name,
    code: CODES.get(name),
    retryAfter: $response?.headers?.['retry-after'],
    ...(isNewKey && ['NotFoundException', 'KMSInvalidStateException'].includes(name) && { isTransient: true }),
  });
}
