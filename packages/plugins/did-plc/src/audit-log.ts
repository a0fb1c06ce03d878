import { isJsonObject, parseDateTime, parseInput, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { identify, operationSchema, type PlcState, signerIndex } from './operation.js';

const RECOVERY_WINDOW_MS = 72 * 60 * 60 * 1000;
const MAX_OPERATIONS = 1000;

/** An operation that stands. */
export interface Step {
  readonly cid: string;
  readonly createdAt: Date;
  /** Null for a tombstone. */
  readonly state: PlcState | null;
  /** The place of its signer among the rotation keys that were in force. Lower is stronger. */
  readonly rank: number;
}

export interface History {
  /** From the first operation to the latest, without those that were nullified. */
  readonly steps: readonly Step[];
  readonly head: Step;
}

const entrySchema = v.object({
  did: v.string(),
  // Kept whole: hashes and signatures also cover members that are unknown here.
  operation: v.custom<object>(isJsonObject, 'must be an object'),
  cid: v.string(),
  nullified: v.boolean(),
  createdAt: v.string(),
});
const logSchema = v.pipe(v.array(entrySchema), v.nonEmpty());

/** Replays a log. Only the order and the times are taken on the directory's word. */
export function validateAuditLog(did: string, log: unknown): History {
  const what = `The audit log of ${quote(did)}`;
  if (Array.isArray(log) && log.length > MAX_OPERATIONS)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `${what} has more than ${MAX_OPERATIONS} operations.`);
  const entries = parseInput(logSchema, log, what, 'BAD_RESPONSE');
  const steps: Step[] = [];
  const seen = new Set<string>();
  for (const [index, entry] of entries.entries()) {
    try {
      if (seen.has(entry.cid)) throw refusal('It is there twice.');
      seen.add(entry.cid);
      replay(did, entry, steps);
    } catch (cause) {
      if (toTrustWeaveError(cause).code === 'INTERNAL_ERROR') throw cause;
      const message = `${what} is invalid at operation ${index + 1}. ${toTrustWeaveError(cause).message}`;
      throw new TrustWeaveError('INVALID_DID_DOCUMENT', message, { cause });
    }
  }
  const standing = new Set(steps.map(({ cid }) => cid));
  if (entries.some(({ cid, nullified }) => nullified === standing.has(cid)))
    throw refusal(`${what} marks other operations as nullified than its signatures do.`);
  return { steps, head: steps.at(-1) as Step };
}

const refusal = (reason: string) => new TrustWeaveError('INVALID_DID_DOCUMENT', reason);

function replay(did: string, entry: v.InferOutput<typeof entrySchema>, steps: Step[]): void {
  const { prev, state } = parseInput(operationSchema, entry.operation, 'The operation');
  const createdAt = parseDateTime(entry.createdAt, 'Its time');
  const hashed = identify(entry.operation);
  if (hashed.cid !== entry.cid) throw refusal('Its CID is not its hash.');
  if (entry.did !== did) throw refusal('It belongs to another DID.');

  const head = steps.at(-1);
  if (!head && (prev !== null || hashed.did !== did)) throw refusal('It is not the operation that made this DID.');
  if (head && createdAt < head.createdAt) throw refusal('It is older than the one before it.');
  const parent = steps.findIndex(({ cid }) => cid === prev);
  const inForce = head ? steps[parent]?.state : state;
  if (!inForce) throw refusal('It follows an operation that is unknown, nullified or a tombstone.');

  const rank = signerIndex(entry.operation, inForce.rotationKeys);
  if (rank < 0) throw refusal('It has no canonical signature of a rotation key.');
  const disputed = steps[parent + 1];
  if (disputed && rank >= disputed.rank) throw refusal('Only a stronger key may nullify an operation.');
  if (disputed && createdAt.getTime() - disputed.createdAt.getTime() > RECOVERY_WINDOW_MS)
    throw refusal('It nullifies an operation after more than 72 hours.');
  steps.splice(parent + 1, steps.length, { cid: entry.cid, createdAt, state, rank });
}
