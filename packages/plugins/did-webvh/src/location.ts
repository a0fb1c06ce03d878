// https://identity.foundation/didwebvh/v1.0/#method-specific-identifier
import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { parseDid, webFolderOf, webIdOf } from '@trustweave/did';

/** Escapes in a domain are those of an international name. Only localhost may have one label. */
const DOMAIN = /^(?:localhost|(?:[a-z0-9-]|%[89a-f][0-9a-f])+(?:\.(?:[a-z0-9-]|%[89a-f][0-9a-f])+)+)(?:%3a\d{1,5})?$/i;

/** A DID's self-certifying identifier, and the URL of its log. */
export function locate(did: unknown): { scid: string; url: URL } {
  const { method, id } = parseDid(did);
  const [scid = '', domain = '', ...path] = id.split(':');
  if (method !== 'webvh' || !/^Qm[1-9A-HJ-NP-Za-km-z]{44}$/.test(scid) || !DOMAIN.test(domain))
    throw new TrustWeaveError('INVALID_DID', `${quote(did)} is not of the form did:webvh:SCID:domain.`);
  try {
    const segments = path.map(decodeURIComponent);
    if (segments.some((segment) => segment !== segment.trim()))
      throw new TrustWeaveError('INVALID_DID', 'A path segment begins or ends with a space.');
    return { scid, url: new URL('did.jsonl', webFolderOf(webIdOf(decodeURIComponent(domain), segments))) };
  } catch (cause) {
    const { message } = toTrustWeaveError(cause);
    throw new TrustWeaveError('INVALID_DID', `${quote(did)} names no place on the web. ${message}`, { cause });
  }
}
