// IssuerSigned: elements, and the security object that holds their digests. ISO/IEC 18013-5, 8.3.2.1.2.2 and 9.3.1.
import { hash } from 'node:crypto';
import { formatDateTime, type Json, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { OpenedCredential, Proof } from '@trustweave/credentials';
import { type Allow, type ClaimPath, malformed, toClaimTree, toX5c } from '@trustweave/credentials/internal';
import {
  asBytes,
  asList,
  asMap,
  asText,
  asUint,
  type Cbor,
  type CborKey,
  type CborMap,
  type CborTag,
  HEADER,
  parseSign1,
} from '@trustweave/kms/cose';
import { schemeOf } from '@trustweave/kms/internal';
import { isAbsent, readSecurityObject, type SecurityObject, toContent } from './security-object.js';
import { checkIssuingPlace, readSigner } from './signer-certificate.js';
import type { Source } from './source.js';
import { addMember, toJson } from './to-json.js';

const MDL = 'org.iso.18013.5.1.mDL';

export interface OpenedMdoc extends OpenedCredential {
  readonly mso: SecurityObject;
}

/** Throws unless each element has its digest in the security object, whose signature is the one proof. */
export function openIssuerSigned(issuerSigned: CborMap, source: Source, allow: Allow): OpenedMdoc {
  const auth = parseSign1(issuerSigned.get('issuerAuth'), '"issuerAuth"', source.limits, source.budget);
  if (!auth.certificates) throw new TrustWeaveError('INVALID_PROOF', 'The mdoc has no certificate in "x5chain".');
  if (!auth.protectedHeader.has(HEADER.alg)) allow('The algorithm of "issuerAuth" must be in its protected header');
  const mso = readSecurityObject(securityObjectIn(auth.payload, source));
  const certificates = toX5c(auth.certificates);
  const signer = readSigner(certificates[0] as string);
  const nameSpaces = readElements(issuerSigned, mso, source);
  checkIssuingPlace(signer, nameSpaces, allow);
  if (mso.docType === MDL && !signer.country)
    allow("The certificate of a driving licence's signer must name a country");
  if (mso.validFrom < mso.signed) allow('"validFrom" must not be before "signed"');

  const proof: Proof = {
    algorithm: { name: auth.algorithm, keyTypes: [schemeOf(auth.algorithm).keyType] },
    certificates,
    created: mso.signed,
    verify(key, check) {
      if (signer.notBefore <= mso.signed && mso.signed <= signer.notAfter) return auth.verify(key, undefined, check);
      const message = `The mdoc was signed at ${formatDateTime(mso.signed)}, when its signer's certificate was not valid.`;
      throw new TrustWeaveError('INVALID_PROOF', message);
    },
  };
  const content = toContent(mso, signer.subject, nameSpaces);
  return { kind: 'credential', content, mediaType: 'application/mdoc', mayWithhold: true, proofs: [proof], mso };
}

export function securityObjectIn(payload: Cbor, source: Source): CborMap {
  const what = 'The security object';
  return source.embedded(source.decode(asBytes(payload, what), what), what);
}

function* namespacesOf(issuerSigned: CborMap): Generator<[string, readonly Cbor[]]> {
  if (isAbsent(issuerSigned, 'nameSpaces')) return;
  for (const [namespace, items] of asMap(issuerSigned.get('nameSpaces'), '"nameSpaces"'))
    yield [asText(namespace, 'The name of a namespace'), asList(items, 'A namespace')];
}

function readElements(issuerSigned: CborMap, mso: SecurityObject, source: Source): JsonObject {
  const nameSpaces: Record<string, Json> = {};
  for (const [namespace, items] of namespacesOf(issuerSigned)) {
    // Only a digest vouches for the name of a namespace.
    if (items.length === 0) continue;
    if (namespace === 'id') throw malformed('A namespace cannot be named "id"');
    const digests = mso.valueDigests.get(namespace);
    const elements: Record<string, Json> = {};
    for (const tagged of items) {
      const item = source.embedded(tagged, 'An element');
      const name = asText(item.get('elementIdentifier'), '"elementIdentifier"');
      const digest = digests instanceof Map ? digests.get(asUint(item.get('digestID'), '"digestID"')) : undefined;
      // Over the bytes as they were received: another encoder may write the same item otherwise.
      const actual = hash(mso.hash, (tagged as CborTag).encoded as Uint8Array, 'hex');
      if (!(Buffer.isBuffer(digest) && digest.toString('hex') === actual))
        throw new TrustWeaveError('INVALID_PROOF', `The element ${quote(name)} is not as the issuer signed it.`);
      addMember(elements, name, toJson(item.get('elementValue')));
    }
    addMember(nameSpaces, namespace, elements);
  }
  return nameSpaces;
}

/** With only the chosen elements, each in the bytes that the issuer wrote. */
export function selectElements(
  issuerSigned: CborMap,
  reveal: readonly ClaimPath[] | undefined,
  source: Source,
): CborMap {
  const tooDeep = reveal?.find((path) => path.length > 2);
  if (tooDeep) {
    const message = `An mdoc shows an element whole or not at all. End the path at ${quote(tooDeep[1])}.`;
    throw new TrustWeaveError('DISCLOSURE_NOT_SUPPORTED', message);
  }
  const tree = reveal ? toClaimTree(reveal) : true;
  const nameOf = (item: Cbor) => source.embedded(item, 'An element').get('elementIdentifier') as string;
  const nameSpaces = new Map<CborKey, Cbor>();
  for (const [namespace, items] of namespacesOf(issuerSigned)) {
    const chosen = tree === true || tree.get(namespace);
    const shown = items.filter((item) => chosen === true || chosen?.has(nameOf(item)));
    if (shown.length > 0) nameSpaces.set(namespace, shown);
  }
  return toIssuerSigned(nameSpaces, issuerSigned.get('issuerAuth'));
}

export function toIssuerSigned(nameSpaces: CborMap, issuerAuth: Cbor): CborMap {
  const issuerSigned = new Map<CborKey, Cbor>(nameSpaces.size > 0 ? [['nameSpaces', nameSpaces]] : []);
  return issuerSigned.set('issuerAuth', issuerAuth);
}
