// A verified issuer certificate authority list: ISO 18013-5, annex C.
import { type Limits, parseDateTime, quote, TrustWeaveError } from '@trustweave/core';
import {
  asBytes,
  asList,
  asMap,
  asText,
  asUint,
  type Cbor,
  decodeCbor,
  parseSign1,
  withoutTag,
} from '@trustweave/kms/cose';
import { certifiedKey } from '../x509/certificates.js';
import type { TrustListContent, TrustListFormat } from './format.js';
import { type EndingEntry, IACA } from './services.js';

const WHAT = 'The VICAL';
const DATE_TIME_TAG = 0;

const toBase64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

export const vical: TrustListFormat = {
  async open(bytes, limits) {
    const signed = parseSign1(decodeCbor(bytes, WHAT, limits), WHAT, limits);
    return {
      certificates: signed.certificates?.map(toBase64) ?? [],
      read: (signer) => (signed.verify(certifiedKey(signer)) ? readContent(signed.payload, limits) : undefined),
    };
  },
};

function readContent(payload: Cbor, limits: Limits): TrustListContent {
  const list = asMap(decodeCbor(asBytes(payload, WHAT), WHAT, limits), WHAT);
  const version = asText(list.get('version'), `${WHAT}'s "version"`);
  if (!/^1\.\d+$/.test(version))
    throw new TrustWeaveError('INVALID_INPUT', `${WHAT} has the unknown version ${quote(version)}.`);
  const timeOf = (name: string) => parseDateTime(withoutTag(list.get(name), DATE_TIME_TAG), `${WHAT}'s "${name}"`);
  // The second edition adds `notAfter`.
  const ends = ['nextUpdate', 'notAfter'].filter((name) => list.has(name)).map(timeOf);
  return {
    sequenceNumber: asUint(list.get('vicalIssueID') ?? 0, `${WHAT}'s "vicalIssueID"`),
    issuedAt: timeOf('date'),
    nextUpdate: ends.sort((a, b) => a.getTime() - b.getTime())[0],
    entries: asList(list.get('certificateInfos'), `${WHAT}'s "certificateInfos"`).map(readEntry),
  };
}

function readEntry(value: Cbor): EndingEntry {
  const entry = asMap(value, 'An entry of the VICAL');
  return {
    certificate: toBase64(asBytes(entry.get('certificate'), 'The "certificate" of a VICAL entry')),
    serviceType: IACA,
    notAfter: entry.has('notAfter')
      ? parseDateTime(withoutTag(entry.get('notAfter'), DATE_TIME_TAG), 'The "notAfter" of a VICAL entry')
      : undefined,
    types: asList(entry.get('docType'), 'The "docType" of a VICAL entry').map((type) => asText(type, 'A "docType"')),
  };
}
