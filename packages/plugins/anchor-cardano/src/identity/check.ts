import {
  type Abortable,
  type ErrorCode,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import {
  type Credential,
  type CredentialInput,
  extensionContext,
  type TrustWeave,
  type VerificationResult,
} from 'trustweave';
import * as v from 'valibot';
import { type ChainContext, readLabel } from '../chain.js';
import type { CardanoOptions } from '../options.js';
import { digestOf, LABEL, policyOf, readEntry, type Statement } from './label-725.js';

export type Instance = Pick<TrustWeave, 'decode' | 'verify' | 'resolveDid'>;

export interface IdentityRequest extends Abortable {
  readonly credential: CredentialInput;
  /** A `PlatformAttestation` whose subject has the project's DID as its `id`, and the same `policyId`. */
  readonly attestation: CredentialInput;
  /** The issuers whose attestations you accept. */
  readonly platforms: readonly string[];
  readonly txHash: string;
  /** Where you got the credential. The metadata must then name the same URL. */
  readonly credentialUrl?: string | undefined;
}

const STEPS = ['did', 'credential', 'attestation', 'metadata', 'status'] as const;
type Step = (typeof STEPS)[number];

export interface IdentityCheck {
  readonly name: Step;
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly code?: ErrorCode;
  readonly message?: string;
}

export type IdentityResult = { readonly checks: readonly IdentityCheck[] } & (
  | ({ readonly valid: true; readonly outcome: 'valid'; readonly platform: string } & Pick<
      Statement,
      'did' | 'policyId' | 'collection' | 'credentialUrl'
    >)
  | { readonly valid: false; readonly outcome: 'invalid' | 'indeterminate' }
);

const input = v.custom<CredentialInput>(Boolean, 'is required');
const requestSchema = v.strictObject({
  credential: input,
  attestation: input,
  platforms: v.pipe(v.array(nonEmptyText), v.nonEmpty('must name at least one issuer')),
  txHash: v.string(),
  credentialUrl: v.optional(v.string()),
  signal: v.optional(v.instance(AbortSignal)),
});

/** Of the failures found here, those that another try cannot mend. `verify` judges its own. */
const CONCLUSIVE: readonly ErrorCode[] = [
  'INVALID_INPUT',
  'UNSUPPORTED_FORMAT',
  'INVALID_PROOF',
  'ISSUER_MISMATCH',
  'HOLDER_MISMATCH',
  'ANCHOR_MISMATCH',
];

export async function checkIdentity(
  given: IdentityRequest,
  tw: Instance,
  options: CardanoOptions,
  context: ChainContext,
): Promise<IdentityResult> {
  const found = new Map<Step, IdentityCheck>();
  const verdicts: VerificationResult[] = [];

  async function run<T>(name: Step, work: () => Promise<T>): Promise<T | undefined> {
    try {
      const value = await work();
      found.set(name, { name, status: 'passed' });
      return value;
    } catch (cause) {
      found.set(name, { name, status: 'failed', ...toTrustWeaveError(cause).toJSON() });
      return undefined;
    }
  }

  /** Status is a step of its own, so a revoked credential still gives its claims. */
  async function verify(
    credential: CredentialInput,
    trustedIssuers: readonly string[],
    signal?: AbortSignal,
  ): Promise<Credential> {
    const verdict = await tw.verify(credential, { trustedIssuers, signal });
    verdicts.push(verdict);
    const failed = verdict.checks.find(({ name, status }) => status === 'failed' && name !== 'status');
    if (failed) throw new TrustWeaveError(failed.code ?? 'INTERNAL_ERROR', failed.message ?? '');
    const accepted = verdict.valid
      ? verdict
      : await tw.verify(credential, { trustedIssuers, signal, checkStatus: false });
    if (accepted.valid) return accepted.credential;
    throw new TrustWeaveError(accepted.errors[0]?.code ?? 'INTERNAL_ERROR', accepted.errors[0]?.message ?? '');
  }

  async function follow() {
    const start = await run('did', async () => {
      const request = parseInput(requestSchema, given, 'The request');
      return { request, unchecked: await tw.decode(request.credential).getOrThrow() };
    });
    if (!start) return undefined;
    const { request, unchecked } = start;
    const [did, { signal }] = [unchecked.issuer, request];
    await run('did', () => tw.resolveDid(did, { signal }).getOrThrow());
    const policyId = await run('credential', async () => policyOf(await verify(unchecked, [did], signal)));
    if (!policyId) return undefined;
    const platform = await run('attestation', async () =>
      attester(await verify(request.attestation, request.platforms, signal), did, policyId),
    );
    const statement = await run('metadata', async () => {
      const expected = { did, policyId, credentialDigest: digestOf(unchecked.encoded) };
      return checkMetadata(request, expected, tw, options, context);
    });
    found.set('status', statusOf(verdicts));
    return (
      platform &&
      statement && { did, policyId, platform, collection: statement.collection, credentialUrl: statement.credentialUrl }
    );
  }

  const proven = await follow();
  const checks = STEPS.map(
    (name): IdentityCheck => found.get(name) ?? { name, status: 'skipped', message: 'An earlier check failed.' },
  );
  if (proven && verdicts.every(({ valid }) => valid) && checks.every(({ status }) => status !== 'failed'))
    return { valid: true, outcome: 'valid', ...proven, checks };
  const isInvalid =
    verdicts.some(({ outcome }) => outcome === 'invalid') ||
    checks.some(({ code }) => code && CONCLUSIVE.includes(code));
  return { valid: false, outcome: isInvalid ? 'invalid' : 'indeterminate', checks };
}

function attester({ types, subject, issuer }: Credential, did: string, policyId: string): string {
  if (!types.includes('PlatformAttestation'))
    throw new TrustWeaveError('INVALID_INPUT', "The platform's credential is not a PlatformAttestation.");
  if (subject.id !== did || subject.policyId !== policyId)
    throw new TrustWeaveError(
      'HOLDER_MISMATCH',
      `The attestation is about ${quote(subject.id)} and the policy ${quote(subject.policyId)}, not those of the credential.`,
    );
  return issuer;
}

async function checkMetadata(
  { txHash, credentialUrl, signal }: IdentityRequest,
  { did, policyId, credentialDigest }: Pick<Statement, 'did' | 'policyId' | 'credentialDigest'>,
  tw: Instance,
  options: CardanoOptions,
  context: ChainContext,
): Promise<Statement> {
  const found = await readLabel({ txHash }, LABEL, options, context, signal ?? new AbortController().signal);
  if (!found) throw new TrustWeaveError('ANCHOR_MISMATCH', `${context.chainId} has no transaction ${quote(txHash)}.`);
  const { statement, jwt } = readEntry(found.value, { chainId: context.chainId, policyId }, context.limits);
  if (statement.did !== did)
    throw new TrustWeaveError('ISSUER_MISMATCH', `The metadata points to another DID, ${quote(statement.did)}.`);
  const keys = await extensionContext(tw).didKeys.authorised(did, 'assertionMethod', jwt.keyId);
  if (!keys.some(({ publicKey }) => jwt.verify(publicKey)))
    throw new TrustWeaveError('INVALID_PROOF', `The metadata has no signature by an assertion key of ${quote(did)}.`);
  if (
    statement.credentialDigest !== credentialDigest ||
    statement.credentialUrl !== (credentialUrl ?? statement.credentialUrl)
  )
    throw new TrustWeaveError(
      'ANCHOR_MISMATCH',
      `The metadata points to another credential, at ${quote(statement.credentialUrl)}.`,
    );
  return statement;
}

/** Passes only where the status of both credentials was read. */
function statusOf(verdicts: readonly VerificationResult[]): IdentityCheck {
  const both = ['Credential', 'Attestation'].map((which, at) => ({
    which,
    check: verdicts[at]?.checks.find(({ name }) => name === 'status'),
  }));
  const worst =
    both.find(({ check }) => check?.status === 'failed') ?? both.find(({ check }) => check?.status !== 'passed');
  if (!worst) return { name: 'status', status: 'passed' };
  return { status: 'skipped', ...worst.check, name: 'status', message: `${worst.which}: ${worst.check?.message}` };
}
