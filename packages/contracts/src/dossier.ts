// The form in which a contract travels between instances. Reading one checks that its parts agree, and no signature.
import {
  copyJsonObject,
  isJsonObject,
  type JsonObject,
  type Limits,
  limitExceeded,
  parseInput,
  parseJson,
  sha256Base64Url,
} from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import { withoutFence } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { checkAgreement, parseAgreement } from './check-terms.js';
import type { Dossier } from './contract.js';
import { type Copy, replay, serialize, signersOf } from './history.js';
import type { ContractServices } from './services.js';

export const DOSSIER = 'ContractDossier';
const WHAT = 'The dossier';
/** A full history, and the deadlines that may be recorded after its end. */
const MAX_STEPS = 10_200;

const object = v.custom<JsonObject>(isJsonObject, 'must be an object');
const dossierSchema = v.strictObject({
  type: v.literal(DOSSIER),
  version: v.literal(1),
  contractId: v.string(),
  exportedAt: v.pipe(v.string(), v.isoTimestamp()),
  agreement: object,
  steps: v.pipe(
    v.array(v.looseObject({ receipt: v.optional(v.string()), receiptAnchor: v.optional(object) })),
    v.maxLength(MAX_STEPS),
  ),
  seal: v.string(),
  countersignatures: v.pipe(v.array(v.union([v.string(), object])), v.maxLength(102)),
});

const roomFor = (limits: Limits): Limits => ({
  ...limits,
  maxBytes: 16 * limits.maxBytes,
  maxDepth: limits.maxDepth + 8,
});

/** What the seal signs. */
export function claimsOfSeal({
  type,
  version,
  contractId,
  exportedAt,
  agreement,
  steps,
}: Omit<Dossier, 'seal'>): JsonObject {
  return {
    contractId,
    digest: sha256Base64Url(serialize({ type, version, contractId, exportedAt, agreement, steps })),
  };
}

/** Fails where another instance would refuse it for its size. */
export function asJson(dossier: Dossier, limits: Limits): Dossier {
  return copyJsonObject(dossier, WHAT, roomFor(limits)) as unknown as Dossier;
}

function toJson(input: unknown, limits: Limits): unknown {
  if (input instanceof Uint8Array && input.length > 2 * limits.maxBytes + 2)
    throw limitExceeded(WHAT, 'maxBytes', limits);
  const given = input instanceof Uint8Array ? decodeTextFile(input, WHAT) : input;
  return typeof given === 'string'
    ? parseJson(withoutFence(given.trim()), WHAT, limits)
    : copyJsonObject(given, WHAT, limits);
}

export async function readDossier({ credentials }: ContractServices, input: unknown): Promise<Copy> {
  const json = toJson(input, roomFor(credentials.limits));
  const { contractId, agreement, countersignatures } = parseInput(dossierSchema, json, WHAT);
  checkAgreement(parseAgreement(agreement));
  const dossier = json as Dossier;
  const rows = dossier.steps.map(({ receipt, receiptAnchor, ...step }) => ({
    entry: serialize(step),
    receipt,
    receiptAnchor,
  }));
  const stored = replay(contractId, serialize(agreement), rows);
  const signers = new Set<string>();
  for (const signature of countersignatures) signers.add((await credentials.engines.decode(signature)).issuer);
  for (const known of signersOf(stored)) signers.delete(known);
  return { ...stored, copy: { dossier, signers: [...signers] } };
}
