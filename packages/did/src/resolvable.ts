import { type ErrorCode, toTrustWeaveError } from '@trustweave/core';
import type { DIDResolutionResult, Resolvable } from 'did-resolver';
import { parametersOf, resolveDid } from './resolve-did.js';
import type { DidResolver } from './resolver.js';
import { parseDidUrl } from './syntax.js';

const ERRORS: Partial<Record<ErrorCode, string>> = {
  INVALID_DID: 'invalidDid',
  INVALID_DID_DOCUMENT: 'invalidDidDocument',
  DID_NOT_FOUND: 'notFound',
  DID_DEACTIVATED: 'deactivated',
  METHOD_NOT_REGISTERED: 'unsupportedDidMethod',
  UNSUPPORTED_SUITE: 'unsupportedPublicKeyType',
};

/** The resolver as the `did-resolver` package's users expect one. It never rejects. */
export function toResolvable(resolver: () => Promise<DidResolver>): Resolvable {
  return {
    async resolve(didUrl) {
      try {
        const { did, query } = parseDidUrl(didUrl);
        const { service, relativeRef, ...version } = parametersOf(query);
        // A copy, because some libraries write to what they are given.
        const { document, metadata } = structuredClone(await resolveDid(did, version, await resolver()));
        const contentType = document['@context'] ? 'application/did+ld+json' : 'application/did+json';
        const result: unknown = {
          didResolutionMetadata: { contentType },
          didDocument: document,
          didDocumentMetadata: metadata,
        };
        return result as DIDResolutionResult;
      } catch (cause) {
        const { code, message } = toTrustWeaveError(cause);
        return {
          didResolutionMetadata: { error: ERRORS[code] ?? 'internalError', message, code },
          didDocument: null,
          didDocumentMetadata: code === 'DID_DEACTIVATED' ? { deactivated: true } : {},
        };
      }
    },
  };
}
