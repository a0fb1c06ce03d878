// DeviceResponse: ISO/IEC 18013-5, 8.3.2.1.2.2.
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  limitExceeded,
  quote,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import type { DeviceKey, OpenedResponse, ResponseDocument, Session } from '@trustweave/credentials';
import { type Allow, type DeviceElements, malformed, withAllowances } from '@trustweave/credentials/internal';
import { asList, asMap, asText, type CborMap, cborMap, encodeCbor, parseSign1 } from '@trustweave/kms/cose';
import { checkTranscript, createDeviceSigned, readDeviceProof } from './device-auth.js';
import { openIssuerSigned, securityObjectIn } from './issuer-signed.js';
import { isAbsent } from './security-object.js';
import { checkVersion, type Source } from './source.js';
import { toJsonObject } from './to-json.js';

export function openResponse(response: CborMap, source: Source): OpenedResponse {
  checkVersion(response, 'the response');
  const status = response.get('status');
  if (status !== 0) throw malformed(`The device answered with the status ${quote(status)}, not 0`);
  const documents = isAbsent(response, 'documents') ? [] : asList(response.get('documents'), '"documents"');
  if (documents.length > source.limits.maxItems)
    throw limitExceeded('The number of documents', 'maxItems', source.limits);
  return {
    kind: 'response',
    documents(session) {
      checkTranscript(session.transcript, source);
      return documents.map((document) => openDocument(asMap(document, 'A document'), session, source));
    },
  };
}

function openDocument(document: CborMap, session: Session, source: Source): ResponseDocument {
  const issuerSigned = asMap(document.get('issuerSigned'), '"issuerSigned"');
  const opened = withAllowances((allow) => {
    const mdoc = openIssuerSigned(issuerSigned, source, allow);
    const { mso } = mdoc;
    const docType = document.get('docType');
    if (docType !== mso.docType)
      throw new TrustWeaveError('INVALID_PROOF', `The issuer signed a ${quote(mso.docType)}, not a ${quote(docType)}.`);
    if (isAbsent(document, 'deviceSigned'))
      throw new TrustWeaveError('HOLDER_MISMATCH', 'A document has no device authentication, so it may be a copy.');
    const deviceSigned = asMap(document.get('deviceSigned'), '"deviceSigned"');
    const elements = toJsonObject(source.embedded(deviceSigned.get('nameSpaces'), '"nameSpaces" of "deviceSigned"'));
    checkAuthorised(elements, mso.keyAuthorizations, allow);
    // Only the holder says these, so they stay out of the subject.
    Object.assign(mdoc.content.document, { deviceSigned: elements });
    return Object.assign(mdoc, { keyBinding: readDeviceProof(deviceSigned, mso.docType, session, source) });
  });
  return { encoded: toBase64Url(encodeCbor(issuerSigned)), opened };
}

/** The issuer says which elements the device key may sign: 9.1.3.4. */
function checkAuthorised(signed: JsonObject, { nameSpaces, dataElements }: JsonObject = {}, allow: Allow): void {
  const namesIn = (list: Json | undefined) => new Set(isJsonArray(list) ? list : []);
  const whole = namesIn(nameSpaces);
  for (const [namespace, elements] of Object.entries(signed)) {
    if (!isJsonObject(elements)) throw malformed('Each namespace of "deviceSigned" must be a map');
    if (whole.has(namespace)) continue;
    const authorised = namesIn(isJsonObject(dataElements) ? dataElements[namespace] : undefined);
    const name = Object.keys(elements).find((element) => !authorised.has(element));
    if (name !== undefined) allow(`The device signed ${quote(name)}, which the issuer did not authorise it to`);
  }
}

export async function createResponse(
  shown: readonly { readonly issuerSigned: CborMap; readonly key: DeviceKey }[],
  transcript: Uint8Array,
  source: Source,
  elements?: DeviceElements,
): Promise<string> {
  checkTranscript(transcript, source);
  const documents = shown.map(async ({ issuerSigned, key }) => {
    const { payload } = parseSign1(issuerSigned.get('issuerAuth'), '"issuerAuth"', source.limits);
    const docType = asText(securityObjectIn(payload, source).get('docType'), '"docType"');
    return cborMap({
      docType,
      issuerSigned,
      deviceSigned: await createDeviceSigned(docType, key, transcript, elements),
    });
  });
  return toBase64Url(encodeCbor(cborMap({ version: '1.0', documents: await Promise.all(documents), status: 0 })));
}
