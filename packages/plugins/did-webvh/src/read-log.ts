// https://identity.foundation/didwebvh/v1.0/#read-resolve
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import {
  canonicalJson,
  type JsonObject,
  type Limits,
  parseDateTime,
  parseInput,
  parseJsonObject,
  quote,
  TrustWeaveError,
  toList,
  toTrustWeaveError,
} from '@trustweave/core';
import {
  type Entry,
  entrySchema,
  hashJson,
  hashText,
  invalidLog,
  MAX_SKEW_MS,
  type Parameters,
  SCID_PLACEHOLDER,
} from './entry.js';
import { locate } from './location.js';
import { claimedKey, proofHolds } from './proof.js';
import { type Quorum, quorumOf } from './witnesses.js';

export interface Version {
  readonly number: number;
  readonly versionId: string;
  readonly time: Date;
  readonly did: string;
  readonly state: JsonObject;
  /** All that are in force after this entry. */
  readonly parameters: Parameters;
  /** Who must have approved this entry. */
  readonly quorum: Quorum | undefined;
  readonly nextQuorum: Quorum | undefined;
}

/** Says that the server sent something else than the file, which leaves open whether the DID is good. */
export function unreadable(cause: unknown): TrustWeaveError {
  const error = toTrustWeaveError(cause);
  return error.code === 'LIMIT_EXCEEDED' ? error : new TrustWeaveError('BAD_RESPONSE', error.message, { cause });
}

function parseLines(log: string, limits: Limits): JsonObject[] {
  try {
    return log
      .trim()
      .split('\n')
      .map((line, index) => parseJsonObject(line, `Line ${index + 1} of the did:webvh log`, limits));
  } catch (error) {
    throw unreadable(error);
  }
}

/** Checks all but the witnesses' approval. One bad entry refuses the log: the entries before it may hold a stolen key. */
export async function readLog(log: string, now: Date, limits: Limits): Promise<Version[]> {
  const versions: Version[] = [];
  for (const line of parseLines(log, limits)) {
    versions.push(readEntry(line, versions.at(-1), now));
    if (versions.length % 32 === 0) await yieldToOthers();
  }
  return versions;
}

function readEntry(line: JsonObject, previous: Version | undefined, now: Date): Version {
  const number = (previous?.number ?? 0) + 1;
  const refuse = (reason: string) => invalidLog(`entry ${number} ${reason}`);
  const entry = parseInput(entrySchema, line, `Entry ${number} of the did:webvh log`, 'INVALID_DID_DOCUMENT');
  const { proof: _, ...signed } = line;
  const parameters = { ...previous?.parameters, ...entry.parameters };
  const { scid } = parameters;
  if (!scid || !parameters.method) throw refuse('must give "method" and "scid"');
  if (previous?.parameters.deactivated) throw refuse('follows the deactivation');

  if (previous && entry.parameters.scid !== undefined) throw refuse('gives the SCID again');
  if (!previous) {
    const template = canonicalJson({ ...signed, versionId: scid }).replaceAll(scid, SCID_PLACEHOLDER);
    if (hashText(template) !== scid) throw refuse('does not hash to its SCID');
  }
  if (entry.versionId !== `${number}-${hashJson({ ...signed, versionId: previous?.versionId ?? scid })}`)
    throw refuse('breaks the hash chain');

  const authorised = authorisedKeys(entry, previous?.parameters, refuse);
  for (const proof of entry.proof) {
    if (!authorised.includes(claimedKey(proof) ?? '#')) throw refuse('is signed by a key that is not authorised');
    if (!proofHolds(signed, proof, now)) throw refuse('has a proof that does not hold');
  }

  const time = orRefuse(() => parseDateTime(entry.versionTime, 'The time'), refuse('has no valid time'));
  if (previous && time <= previous.time) throw refuse('is not later than the one before');
  if (time.getTime() > now.getTime() + MAX_SKEW_MS) throw refuse('is dated in the future');

  const did = entry.state.id as string;
  if (orRefuse(() => locate(did).scid, refuse('is not of a did:webvh')) !== scid)
    throw refuse(`is of ${quote(did)}, which has another SCID`);
  if (previous && entry.parameters.portable) throw refuse('makes the DID portable, which only the first may');
  if (previous && did !== previous.did) {
    if (!parameters.portable) throw refuse('moves a DID that is not portable');
    if (!toList(entry.state.alsoKnownAs).includes(previous.did))
      throw refuse('moves the DID without naming the old one in "alsoKnownAs"');
  }

  // Witnesses approve their own replacement, or a stolen update key could dismiss them.
  const nextQuorum = entry.parameters.witness ? quorumOf(entry.parameters.witness) : previous?.nextQuorum;
  const quorum = previous?.nextQuorum ?? nextQuorum;
  return { number, versionId: entry.versionId, time, did, state: entry.state, parameters, quorum, nextQuorum };
}

function orRefuse<Value>(read: () => Value, refusal: Error): Value {
  try {
    return read();
  } catch (error) {
    throw toTrustWeaveError(error).code === 'INTERNAL_ERROR' ? error : refusal;
  }
}

function authorisedKeys(
  { parameters: { updateKeys, nextKeyHashes } }: Entry,
  before: Parameters | undefined,
  refuse: (reason: string) => Error,
): readonly string[] {
  if (!before) return updateKeys ?? [];
  const committed = before.nextKeyHashes ?? [];
  if (committed.length === 0) return before.updateKeys ?? [];
  if (!updateKeys || !nextKeyHashes) throw refuse('must give "updateKeys" and "nextKeyHashes" under pre-rotation');
  if (!updateKeys.every((key) => committed.includes(hashText(key))))
    throw refuse('has an update key that was not committed to');
  return updateKeys;
}
