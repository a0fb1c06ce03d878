import { quote, toList } from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import type { Proof, Warning } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { issuerToProve, jwtProof, proveSigner, readProven, readTimeClaim } from '@trustweave/credentials/internal';
import { parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { bindList } from './allowances.js';
import { decodeList } from './bits.js';
import { type ListKind, parseStatusData, statusSizeSchema, unavailable } from './pointer.js';

/** A list that its issuer is known to have signed. Its dates are judged on each use. */
export interface ProvenList {
  /** As the list itself has it. */
  readonly kind: ListKind;
  /** The signed document. */
  readonly body: Uint8Array;
  readonly warnings: readonly Warning[];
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

/** What the types of the older lists say of their purpose. */
const IMPLIED_PURPOSES = new Map<unknown, string>([
  ['RevocationList2020', 'revocation'],
  ['RevocationList2021', 'revocation'],
  ['SuspensionList2021', 'suspension'],
]);
const DRAFTS_OF_2021 = ['StatusList2021', 'RevocationList2021', 'SuspensionList2021'];

/** What was asked for: a list of this kind, under a URL or the id of an object in a hub. */
export interface Wanted {
  readonly kind: ListKind;
  readonly address: string;
  readonly issuer: string;
}

export function readList(body: Uint8Array, wanted: Wanted, services: CredentialServices): Promise<ProvenList> {
  return (wanted.kind === 'token' ? readToken : readCredential)(body, wanted, services);
}

async function readToken(
  body: Uint8Array,
  { address, issuer }: Wanted,
  services: CredentialServices,
): Promise<ProvenList> {
  const jwt = parseJwt(decodeTextFile(body, 'It').trim(), 'The token', services.limits);
  if (jwt.type !== 'statuslist+jwt') throw unavailable(`Its "typ" is ${quote(jwt.type)}, not "statuslist+jwt"`);
  const { iss = issuer, sub, ttl, status_list } = parseStatusData(tokenSchema, jwt.payload, 'It');
  const proofs = [{ ...jwtProof(jwt, 'credential'), usesIssuerMetadata: true }];
  const signer = await issuerToProve({ issuer: iss, proofs }, services);
  checkIssuer(signer.issuer, issuer);
  const ofName = bindList({ id: sub }, address);
  const ofProof = await proveSigner(proofs, issuer, 'assertionMethod', services);
  return {
    kind: 'token',
    body,
    warnings: [...signer.warnings, ...ofName, ...ofProof],
    bytes: decodeList('token', status_list.lst, services.limits),
    bits: status_list.bits,
    purposes: ['token'],
    ttlMs: ttl && ttl * 1000,
    ...periodOf(readTimeClaim(jwt.payload, 'nbf'), readTimeClaim(jwt.payload, 'exp'), proofs),
  };
}

async function readCredential(body: Uint8Array, wanted: Wanted, services: CredentialServices): Promise<ProvenList> {
  const { opened: sealed } = await services.engines.readSealedCredential(body);
  checkIssuer((await issuerToProve(sealed, services)).issuer, wanted.issuer);
  const { content, warnings } = await readProven(sealed, 'assertionMethod', services);
  const [subject, another] = content.subjects;
  const ofName = bindList({ id: content.id, subjectId: subject?.id }, wanted.address);

  const isOf2021 = DRAFTS_OF_2021.includes(wanted.kind);
  const listType = `${isOf2021 ? 'StatusList2021' : wanted.kind}Credential`;
  const type = (isOf2021 ? DRAFTS_OF_2021 : [wanted.kind]).find((name) => toList(subject?.type).includes(name));
  if (!content.types.includes(listType) || !type || another) throw unavailable(`It is not a ${listType} with one list`);
  if (content.status.length > 0) throw unavailable('It has a status of its own, which is never followed');
  const stated = { statusPurpose: IMPLIED_PURPOSES.get(type), ...subject };
  const { statusPurpose, encodedList, statusSize, ttl } = parseStatusData(subjectSchema, stated, 'It');
  const kind = isOf2021 && type !== 'StatusList2021' ? 'RevocationList2021' : wanted.kind;
  return {
    kind,
    body,
    warnings: [...warnings, ...ofName],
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

/** The time in which both the list and all of its proofs hold. */
function periodOf(start: Date | undefined, end: Date | undefined, proofs: readonly Proof[]) {
  const sorted = (dates: (Date | undefined)[]) => dates.filter((date) => date !== undefined).sort((a, b) => +a - +b);
  return {
    validFrom: sorted([start, ...proofs.map(({ created }) => created)]).at(-1),
    validUntil: sorted([end, ...proofs.map(({ expires }) => expires)])[0],
  };
}
