import { quote, toList } from '@trustweave/core';
import type { Proof, Warning } from '@trustweave/credentials';
import type { CredentialServices, ProvenSigner } from '@trustweave/credentials/internal';
import { issuerToProve, proveSigner, readProven } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { bindList } from './allowances.js';
import { decodeList } from './bits.js';
import { type ListKind, parseStatusData, statusSizeSchema, unavailable } from './pointer.js';
import { openToken } from './token.js';

type TokenKind = 'token' | 'identifiers';

/** A list whose signature has passed. Its signer and its dates are judged on each use. */
export interface ProvenList {
  /** As the list itself has it. */
  readonly kind: ListKind;
  readonly signer: ProvenSigner;
  /** The signed document. */
  readonly body: Uint8Array;
  readonly warnings: readonly Warning[];
  readonly bytes: Uint8Array;
  readonly bits: number | undefined;
  readonly identifiers?: ReadonlySet<string> | undefined;
  readonly purposes: readonly string[];
  readonly ttlMs: number | undefined;
  readonly validFrom: Date | undefined;
  readonly validUntil: Date | undefined;
}

const lifetime = v.pipe(v.number(), v.minValue(0));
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
export interface Wanted<Kind = ListKind> {
  readonly kind: Kind;
  readonly address: string;
  readonly issuer: string;
}

export function readList(body: Uint8Array, wanted: Wanted, services: CredentialServices): Promise<ProvenList> {
  const { kind } = wanted;
  return kind === 'token' || kind === 'identifiers'
    ? readToken(body, { ...wanted, kind }, services)
    : readCredential(body, { ...wanted, kind }, services);
}

async function readToken(
  body: Uint8Array,
  { kind, address, issuer }: Wanted<TokenKind>,
  services: CredentialServices,
): Promise<ProvenList> {
  const { proof, iss, sub, ttl, notBefore, expires, statuses, identifiers } = await openToken(
    body,
    kind,
    services.limits,
  );
  const proofs = [{ ...proof, usesIssuerMetadata: true }];
  const named = await issuerToProve({ issuer: iss ?? issuer, proofs }, services);
  // Only a certificate can speak for another. Whether this one does is judged for each credential.
  if (!proof.certificates || !services.certifiedName || named.issuer.startsWith('did:'))
    checkIssuer(named.issuer, issuer);
  const ofName = bindList({ id: sub }, address);
  const { signer, warnings } = await proveSigner(proofs, named.issuer, 'assertionMethod', services);
  return {
    kind,
    signer,
    body,
    warnings: [...(iss === undefined ? [] : named.warnings), ...ofName, ...warnings],
    bytes: statuses ? decodeList('token', statuses.lst, services.limits) : new Uint8Array(),
    bits: statuses?.bits,
    identifiers,
    purposes: ['token'],
    ttlMs: ttl && ttl * 1000,
    ...periodOf(notBefore, expires, proofs),
  };
}

async function readCredential(
  body: Uint8Array,
  wanted: Wanted<Exclude<ListKind, TokenKind>>,
  services: CredentialServices,
): Promise<ProvenList> {
  const { opened: sealed } = await services.engines.readSealedCredential(body);
  checkIssuer((await issuerToProve(sealed, services)).issuer, wanted.issuer);
  const { content, signer, warnings } = await readProven(sealed, 'assertionMethod', services);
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
    signer,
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
