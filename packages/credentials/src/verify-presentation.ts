import { randomUUID } from 'node:crypto';
import { copyJsonObject, limitExceeded, quote, TrustWeaveError } from '@trustweave/core';
import { agreementKeyOf } from '@trustweave/kms/internal';
import { checkProofDates, KEY_BINDING_MAX_AGE } from './check-dates.js';
import { answering, checkAudience, checkProofs, ownerOfKey, warnOfDid } from './check-proofs.js';
import { hasTrustPolicy } from './check-trust.js';
import type { Credential, Subject } from './credential.js';
import type {
  OpenedAnswer,
  OpenedResponse,
  Proof,
  ProvenAnswer,
  SealedCredential,
  SealedPresentation,
} from './engine.js';
import { type Reading, seal } from './engines.js';
import { checkHeldBy, checkKeyBinding, holderOfKey } from './holder-binding.js';
import { type Accepted, type CheckName, type Findings, type Refused, Report } from './report.js';
import type { CredentialServices } from './services.js';
import { type CheckedCredential, checkCredential, checkShownCredential, unreadable } from './verify-credential.js';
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
function cannotAnswer(format: string, option: 'request' | 'sessionTranscript'): TrustWeaveError {
  return new TrustWeaveError('UNSUPPORTED_FORMAT', `This ${format} input is not an answer to "${option}".`);
}

class PresentationCheck {
  readonly #report = new Report(CHECKS);
  readonly #checked: CheckedCredential[] = [];
  readonly #services: CredentialServices;

  constructor(services: CredentialServices) {
    this.#services = services;
  }

