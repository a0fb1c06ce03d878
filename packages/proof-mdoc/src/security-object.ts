// The mobile security object, which is all that the issuer signs: ISO/IEC 18013-5, 9.1.2.4.
import { formatDateTime, type JsonObject, parseDateTime, quote, TrustWeaveError } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';
import type { PublicJwk } from '@trustweave/kms';
import { asMap, asText, type CborMap, parseCoseKey, withoutTag } from '@trustweave/kms/cose';
import { toSignerKeyError } from '@trustweave/kms/internal';
import { checkVersion } from './source.js';
import { TAG, toJsonObject } from './to-json.js';

const HASHES = new Map([
  ['SHA-256', 'sha256'],
  ['SHA-384', 'sha384'],
  ['SHA-512', 'sha512'],
]);

export interface SecurityObject {
  readonly docType: string;
  /** By Node's name. */
  readonly hash: string;
  readonly valueDigests: CborMap;
  readonly deviceKey: PublicJwk;
  readonly keyAuthorizations: JsonObject | undefined;
  readonly signed: Date;
  readonly validFrom: Date;
  readonly validUntil: Date;
  readonly expectedUpdate: Date | undefined;
  readonly status: JsonObject | undefined;
}

export function readSecurityObject(mso: CborMap): SecurityObject {
  checkVersion(mso, 'the security object');
  const algorithm = asText(mso.get('digestAlgorithm'), '"digestAlgorithm"');
  const hash = HASHES.get(algorithm);
  if (!hash) throw new TrustWeaveError('INVALID_PROOF', `The digest algorithm ${quote(algorithm)} is refused.`);
  const keyInfo = asMap(mso.get('deviceKeyInfo'), '"deviceKeyInfo"');
  const validity = asMap(mso.get('validityInfo'), '"validityInfo"');
  const time = (name: string) => parseDateTime(withoutTag(validity.get(name), TAG.dateTime), `"${name}"`);
  return {
    docType: asText(mso.get('docType'), '"docType"'),
    hash,
    valueDigests: asMap(mso.get('valueDigests'), '"valueDigests"'),
    deviceKey: readDeviceKey(keyInfo),
    keyAuthorizations: optionalObject(keyInfo, 'keyAuthorizations'),
    signed: time('signed'),
    validFrom: time('validFrom'),
    validUntil: time('validUntil'),
    expectedUpdate: isAbsent(validity, 'expectedUpdate') ? undefined : time('expectedUpdate'),
    status: optionalObject(mso, 'status'),
  };
}

/** Some issuers write null for a member that they leave out. */
export function isAbsent(map: CborMap, name: string): boolean {
  return (map.get(name) ?? null) === null;
}

function optionalObject(map: CborMap, name: string): JsonObject | undefined {
  return isAbsent(map, name) ? undefined : toJsonObject(asMap(map.get(name), `"${name}"`));
}

function readDeviceKey(keyInfo: CborMap): PublicJwk {
  try {
    return parseCoseKey(keyInfo.get('deviceKey'), 'The device key');
  } catch (cause) {
    throw toSignerKeyError(cause, 'INVALID_INPUT');
  }
}

export function toContent(mso: SecurityObject, issuer: string, nameSpaces: JsonObject): CredentialContent {
  const { docType, deviceKey, keyAuthorizations, signed, validFrom, validUntil, expectedUpdate, status } = mso;
  const validityInfo = {
    signed: formatDateTime(signed),
    validFrom: formatDateTime(validFrom),
    validUntil: formatDateTime(validUntil),
    ...(expectedUpdate && { expectedUpdate: formatDateTime(expectedUpdate) }),
  };
  const deviceKeyInfo = { deviceKey, ...(keyAuthorizations && { keyAuthorizations }) };
  return {
    id: undefined,
    types: [docType],
    issuer,
    subjects: [nameSpaces],
    validFrom,
    validUntil,
    status: status ? [{ kind: 'token', entry: status }] : [],
    schemas: [],
    confirmation: { jwk: deviceKey },
    document: { docType, nameSpaces, validityInfo, deviceKeyInfo, ...(status && { status }) },
  };
}
