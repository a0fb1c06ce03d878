import { hash, randomFillSync, randomInt } from 'node:crypto';
import {
  formatDateTime,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toBase64Url,
  toEpochSeconds,
} from '@trustweave/core';
import type { CredentialContent, CredentialDraft, ProofOptions } from '@trustweave/credentials';
import { END_FIELDS, malformed, refuse, START_FIELDS, toX5c } from '@trustweave/credentials/internal';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import {
  type Cbor,
  type CborKey,
  type CborMap,
  cborMap,
  createSign1,
  EncodedCbor,
  embedCbor,
  encodeCbor,
  HEADER,
  toCoseKey,
  toX5Chain,
} from '@trustweave/kms/cose';
import { toDateTime, toElementValue, toPlainCbor } from './element-types.js';
import { toIssuerSigned } from './issuer-signed.js';
import { readSecurityObject, toContent } from './security-object.js';
import { checkIssuingPlace, readSigner, type SignerCertificate } from './signer-certificate.js';
import { toJson } from './to-json.js';

const SALT_BYTES = 32;
const KEY_TYPES = ['P-256', 'P-384', 'P-521', 'Ed25519', 'X25519'];
const MAPPED_PROPERTIES = new Set(
  ['@context', 'id', 'type', 'issuer', 'credentialSubject', 'status'].concat(START_FIELDS, END_FIELDS),
);

export async function issue(
  draft: CredentialDraft,
  now: Date,
): Promise<{ encoded: string; content: CredentialContent }> {
  const { certificates, document, content } = draft;
  if (!certificates) throw malformed('An mdoc needs "certificates": a PEM chain for the key of its issuer');
  const docType = docTypeOf(draft);
  const deviceKey = await draft.holderKey();
  if (!deviceKey) throw malformed('An mdoc needs a device key. Give the subject a DID as "id", or pass "holderKey"');
  checkKeyType(draft.signer.publicKey, 'The issuer');
  checkKeyType(deviceKey, 'The holder');

  const chain = toX5c(certificates).map(readSigner);
  const { id: _holder, ...subject } = content.subjects[0] ?? {};
  const { nameSpaces, valueDigests, shown } = writeElements(subject, draft.proof);
  const signer = chain[0] as SignerCertificate;
  checkIssuingPlace(signer, shown, refuse);
  const { keyAuthorizations } = draft.proof;
  const mso = cborMap({
    version: '1.0',
    digestAlgorithm: 'SHA-256',
    valueDigests,
    deviceKeyInfo: cborMap({
      deviceKey: toCoseKey(deviceKey),
      ...(keyAuthorizations && { keyAuthorizations: cborMap(keyAuthorizations) }),
    }),
    docType,
    validityInfo: writeValidity(content, chain, now),
    ...(document.status !== undefined && { status: toPlainCbor(document.status) }),
  });
  const signed = toContent(readSecurityObject(mso), signer.subject, shown);
  const issuerAuth = await createSign1(draft.signer, {
    unprotectedHeader: new Map([[HEADER.x5chain, toX5Chain(certificates)]]),
    payload: encodeCbor(embedCbor(mso)),
  });
  return { encoded: toBase64Url(encodeCbor(toIssuerSigned(nameSpaces, issuerAuth))), content: signed };
}

/** Refuses all that the request asks for and an mdoc cannot hold, so that nothing is dropped unseen. */
function docTypeOf({ document, content, proof, alwaysDisclosed }: CredentialDraft): string {
  const { purpose = 'assertionMethod', suite, challenge, domain } = proof;
  if (purpose !== 'assertionMethod' || suite || challenge || domain || alwaysDisclosed.length > 0) {
    const message = 'An mdoc takes no suite, purpose, challenge, domain or "alwaysDisclosed".';
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', message);
  }
  const unmapped = Object.keys(document).find((name) => !MAPPED_PROPERTIES.has(name));
  if (unmapped) throw malformed(`An mdoc has no place for ${quote(unmapped)}. Make it an element`);
  if (content.subjects.length > 1 || typeof document.issuer !== 'string')
    throw malformed('An mdoc has one subject, and an issuer that is an id alone');
  const [docType, other] = content.types.filter((type) => type !== 'VerifiableCredential');
  if (docType === undefined || other !== undefined)
    throw malformed('An mdoc needs exactly one "type", such as "org.iso.18013.5.1.mDL"');
  return docType;
}

function checkKeyType(key: PublicJwk, whose: string): void {
  if (KEY_TYPES.includes(keyTypeOf(key))) return;
  const message = `${whose} of an mdoc cannot have a ${keyTypeOf(key)} key. Use P-256, P-384 or Ed25519.`;
  throw new TrustWeaveError('UNSUPPORTED_OPERATION', message);
}

/** "signed" must be within the certificate's validity and not after "validFrom". */
function writeValidity(content: CredentialContent, chain: readonly SignerCertificate[], now: Date): CborMap {
  const { validFrom = now, validUntil = new Date(Math.min(...chain.map(({ notAfter }) => +notAfter))) } = content;
  const signed = validFrom < now ? validFrom : now;
  const { notBefore } = chain[0] as SignerCertificate;
  if (signed < notBefore)
    throw malformed(`An mdoc cannot start before its signer's certificate, at ${formatDateTime(notBefore)}`);
  if (toEpochSeconds(validUntil) <= toEpochSeconds(validFrom))
    throw malformed('An mdoc must end at least a second after it starts');
  return cborMap({
    signed: toDateTime(signed, '"signed"'),
    validFrom: toDateTime(validFrom, '"validFrom"'),
    validUntil: toDateTime(validUntil, '"validUntil"'),
  });
}

function writeElements(subject: JsonObject, options: ProofOptions) {
  const nameSpaces = new Map<CborKey, Cbor>();
  const valueDigests = new Map<CborKey, Cbor>();
  const shown: Record<string, Json> = {};
  for (const [namespace, elements] of Object.entries(subject)) {
    const entries = isJsonObject(elements) ? Object.entries(elements) : [];
    if (entries.length === 0)
      throw malformed(`${quote(namespace)} must be a namespace of elements, as in { "org.iso.18013.5.1": { … } }`);
    const salts = randomFillSync(Buffer.allocUnsafe(SALT_BYTES * entries.length));
    const ids = shuffled(entries.length);
    const digests = new Array<[CborKey, Cbor]>(entries.length);
    const values: Record<string, Json> = {};
    const items = entries.map(([elementIdentifier, value = null], index) => {
      const digestID = ids[index] as number;
      const random = salts.subarray(SALT_BYTES * index, SALT_BYTES * (index + 1));
      const elementValue = toElementValue(namespace, elementIdentifier, value, options);
      const item = encodeCbor(embedCbor(cborMap({ digestID, random, elementIdentifier, elementValue })));
      // By way of text, the digest takes no allocation of its own, which is twice as fast.
      digests[digestID] = [digestID, Buffer.from(hash('sha256', item, 'hex'), 'hex')];
      values[elementIdentifier] = toJson(elementValue);
      return new EncodedCbor(item);
    });
    nameSpaces.set(namespace, items);
    valueDigests.set(namespace, new Map(digests));
    shown[namespace] = values;
  }
  if (nameSpaces.size === 0) throw malformed('An mdoc needs at least one element');
  return { nameSpaces, valueDigests, shown };
}

/** In their own order, the ids that a holder shows would tell which elements were withheld. */
function shuffled(length: number): number[] {
  const ids: number[] = [];
  for (let id = 0; id < length; id++) {
    const place = randomInt(id + 1);
    ids.push(ids[place] ?? id);
    ids[place] = id;
  }
  return ids;
}