  async run(input: unknown, options: unknown): Promise<PresentationResult> {
    const report = this.#report;
    try {
      const policy = presentationPolicy(options, this.#services.clock);
      const holder = await this.#check(input, policy);
      if (holder !== undefined) {
        warnOfDid(holder, this.#services.didKeys, report);
        const credentials = this.#checked.flatMap((checked) => this.#asHeldBy(holder, checked));
        if (policy.strict && !report.hasFailed) report.failOnDoubt();
        return { ...report.conclude({ holder, credentials }), credentialReports: this.#credentialReports() };
      }
    } catch (error) {
      report.failToRead(error);
    }
    return { ...report.refuse(), credentialReports: this.#credentialReports() };
  }

  #credentialReports(): Findings[] {
    return this.#checked.map(({ result: { checks, errors, warnings } }) => ({ checks, errors, warnings }));
  }

  /** Gives the holder, once one is proven. */
  async #check(input: unknown, policy: Policy): Promise<string | undefined> {
    const report = this.#report;
    const { opened, ...reading } = await this.#services.engines.readSealed(input);
    report.pass('format');
    if (opened.kind === 'response') return this.#checkResponse({ ...reading, opened }, policy);
    if (policy.sessionTranscript && !(opened.kind === 'credential' && !opened.keyBinding))
      throw cannotAnswer(reading.format, 'sessionTranscript');
    if (policy.challenge === undefined) report.waive('challenge', 'No challenge was checked: this may be a replay.');
    if (policy.domain === undefined)
      report.waive('domain', 'No domain was checked: this may be meant for another verifier.');
    if (opened.kind === 'answer') return this.#checkAnswer({ ...reading, opened }, policy);
    if (policy.request) throw cannotAnswer(reading.format, 'request');
    if (opened.kind === 'presentation') return this.#checkEnvelope(opened, policy);
    return this.#checkBoundCredential({ ...reading, opened }, policy);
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

  /** Each document has a key of its own. The holder is named by that of the first. */
  async #checkResponse({ opened, ...source }: Reading<OpenedResponse>, policy: Policy): Promise<string | undefined> {
    const { sessionTranscript: transcript, readerKey } = policy;
    if (policy.request) throw cannotAnswer(source.format, 'request');
    if (!transcript) {
      const message = `A presentation in ${source.format} is bound to a session. Pass yours as "sessionTranscript".`;
      throw new TrustWeaveError('INVALID_INPUT', message);
    }
    for (const name of ['challenge', 'domain'] as const)
      if (policy[name] === undefined) this.#report.skip(name, 'The session transcript stands in for it.');
    const documents = opened.documents({ transcript, readerKey: readerKey ? agreementKeyOf(readerKey) : undefined });
    if (documents.length === 0) throw new TrustWeaveError('INVALID_INPUT', 'The response holds no document.');
    const holders = [];
    for (const [index, document] of documents.entries()) {
      const reading = { ...source, encoded: document.encoded, opened: seal(document.opened) as SealedCredential };
      holders.push(await this.#checkBoundCredential(reading, policy, labelOf(index, documents)));
    }
    return holders.includes(undefined) ? undefined : holders[0];
  }

  /** A credential with a key-binding proof, which is a presentation by itself. */
  async #checkBoundCredential(
    reading: Reading<SealedCredential>,
    policy: Policy,
    label = '',
  ): Promise<string | undefined> {
    const { keyBinding } = reading.opened;
    if (!keyBinding) {
      throw new TrustWeaveError(
        'HOLDER_MISMATCH',
        'This is a credential with no proof by its holder. Ask for a presentation, or use verify.',
      );
    }
    const { opened, holderKey } = await this.#checkCredential(reading, policy, label);
    if (!opened) return undefined;
    // Where the key did not fit, this throws again, now as a fault of the holder.
    const key = holderKey ?? (await checkKeyBinding(opened.content, keyBinding, this.#services, this.#report));
    this.#report.pass('proof');
    // A proof over a transcript has no time in it. It is as fresh as the session.
    const maxAge = policy.maxAge ?? (policy.sessionTranscript ? undefined : KEY_BINDING_MAX_AGE);
    await this.#checkHolderProof(keyBinding, policy, maxAge);
    return this.#report.run('holder', () => holderOfKey(opened.content, key, this.#services, this.#report));
  }

  async #checkEnvelope(sealed: SealedPresentation, policy: Policy): Promise<string | undefined> {
    const report = this.#report;
    const { engines, limits, lookUpKeys } = this.#services;
    report.warn(...(sealed.warnings ?? []));
    const id = claimedHolder(sealed);
    const signer = { role: 'holder', id, purpose: 'authentication' } as const;
    const answer = answering(await checkProofs(sealed.proofs, signer, lookUpKeys, report), policy.challenge);
    if (!answer) return undefined;

    const { holder = id, credentials, warnings = [] } = await sealed.read(answer.proof);
    if (holder !== id) throw new TrustWeaveError('HOLDER_MISMATCH', 'The holder that was signed is not the one shown.');
    if (credentials.length > limits.maxItems) throw limitExceeded('The number of credentials', 'maxItems', limits);
    report.warn(...warnings);
    await this.#checkHolderProof(answer.proof, policy, policy.maxAge);
    if (policy.holderBinding === 'none') report.waive('holder', `The credentials may not belong to ${quote(id)}.`);
    if (credentials.length === 0) await this.#checkEmpty(policy);

    const group = {};
    for (const [index, encoded] of credentials.entries()) {
      // Many credentials that are each past a limit would multiply it.
      if (this.#checked.at(-1)?.result.errors.some(({ code }) => code === 'LIMIT_EXCEEDED')) break;
      const label = labelOf(index, credentials);
      const reading = await engines
        .readSealedCredential(encoded, group)
        .catch((error: unknown) => void this.#record({ result: unreadable(error) }, label));
      const opened = reading && (await this.#checkCredential(reading, policy, label)).opened;
      if (!opened) continue;
      if (opened.keyBinding)
        await this.#checkHolderProof(opened.keyBinding, policy, policy.maxAge ?? KEY_BINDING_MAX_AGE);
      if (policy.holderBinding === 'none') continue;
      const allowBearer = policy.holderBinding === 'allowBearer';
      await report.run('holder', () =>
        checkHeldBy({ id, key: answer.key }, opened, allowBearer, this.#services, report),
      );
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

  async #checkCredential(
    reading: Reading<SealedCredential>,
    policy: Policy,
    label: string,
  ): Promise<CheckedCredential> {
    // The challenge and domain are the holder's to answer, not the issuer's.
    const checked = await checkCredential(
      reading,
      { ...policy, challenge: undefined, domain: undefined },
      this.#services,
    );
    this.#record(checked, label);
    return checked;
  }

  #record(checked: CheckedCredential, label: string): void {
    const { valid, warnings, errors } = checked.result;
    this.#checked.push(checked);
    this.#report.warn(...warnings);
    for (const error of errors) this.#report.fail('credentials', { ...error, message: label + error.message });
    if (valid) this.#report.pass('credentials');
  }

  /** A valid credential, with the holder's own among several subjects as its `subject`. */
  #asHeldBy(holder: string, { result, parsed }: CheckedCredential): Credential[] {
    if (!result.valid) return [];
    const { credential } = result;
    const { subjects } = credential;
    if (subjects.length < 2) return [credential];
    const own = subjects.findIndex(({ id }) => id === holder);
    if (own >= 0) return [Object.assign(credential, { subject: (parsed ?? subjects)[own] })];
    const message = `None of the credential's subjects is the presenter ${quote(holder)}, so "subject" is only the first.`;
    this.#report.warn({ code: 'AMBIGUOUS_CLAIM', message });
    return [credential];
  }
}

/** A presentation that names no holder is that of its one signer. */
function claimedHolder({ holder, proofs }: SealedPresentation): string {
  if (proofs.length === 0)
    throw new TrustWeaveError('INVALID_PROOF', 'There is no proof: the presentation is not signed.');
  const [id, rival] = holder === undefined ? new Set(proofs.map(({ keyId }) => ownerOfKey(keyId))) : [holder];
  if (id !== undefined && rival === undefined) return id;
  throw new TrustWeaveError('HOLDER_MISMATCH', 'The presentation does not say who holds it.');
}
