import type { JsonObject } from '@trustweave/core';
import { asViewOf } from '@trustweave/core/internal';

/** The wire form of a credential or presentation: a JSON object or a compact string. */
export type Encoded = JsonObject | string;

/** Anything that may hold a credential: a view, the wire form, or a file's text or bytes. */
export type CredentialInput = Credential | Presentation | Encoded | Uint8Array | object;

export interface Subject extends JsonObject {
  readonly id?: string;
}

/** A credential, the same in every format. Only `encoded` is ever read back: editing the rest changes nothing. */
export interface Credential<Claims = Subject> {
  readonly format: string;
  readonly encoded: Encoded;
  readonly id: string | undefined;
  readonly types: readonly string[];
  readonly issuer: string;
  /** The id of the key that signed. In a view that was not verified, it is the one that the proof names. */
  readonly keyId?: string | undefined;
  /** Nearly always the only subject. Of several, the presenter's own in a presentation, and otherwise the first. */
  readonly subject: Claims;
  readonly subjects: readonly Subject[];
  readonly validFrom: Date | undefined;
  readonly validUntil: Date | undefined;
  /** All that was signed, for what the view leaves out: the W3C document, or the claims of an SD-JWT VC. */
  readonly document: JsonObject;
}

export interface Presentation {
  readonly format: string;
  readonly encoded: Encoded;
  readonly holder: string;
}

/** A pointer to a credential's status: a W3C `credentialStatus` entry, or the `status` claim of a token. */
export interface StatusReference {
  readonly kind: 'w3c' | 'token';
  readonly entry: JsonObject;
}

/** What a credential says. An engine fills it from the signed data alone. */
export interface CredentialContent {
  readonly id: string | undefined;
  readonly types: readonly string[];
  readonly issuer: string;
  readonly subjects: readonly Subject[];
  /** The latest start and the earliest end among all of its date fields. */
  readonly validFrom: Date | undefined;
  readonly validUntil: Date | undefined;
  readonly status: readonly StatusReference[];
  readonly schemas: readonly JsonObject[];
  /** The `cnf` claim (RFC 7800), which names the key that the holder must prove. */
  readonly confirmation?: JsonObject | undefined;
  readonly document: JsonObject;
}

export function toCredential(
  format: string,
  encoded: Encoded,
  content: CredentialContent,
  keyId: string | undefined,
): Credential {
  const { id, types, issuer, subjects, validFrom, validUntil, document } = content;
  const subject = subjects[0] ?? {};
  return asViewOf(encoded, {
    format,
    encoded,
    id,
    types,
    issuer,
    keyId,
    subject,
    subjects,
    validFrom,
    validUntil,
    document,
  });
}
