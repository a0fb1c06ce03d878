// A list of trusted entities, ETSI TS 119 602, in JSON under a compact JAdES signature.
import {
  fromBase64Url,
  fromUtf8,
  isJsonObject,
  type Json,
  parseDateTime,
  parseInput,
  TrustWeaveError,
} from '@trustweave/core';
import { decodeSegment, verifySignature } from '@trustweave/kms';
import * as v from 'valibot';
import { certifiedKey } from '../x509/certificates.js';
import type { TrustListContent, TrustListFormat } from './format.js';

const WHAT = 'The LoTE';

const headerSchema = v.object({
  alg: v.string(),
  x5c: v.optional(v.array(v.string()), []),
  // JAdES marks its signing time as critical, which is why `parseJwt` cannot be used. The list's own date counts.
  crit: v.optional(v.array(v.literal('sigT'))),
  b64: v.optional(v.literal(true)),
});

const extensions = v.optional(v.array(v.unknown()), []);
const serviceSchema = v.object({
  ServiceTypeIdentifier: v.optional(v.string(), ''),
  ServiceDigitalIdentity: v.object({ X509Certificates: v.optional(v.array(v.object({ val: v.string() })), []) }),
  ServiceStatus: v.optional(v.string()),
  StatusStartingTime: v.optional(v.string()),
  ServiceInformationExtensions: extensions,
});
const listSchema = v.object({
  ListAndSchemeInformation: v.object({
    LoTEVersionIdentifier: v.literal(1),
    LoTESequenceNumber: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
    ListIssueDateTime: v.string(),
    NextUpdate: v.nullish(v.string()),
    HistoricalInformationPeriod: v.optional(v.number()),
    SchemeExtensions: extensions,
  }),
  TrustedEntitiesList: v.optional(
    v.array(
      v.object({
        TrustedEntityInformation: v.object({ TEInformationExtensions: extensions }),
        TrustedEntityServices: v.array(v.object({ ServiceInformation: serviceSchema })),
      }),
    ),
    [],
  ),
});

export const lote: TrustListFormat = {
  async open(bytes, limits) {
    const segments = fromUtf8(bytes, WHAT).trim().split('.', 4);
    if (segments.length !== 3) throw new TrustWeaveError('INVALID_INPUT', `${WHAT} must be signed, as a compact JWS.`);
    const [header, payload, encodedSignature] = segments as [string, string, string];
    const { alg, x5c } = parseInput(
      headerSchema,
      decodeSegment(header, `${WHAT}'s header`, limits),
      `${WHAT}'s header`,
    );
    const signature = fromBase64Url(encodedSignature, `${WHAT}'s signature`);
    return {
      certificates: x5c,
      read(signer) {
        if (!verifySignature(certifiedKey(signer), alg, Buffer.from(`${header}.${payload}`), signature))
          return undefined;
        return readContent(decodeSegment(payload, WHAT, limits));
      },
    };
  },
};

function readContent(payload: Json): TrustListContent {
  // Lists in use leave out the outer member.
  const list = parseInput(listSchema, isJsonObject(payload) ? (payload.LoTE ?? payload) : payload, WHAT);
  const scheme = list.ListAndSchemeInformation;
  if (!scheme.NextUpdate) throw new TrustWeaveError('EXPIRED', `${WHAT} is closed: it names no next update.`);
  // A list that keeps history also holds former services, so there a missing status is no approval.
  const missingStatus = scheme.HistoricalInformationPeriod ? '' : undefined;
  return {
    sequenceNumber: scheme.LoTESequenceNumber,
    issuedAt: parseDateTime(scheme.ListIssueDateTime, '"ListIssueDateTime"'),
    nextUpdate: parseDateTime(scheme.NextUpdate, '"NextUpdate"'),
    entries: list.TrustedEntitiesList.flatMap(({ TrustedEntityInformation: entity, TrustedEntityServices }) =>
      TrustedEntityServices.flatMap(({ ServiceInformation: service }) => {
        const since = service.StatusStartingTime;
        const shared = {
          serviceType: service.ServiceTypeIdentifier,
          status: service.ServiceStatus ?? missingStatus,
          statusSince: since === undefined ? undefined : parseDateTime(since, '"StatusStartingTime"'),
          criticalExtensions: [
            ...scheme.SchemeExtensions,
            ...entity.TEInformationExtensions,
            ...service.ServiceInformationExtensions,
          ].flatMap(namesIfCritical),
        };
        return service.ServiceDigitalIdentity.X509Certificates.map(({ val }) => ({ ...shared, certificate: val }));
      }),
    ),
  };
}

function namesIfCritical(extension: unknown): string[] {
  if (!isJsonObject(extension) || !(extension.Critical || extension.critical)) return [];
  return Object.keys(extension).filter((name) => name.toLowerCase() !== 'critical');
}
