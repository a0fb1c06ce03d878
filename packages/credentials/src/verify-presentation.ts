import { randomUUID } from 'node:crypto';
import { copyJsonObject, limitExceeded, quote, TrustWeaveError } from '@trustweave/core';
import { checkProofDates, KEY_BINDING_MAX_AGE } from './check-dates.js';
import { answering, checkAudience, checkProofs, ownerOfKey, warnOfDid } from './check-proofs.js';
import { hasTrustPolicy } from './check-trust.js';
import type { Credential, Subject } from './credential.js';
import type { OpenedAnswer, OpenedCredential, OpenedPresentation, Proof, ProvenAnswer } from './engine.js';
import type { Reading } from './engines.js';
import { checkHeldBy, checkKeyBinding, holderOfKey } from './holder-binding.js';
import { type Accepted, type CheckName, type Findings, type Refused, Report } from './report.js';
import type { CredentialServices } from './services.js';
import { checkCredential, checkShownCredential, unreadable, type VerificationResult } from './verify-credential.js';
import { type Policy, presentationPolicy } from './verify-options.js';

/** `valid` narrows it: the holder and the credentials are there only when every check passed. */
export type PresentationResult<Claims = Subject> = (
  | (Accepted & { readonly holder: string; readonly credentials: readonly Credential<Claims>[] })
  | Refused
) & {
  /** The checks of each credential that was reached, in order. */
  readonly credentialReports: readonly Findings[];
};

const CHECKS: readonly CheckName[] = ['format', 'proof', 'holder', 'challenge', 'domain', 'validity', 'credentials'];

/** Never throws: whatever goes wrong is in the result. */
export function verifyPresentation(
  input: unknown,
  options: unknown,
  services: CredentialServices,
): Promise<PresentationResult> {
  return new PresentationCheck(services).run(input, options);
}

export function unreadablePresentation(error: unknown): PresentationResult {
  const report = new Report(CHECKS);
  report.failToRead(error);
  return { ...report.refuse(), credentialReports: [] };
}

function labelOf(index: number, credentials: readonly unknown[]): string {
  return credentials.length > 1 ? `Credential ${index + 1}: ` : '';
}

/** A copy drops such a member, and with it a demand that the verifier meant to make. */
function refuseUnset(request: object): void {
  for (const [name, value] of Object.entries(request)) {
    if (value === undefined)
      throw new TrustWeaveError('INVALID_INPUT', `${quote(name)} is undefined in "request". Set it, or leave it out.`);
    if (typeof value === 'object' && value !== null) refuseUnset(value);
  }
}

/** Passing it would leave all that the request demands unchecked. */
function cannotAnswer(format: string): TrustWeaveError {
  return new TrustWeaveError('UNSUPPORTED_FORMAT', `This ${format} input is not an answer to "request".`);
}

class PresentationCheck {
  readonly #report = new Report(CHECKS);
  readonly #results: VerificationResult[] = [];
  readonly #services: CredentialServices;

  constructor(services: CredentialServices) {
    this.#services = services;
  }

