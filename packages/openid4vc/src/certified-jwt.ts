// JWTs under an `x5c` chain that are not credentials: attestations and signed metadata.
import { X509Certificate } from 'node:crypto';
import { isJsonObject, type JsonObject, parseInput, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import {
  type Certification,
  checkIssuerChain,
  checkPeriod,
  readIssuerChain,
  toX5c,
} from '@trustweave/credentials/internal';
import { findSigner, type Jwt, parseJwt, signJwt } from '@trustweave/kms';
import { readChain } from '@trustweave/trust/internal';
import * as v from 'valibot';
import type { Flows } from './flows/flows.js';
import { someTexts } from './oauth.js';

const SKEW_MS = 60_000;

export type SignCertified = (typ: string, claims: object, lifetimeSeconds: number) => Promise<string>;

export interface CertifiedJwt extends Jwt {
  /** Its `iss` if the certificate bears that name, and otherwise the certificate's subject. */
  readonly signer: string;
}

export function isSelfSigned(der: Uint8Array): boolean {
  const certificate = new X509Certificate(der);
  return certificate.issuer === certificate.subject && certificate.verify(certificate.publicKey);
}

export async function certifiedSigner(flows: Flows, certificates: string, what: string): Promise<SignCertified> {
  const { keyStore, clock } = flows.credentials;
  const chain = readIssuerChain(certificates);
  checkIssuerChain(chain, chain.publicKey, clock(), undefined);
  const signer = await findSigner(keyStore, chain.publicKey);
  if (!signer) throw new TrustWeaveError('KEY_NOT_FOUND', `The key of ${what} is not in the key store.`);
  return (typ, claims, lifetimeSeconds) => {
    const iat = toEpochSeconds(clock());
    return signJwt(signer, { typ, x5c: toX5c(chain.certificates) }, { ...claims, iat, exp: iat + lifetimeSeconds });
  };
}

const time = v.optional(
  v.pipe(
    v.number(),
    v.transform((seconds) => new Date(seconds * 1000)),
    v.date(),
  ),
);
const timesSchema = v.object({ iat: time, nbf: time, exp: time });

/** Checks its type, chain, signature, dates and status. Only `trustedRoots` count, and none of the builder's. */
export async function readCertifiedJwt(
  flows: Flows,
  token: string,
  { what, type, trustedRoots }: { what: string; type: string; trustedRoots: readonly string[] },
): Promise<CertifiedJwt> {
  const { limits, clock, signersUnder } = flows.credentials;
  const refuse = (reason: string) => new TrustWeaveError('INVALID_PROOF', `${what} ${reason}.`);
  const jwt = parseJwt(token, what, limits);
  if (jwt.type !== type) throw refuse(`must have the typ ${type}`);
  const certificates = parseInput(someTexts, jwt.header.x5c, `${what}'s "x5c"`);
  if (flows.settings.profile && readChain(certificates).some(({ raw }) => isSelfSigned(raw)))
    throw refuse('must have no root or other self-signed certificate in its "x5c"');

  const { certifiedName, lookUpKeys } = signersUnder({ trustedRoots });
  // A DID would be looked up, and its key taken in place of the certificate's.
  const { iss } = jwt.payload;
  const claimed = typeof iss === 'string' && !iss.startsWith('did:') ? iss : '';
  const signer = (await certifiedName?.(claimed, certificates)) ?? '';
  const [key] = await lookUpKeys(signer, 'assertionMethod', { certificates, verify: () => false });
  if (!key?.certification || !jwt.verify(key.publicKey)) throw refuse('is not signed by its certificate');

  const { iat, nbf, exp } = parseInput(timesSchema, jwt.payload, what);
  const now = clock();
  for (const validFrom of [iat, nbf])
    checkPeriod(what, { validFrom, validUntil: exp }, { at: now, now, skewMs: SKEW_MS });
  if (jwt.payload.status !== undefined) {
    if (!isJsonObject(jwt.payload.status)) throw refuse('has a "status" that is no object');
    await checkStatus(flows, what, jwt.payload.status, signer, key.certification);
  }
  return { ...jwt, signer };
}

async function checkStatus(
  { credentials }: Flows,
  what: string,
  entry: JsonObject,
  issuer: string,
  certification: Certification,
): Promise<void> {
  const blank = { id: undefined, types: [], subjects: [], validFrom: undefined, validUntil: undefined, schemas: [] };
  const { errors } = await credentials.status.check(
    { ...blank, issuer, status: [{ kind: 'token', entry }], document: {} },
    // The roots are the whole policy: any signer under the token's own may sign its list.
    { format: 'sd-jwt-vc', issuer, certification, trusts: async () => true },
    { now: credentials.clock(), skewMs: SKEW_MS },
    { ...credentials, ...certification.statusSigners() },
  );
  const code = errors[0]?.code;
  if (code === 'REVOKED' || code === 'SUSPENDED') throw new TrustWeaveError(code, `${what} is ${code.toLowerCase()}.`);
  if (code) throw new TrustWeaveError('STATUS_UNAVAILABLE', `${what} has a status that cannot be read.`);
}
