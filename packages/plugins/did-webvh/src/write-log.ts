import { formatDateTime, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { type DidMethodContext, firstDocument, type ProofPurpose } from '@trustweave/did';
import { findSigner, fromMultikey, type KeyStore, type PublicJwk, toMultikey } from '@trustweave/kms';
import { hashJson, hashText, MAX_SKEW_MS, METHOD, SCID_PLACEHOLDER } from './entry.js';
import { createProof } from './proof.js';
import type { Version } from './read-log.js';

export interface Written {
  readonly line: string;
  /** The multikey that is to sign the next entry. Under pre-rotation the log shows only its hash. */
  readonly nextSigner: string;
}

const newKey = async (keys: KeyStore) => toMultikey((await keys.generate('Ed25519')).publicKey);
const wholeSeconds = (time: Date) => Math.floor(time.getTime() / 1000) * 1000;

/** `draft` has the `versionId` of the entry before it, or the SCID. */
async function sign(draft: JsonObject, number: number, key: string, keys: KeyStore): Promise<string> {
  const signer = await findSigner(keys, fromMultikey(key, 'The update key'));
  if (!signer) throw new TrustWeaveError('KEY_NOT_FOUND', `The key store lacks the DID's update key ${quote(key)}.`);
  const entry = { ...draft, versionId: `${number}-${hashJson(draft)}` };
  return `${JSON.stringify({ ...entry, proof: [await createProof(entry, signer, String(draft.versionTime))] })}\n`;
}

export async function firstEntry(
  request: {
    place: string;
    key: PublicJwk;
    purposes?: readonly ProofPurpose[] | undefined;
    preRotation: boolean;
    portable: boolean;
  },
  { keys, clock }: DidMethodContext,
): Promise<Written & { did: string }> {
  const updateKey = await newKey(keys);
  const nextSigner = request.preRotation ? await newKey(keys) : updateKey;
  const draftFor = async (scid: string): Promise<JsonObject> => ({
    versionId: scid,
    versionTime,
    parameters: {
      method: METHOD,
      scid,
      updateKeys: [updateKey],
      portable: request.portable,
      ...(request.preRotation && { nextKeyHashes: [hashText(nextSigner)] }),
    },
    state: (await firstDocument(`did:webvh:${scid}:${request.place}`, request.key, request.purposes)) as JsonObject,
  });
  const versionTime = formatDateTime(new Date(wholeSeconds(clock())));
  const scid = hashJson(await draftFor(SCID_PLACEHOLDER));
  const line = await sign(await draftFor(scid), 1, updateKey, keys);
  return { did: `did:webvh:${scid}:${request.place}`, line, nextSigner };
}

export interface Step {
  readonly state: JsonObject;
  readonly rotateControl?: boolean;
  readonly deactivate?: boolean;
}

export async function nextEntry(
  latest: Version,
  signer: string,
  { state, rotateControl, deactivate }: Step,
  { keys, clock }: DidMethodContext,
): Promise<Written> {
  // Times are whole seconds and must rise, so a burst of changes runs ahead of the clock.
  const time = Math.max(wholeSeconds(clock()), latest.time.getTime() + 1000);
  if (time > clock().getTime() + MAX_SKEW_MS / 2)
    throw new TrustWeaveError('RATE_LIMITED', 'The log is ahead of the clock: a did:webvh takes one change a second.');

  const preRotation = Boolean(latest.parameters.nextKeyHashes?.length);
  const nextSigner = !deactivate && (preRotation || rotateControl) ? await newKey(keys) : signer;
  const parameters = {
    ...(preRotation
      ? { updateKeys: [signer], nextKeyHashes: deactivate ? [] : [hashText(nextSigner)] }
      : { updateKeys: deactivate ? [] : [nextSigner] }),
    ...(deactivate && { deactivated: true }),
  };
  const draft = { versionId: latest.versionId, versionTime: formatDateTime(new Date(time)), parameters, state };
  return { line: await sign(draft, latest.number + 1, signer, keys), nextSigner };
}
