import { quote, toList } from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import type { Proof } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { jwtProof, proveSigner, readProven, readTimeClaim } from '@trustweave/credentials/internal';
import { parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { decodeList } from './bits.js';
import { type Pointer, parseStatusData, statusSizeSchema, unavailable } from './pointer.js';

/** A list that its issuer is known to have signed. Its dates are judged on each use. */
export interface ProvenList {
  readonly bytes: Uint8Array;
  readonly bits: number | undefined;
  readonly purposes: readonly string[];
  readonly ttlMs: number | undefined;
  readonly validFrom: Date | undefined;
  readonly validUntil: Date | undefined;
}

const lifetime = v.pipe(v.number(), v.minValue(0));
const tokenSchema = v.object({
  iss: v.optional(v.string()),
  sub: v.string(),
  iat: v.number(),
  ttl: v.optional(lifetime),
  status_list: v.object({ bits: v.picklist([1, 2, 4, 8]), lst: v.string() }),
});
const subjectSchema = v.object({
  statusPurpose: v.union([v.string(), v.array(v.string())]),
  encodedList: v.string(),
  statusSize: statusSizeSchema,
  ttl: v.optional(v.union([lifetime, v.pipe(v.string(), v.digits(), v.transform(Number))])),
});

export function readList(
  body: Uint8Array,
  pointer: Pointer,
  issuer: string,
  services: CredentialServices,
): Promise<ProvenList> {
  return (pointer.kind === 'token' ? readToken : readCredential)(body, pointer, issuer, services);
}

async function readToken(
  body: Uint8Array,
  { url }: Pointer,
  issuer: string,
  services: CredentialServices,
): Promise<ProvenList> {
  const jwt = parseJwt(decodeTextFile(body, 'It').trim(), 'The token', services.limits);
  if (jwt.type !== 'statuslist+jwt') throw unavailable(`Its "typ" is ${quote(jwt.type)}, not "statuslist+jwt"`);
  const { iss = issuer, sub, ttl, status_list } = parseStatusData(tokenSchema, jwt.payload, 'It');
  checkIssuer(iss, issuer);
  checkUrl(sub, url);
  const proofs = [{ ...jwtProof(jwt, 'credential'), usesIssuerMetadata: true }];
  await proveSigner(proofs, issuer, 'assertionMethod', services);
  return {
    bytes: decodeList('token', status_list.lst, services.limits),
    bits: status_list.bits,
    purposes: ['token'],
    ttlMs: ttl && ttl * 1000,
    ...periodOf(readTimeClaim(jwt.payload, 'nbf'), readTimeClaim(jwt.payload, 'exp'), proofs),
  };
}

async function readCredential(
  body: Uint8Array,
  { kind, url }: Pointer,
  issuer: string,
  services: CredentialServices,
): Promise<ProvenList> {
  const { opened: sealed } = await services.engines.readSealedCredential(body);
  checkIssuer(sealed.issuer, issuer);
  const content = await readProven(sealed, 'assertionMethod', services);
  const [subject, another] = content.subjects;
  checkUrl(content.id ?? subject?.id?.split('#')[0], url);
  if (!content.types.includes(`${kind}Credential`) || !toList(subject?.type).includes(kind) || another)
    throw unavailable(`It is not a ${kind}Credential with one list`);
  if (content.status.length > 0) throw unavailable('It has a status of its own, which is never followed');
  const { statusPurpose, encodedList, statusSize, ttl } = parseStatusData(subjectSchema, subject, 'It');
  return {
    bytes: decodeList(kind, encodedList, services.limits),
    bits: statusSize,
    purposes: [statusPurpose].flat(),
    ttlMs: ttl,
    ...periodOf(content.validFrom, content.validUntil, sealed.proofs),
  };
}

function checkIssuer(stated: string, issuer: string): void {
  if (stated !== issuer) throw unavailable(`It is from ${quote(stated)}, not the credential's issuer`);
}

function checkUrl(stated: string | undefined, url: string): void {
  if (stated !== url) throw unavailable(`It calls itself ${quote(stated)}`);
}

/** The time in which both the list and all of its proofs hold. */
function periodOf(start: Date | undefined, end: Date | undefined, proofs: readonly Proof[]) {
  const sorted = (dates: (Date | undefined)[]) => dates.filter((date) => date !== undefined).sort((a, b) => +a - +b);
  return {
    validFrom: sorted([start, ...proofs.map(({ created }) => created)]).at(-1),
    validUntil: sorted([end, ...proofs.map(({ expires }) => expires)])[0],
  };
}