  async run(input: unknown, options: unknown): Promise<PresentationResult> {
    const report = this.#report;
    let holder: string | undefined;
    try {
      const policy = presentationPolicy(options, this.#services.clock);
      const { opened, ...reading } = await this.#services.engines.read(input);
      report.pass('format');
      if (policy.challenge === undefined) report.waive('challenge', 'No challenge was checked: this may be a replay.');
      if (policy.domain === undefined)
        report.waive('domain', 'No domain was checked: this may be meant for another verifier.');
      if (opened.kind === 'answer') holder = await this.#checkAnswer({ ...reading, opened }, policy);
      else if (policy.request) throw cannotAnswer(reading.format);
      else if (opened.kind === 'presentation') holder = await this.#checkEnvelope(opened, policy);
      else holder = await this.#checkBoundCredential({ ...reading, opened }, policy);
    } catch (error) {
      report.failToRead(error);
    }
    if (holder !== undefined) warnOfDid(holder, this.#services.didKeys, report);
    const credentials = this.#results.flatMap((result) => (result.valid ? result.credential : []));
    const credentialReports = this.#results.map(({ checks, errors, warnings }) => ({ checks, errors, warnings }));
    return {
      ...(holder === undefined ? report.refuse() : report.conclude({ holder, credentials })),
      credentialReports,
    };
  }

  /** The holder of an answer has no name, so each verification gives one that will never come again. */
  async #checkAnswer(reading: Reading<OpenedAnswer>, policy: Policy): Promise<string | undefined> {
    if (!policy.request) {
      const message = `A presentation in ${reading.format} answers a request. Pass the one that you made as "request".`;
      throw new TrustWeaveError('INVALID_INPUT', message);
    }
    const request = copyJsonObject(policy.request, '"request"', this.#services.limits);
    refuseUnset(policy.request);
    const answer = await this.#report.run('proof', () => reading.opened.prove(request));
    if (!answer) return undefined;
    const { credentials, warnings = [] } = answer;
    this.#report.warn(...warnings);
    this.#report.pass('holder');
    await this.#checkHolderProof(answer, policy, policy.maxAge);
    if (credentials.length === 0) await this.#checkEmpty(policy);
    for (const [index, shown] of credentials.entries())
      this.#record(await checkShownCredential(reading, shown, policy, this.#services), labelOf(index, credentials));
    return `urn:uuid:${randomUUID()}`;
  }

  /** A credential with a key-binding proof, which is a presentation by itself. */
  async #checkBoundCredential(reading: Reading<OpenedCredential>, policy: Policy): Promise<string | undefined> {
    const { content, keyBinding } = reading.opened;
    if (!keyBinding) {
      throw new TrustWeaveError(
        'HOLDER_MISMATCH',
        'This is a credential with no proof by its holder. Ask for a presentation, or use verify.',
      );
    }
    const key = await checkKeyBinding(content, keyBinding, this.#services);
    this.#report.pass('proof');
    await this.#checkHolderProof(keyBinding, policy, policy.maxAge ?? KEY_BINDING_MAX_AGE);
    if (!(await this.#checkCredential(reading, policy, ''))) return undefined;
    return this.#report.run('holder', () => holderOfKey(content, key, this.#services));
  }

  async #checkEnvelope(
    { holder, proofs, credentials, warnings = [] }: OpenedPresentation,
    policy: Policy,
  ): Promise<string | undefined> {
    const report = this.#report;
    const { engines, limits, lookUpKeys } = this.#services;
    report.warn(...warnings);
    if (credentials.length > limits.maxItems) throw limitExceeded('The number of credentials', 'maxItems', limits);
    if (proofs.length === 0)
      throw new TrustWeaveError('INVALID_PROOF', 'There is no proof: the presentation is not signed.');
    const id = holder ?? ownerOfKey(proofs[0]?.keyId);
    if (id === undefined) throw new TrustWeaveError('HOLDER_MISMATCH', 'The presentation does not say who holds it.');

    const proven = await checkProofs(proofs, { role: 'holder', id, purpose: 'authentication' }, lookUpKeys, report);
    const answer = answering(proven, policy.challenge);
    if (!answer) return undefined;
    await this.#checkHolderProof(answer.proof, policy, policy.maxAge);
    if (policy.holderBinding === 'none') report.waive('holder', `The credentials may not belong to ${quote(id)}.`);
    if (credentials.length === 0) await this.#checkEmpty(policy);

    const group = {};
    for (const [index, encoded] of credentials.entries()) {
      // Many credentials that are each past a limit would multiply it.
      if (this.#results.at(-1)?.errors.some(({ code }) => code === 'LIMIT_EXCEEDED')) break;
      const label = labelOf(index, credentials);
      const reading = await engines
        .readCredential(encoded, group)
        .catch((error: unknown) => void this.#record(unreadable(error), label));
      if (!reading || !(await this.#checkCredential(reading, policy, label))) continue;
      const { opened } = reading;
      if (opened.keyBinding)
        await this.#checkHolderProof(opened.keyBinding, policy, policy.maxAge ?? KEY_BINDING_MAX_AGE);
      if (policy.holderBinding === 'none') continue;
      const allowBearer = policy.holderBinding === 'allowBearer';
      await report.run('holder', () => checkHeldBy({ id, key: answer.key }, opened, allowBearer, this.#services));
    }
    if (!report.hasFailed) report.pass('holder');
    return id;
  }

  async #checkHolderProof(proof: Proof | ProvenAnswer, policy: Policy, maxAge: number | undefined): Promise<void> {
    checkAudience(proof, policy, this.#report);
    await this.#report.run('validity', () => checkProofDates("The holder's proof", proof, policy, maxAge));
  }

  /** No credentials is enough to log in with a DID, but cannot satisfy a verifier who has a trust policy. */
  async #checkEmpty(policy: Policy): Promise<void> {
    const message = 'The presentation holds no credential.';
    if (await hasTrustPolicy(policy, this.#services))
      this.#report.fail('credentials', { code: 'UNTRUSTED_ISSUER', message });
    else if (policy.schema) this.#report.fail('credentials', { code: 'SCHEMA_VIOLATION', message });
    else this.#report.waive('credentials', message, 'NO_CREDENTIALS');
  }

  /** Tells whether the credential is the issuer's, so that what it says about its holder can be judged. */
  async #checkCredential(reading: Reading<OpenedCredential>, policy: Policy, label: string): Promise<boolean> {
    // The challenge and domain are the holder's to answer, not the issuer's.
    const result = await checkCredential(
      reading,
      { ...policy, challenge: undefined, domain: undefined },
      this.#services,
    );
    this.#record(result, label);
    return result.checks.some(({ name, status }) => name === 'issuer' && status === 'passed');
  }

  #record(result: VerificationResult, label: string): void {
    this.#results.push(result);
    this.#report.warn(...result.warnings);
    for (const error of result.errors) this.#report.fail('credentials', { ...error, message: label + error.message });
    if (result.valid) this.#report.pass('credentials');
  }
}
