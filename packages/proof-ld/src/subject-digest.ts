// RDF has no arrays: it forgets their order and repeats, and cannot tell ["a"] from "a" or [] from nothing. So our
// proofs carry a digest of the subject's JSON in `nonce`, which every verifier signs over and others then ignore.
import { canonicalJson, type Json, type JsonObject, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';

const PREFIX = 'subject-sha256:';

export function subjectDigest(subject: Json | undefined): string {
  return PREFIX + sha256Base64Url(canonicalJson(subject ?? null));
}

export function isSubjectDigest(nonce: string | undefined): nonce is string {
  return nonce?.startsWith(PREFIX) ?? false;
}

/** The subject exactly as its issuer wrote it: as presented, or as the signed statements restore it. */
export function exactSubject(digest: string, presented: JsonObject, signed: JsonObject): Json | undefined {
  const match = [presented, signed].find(({ credentialSubject }) => subjectDigest(credentialSubject) === digest);
  if (match) return cloneJson(match.credentialSubject);
  throw new TrustWeaveError('INVALID_PROOF', 'The subject is not the one that was signed: the document was changed.');
}
