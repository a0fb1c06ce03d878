import { attempt, type ErrorCode, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { didOf, type ProofPurpose } from '@trustweave/did';
import type { DidKeys, FoundKey } from '@trustweave/did/internal';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import type { SignatureCheck } from '@trustweave/kms/internal';
import type { Proof } from './engine.js';
import type { Certification, KeyLookup, SignerKey } from './key-lookup.js';
import { nonconforming, type Report } from './report.js';
import { verifyProof } from './verify-proof.js';

/** Who must have signed, and under which check that is reported. */
export interface ExpectedSigner {
  readonly role: 'issuer' | 'holder';
  readonly id: string;
  readonly purpose: ProofPurpose;
}

export interface ProvenProof {
  readonly proof: Proof;
  readonly key: PublicJwk;
  readonly keyId: string;
  readonly certification?: Certification | undefined;
}

/** Failures that show a signer to have no keys at all, rather than keys that could not be reached. */
const NO_KEYS = new Set<ErrorCode>(['METHOD_NOT_REGISTERED', 'INVALID_DID', 'DID_NOT_FOUND']);

/** The DID or URL that an absolute key id belongs to. */
export function ownerOfKey(keyId: string | undefined): string | undefined {
  if (keyId?.startsWith('did:')) return didOf(keyId);
  return keyId && /^https?:\/\//.test(keyId) ? keyId.split('#')[0] : undefined;
}

/** So that a proof which the issuer adds later does not take the place of the first, wherever it is put. */
export function oldestFirst<T extends Proof>(proofs: readonly T[]): readonly T[] {
  return proofs.length < 2 ? proofs : proofs.toSorted((a, b) => Number(a.created ?? 0) - Number(b.created ?? 0));
}

/**
 * Every proof must be good, and at least one must be the signer's own and for the purpose. Gives those that are,
 * oldest first. When it gives none, the report says why.
 */
export async function checkProofs(
  proofs: readonly Proof[],
  signer: ExpectedSigner,
  lookUp: KeyLookup,
  report: Report,
  check?: SignatureCheck,
): Promise<ProvenProof[]> {
  const proven: ProvenProof[] = [];
  let isSignerNamed = false;
  let isCutShort = false;
  for (const proof of oldestFirst(proofs)) {
    const purpose = proof.purpose ?? signer.purpose;
    const owner = ownerOfKey(proof.keyId) ?? signer.id;
    let keys: readonly SignerKey[] = [];
    try {
      // Asked even about another's key, because a document may list one.
      keys = await lookUp(signer.id, purpose, proof);
    } catch (cause) {
      const error = toTrustWeaveError(cause);
      if (owner === signer.id || !NO_KEYS.has(error.code)) {
        report.fail(signer.role, error);
        return [];
      }
    }
    const isSigners = keys.length > 0 || owner === signer.id;
    isSignerNamed ||= isSigners;
    const key = await report.run('proof', async () =>
      findKey(proof, isSigners ? keys : await lookUp(owner, purpose, proof), owner, purpose, report, check),
    );
    // One bad proof settles it, and each further one may cost a request.
    isCutShort = !key && proofs.length > 1;
    if (!key) break;
    warnOfKey(key, report);
    const { certification } = key;
    report.warn(...(certification?.warnings ?? []));
    if (isSigners && purpose === signer.purpose)
      proven.push({ proof, key: key.publicKey, keyId: key.id, certification });
  }

  if (proofs.length === 0) {
    report.fail('proof', { code: 'INVALID_PROOF', message: 'There is no proof: the document is not signed.' });
  } else if (!isSignerNamed && !isCutShort) {
    report.fail(signer.role, {
      code: signer.role === 'issuer' ? 'ISSUER_MISMATCH' : 'HOLDER_MISMATCH',
      message: `The signing key ${quote(proofs[0]?.keyId)} does not belong to the ${signer.role} ${quote(signer.id)}.`,
    });
  } else if (proven.length === 0 && !report.hasFailed) {
    report.fail('proof', {
      code: 'INVALID_PROOF',
      message: `No proof by the ${signer.role} has the purpose ${signer.purpose}.`,
    });
  }
  return report.hasFailed ? [] : proven;
}

async function findKey(
  proof: Proof,
  keys: readonly SignerKey[],
  owner: string,
  purpose: ProofPurpose,
  report: Report,
  check: SignatureCheck | undefined,
): Promise<SignerKey> {
  for (const key of keys) if (await verifyProof(proof, key.publicKey, report, check)) return key;
  throw new TrustWeaveError(
    'INVALID_PROOF',
    keys.every(({ mayBeSuccessor }) => mayBeSuccessor)
      ? `${quote(owner)} lists no key${proof.keyId ? ` ${quote(proof.keyId)}` : ''} for ${purpose}.`
      : (misfitOf(proof, keys) ?? 'The signature does not match: the document was changed, or another key signed it.'),
  );
}

function misfitOf({ algorithm }: Proof, keys: readonly FoundKey[]): string | undefined {
  const types = [...new Set(keys.map(({ publicKey }) => keyTypeOf(publicKey)))];
  if (!algorithm || types.some((type) => algorithm.keyTypes.includes(type))) return undefined;
  return `The algorithm ${quote(algorithm.name)} is for ${algorithm.keyTypes.join(' or ')} keys, but the signer's key is ${types.join(' or ')}.`;
}

/** Warns of the allowances by which a key was found. */
export function warnOfKey({ departures = [] }: Pick<FoundKey, 'departures'>, report: Report | undefined): void {
  report?.warn(...departures.map(nonconforming));
}

/** A key that an engine found by itself counts only under the issuer's own DID, and while that DID stands. */
export async function checkKeyOwner(issuer: string, keyId: string, didKeys: DidKeys): Promise<void> {
  if (!keyId.startsWith('did:') || didOf(keyId) !== issuer)
    throw new TrustWeaveError(
      'ISSUER_MISMATCH',
      `The key ${quote(keyId)} does not belong to the issuer ${quote(issuer)}.`,
    );
  const standing = await attempt(() => didKeys.authorised(issuer, 'assertionMethod'));
  // A DID that nobody here can resolve is only a name. Any other failure may hide a deactivation.
  if (!standing.ok && standing.error.code !== 'METHOD_NOT_REGISTERED') throw standing.error;
}

/** Passes on that the signer's DID method may not see a withdrawn key. */
export function warnOfDid(signer: string, didKeys: DidKeys, report: Report): void {
  const message = didKeys.warningFor(signer);
  if (message) report.warn({ code: 'DID_MAY_BE_STALE', message });
}

/** Checks the challenge and domain that the verifier expects, where it expects one. */
export function checkAudience(
  proof: Pick<Proof, 'challenge' | 'domains'>,
  expected: { challenge?: string | undefined; domain?: string | undefined },
  report: Report,
): void {
  if (expected.challenge !== undefined) {
    if (proof.challenge === expected.challenge) report.pass('challenge');
    else {
      const message = `The proof answers ${proof.challenge === undefined ? 'no' : 'another'} challenge. It may be a replay.`;
      report.fail('challenge', { code: 'CHALLENGE_MISMATCH', message });
    }
  }
  if (expected.domain !== undefined) {
    if (proof.domains?.includes(expected.domain)) report.pass('domain');
    else {
      const made = proof.domains?.length ? quote(proof.domains.join(', ')) : 'no domain';
      report.fail('domain', {
        code: 'DOMAIN_MISMATCH',
        message: `The proof was made for ${made}, not ${quote(expected.domain)}.`,
      });
    }
  }
}

/** The proof of a set that answers the challenge, or else the oldest. */
export function answering(proven: readonly ProvenProof[], challenge: string | undefined): ProvenProof | undefined {
  return proven.find(({ proof }) => challenge !== undefined && proof.challenge === challenge) ?? proven[0];
}
