import { checkPeriod, checkProofDates, KEY_BINDING_MAX_AGE } from './check-dates.js';
import { answering, checkAudience, checkKeyOwner, checkProofs, warnOfDid } from './check-proofs.js';
import { checkSchema } from './check-schema.js';
import { checkStatus } from './check-status.js';
import { checkTrust } from './check-trust.js';
import { type Credential, type Subject, toCredential } from './credential.js';
import type { OpenedCredential, ShownCredential } from './engine.js';
import type { Reading } from './engines.js';
import type { Examination } from './examination.js';
import { checkKeyBinding } from './holder-binding.js';
import { type Accepted, type CheckName, type Refused, Report } from './report.js';
import type { CredentialServices } from './services.js';
import { credentialPolicy, type Policy } from './verify-options.js';

/** `valid` narrows it: the credential is there only when every check passed. */
export type VerificationResult<Claims = Subject> = (Accepted & { readonly credential: Credential<Claims> }) | Refused;

type Source = Pick<Reading, 'format' | 'encoded'>;

const CHECKS: readonly CheckName[] = ['format', 'proof', 'issuer', 'validity', 'status', 'schema', 'trust'];

/** Never throws: whatever goes wrong is in the result. */
export async function verifyCredential(
  input: unknown,
  options: unknown,
  services: CredentialServices,
): Promise<VerificationResult> {
  let policy: Policy;
  let reading: Reading<OpenedCredential>;
  try {
    policy = credentialPolicy(options, services.clock);
    reading = await services.engines.readCredential(input);
  } catch (error) {
    return unreadable(error);
  }
  return checkCredential(reading, policy, services);
}

export function unreadable(error: unknown): Refused {
  const report = new Report(CHECKS);
  report.failToRead(error);
  return report.refuse();
}

export async function checkCredential(
  reading: Reading<OpenedCredential>,
  policy: Policy,
  services: CredentialServices,
): Promise<VerificationResult> {
  const { content, proofs, keyBinding, warnings = [] } = reading.opened;
  const audienceChecks = (['challenge', 'domain'] as const).filter((name) => policy[name] !== undefined);
  const report = new Report([...CHECKS, ...audienceChecks]);
  report.pass('format');
  report.warn(...warnings);

  const signer = { role: 'issuer', id: content.issuer, purpose: policy.purpose ?? 'assertionMethod' } as const;
  const proven = await checkProofs(proofs, signer, services.lookUpKeys, report, services.checkSignature);
  const answer = answering(proven, policy.challenge);
  // Nothing that an unproven credential says is acted on: its URLs are not fetched and its claims not shown.
  if (!answer) return report.refuse();
  report.pass('issuer');
  if (keyBinding) await report.run('proof', () => checkKeyBinding(content, keyBinding, services));
  checkAudience(keyBinding ?? answer.proof, policy, report);

  await report.run('validity', () => {
    checkPeriod('The credential', content, policy);
    for (const proof of proofs) checkProofDates('The proof', proof, policy);
    if (keyBinding && audienceChecks.length > 0)
      checkProofDates("The holder's proof", keyBinding, policy, KEY_BINDING_MAX_AGE);
  });
  return examine(reading, { opened: reading.opened, policy, services, report });
}

/** Checks one credential of an answer whose proof has held. */
export async function checkShownCredential(
  source: Source,
  { content, keyId }: ShownCredential,
  policy: Policy,
  services: CredentialServices,
): Promise<VerificationResult> {
  const report = new Report(CHECKS);
  report.pass('format');
  report.pass('proof');
  await report.run('issuer', () => checkKeyOwner(content.issuer, keyId, services.didKeys));
  if (report.hasFailed) return report.refuse();
  await report.run('validity', () => checkPeriod('The credential', content, policy));
  const opened = { kind: 'credential', content, proofs: [], mediaType: 'application/json', mayWithhold: true } as const;
  return examine(source, { opened, policy, services, report });
}

async function examine({ format, encoded }: Source, examination: Examination): Promise<VerificationResult> {
  const { opened, report, services } = examination;
  warnOfDid(opened.content.issuer, services.didKeys, report);
  await checkTrust(examination);
  // An issuer who is not trusted gets no say in what is fetched and run.
  if (report.hasFailedCheck('trust')) return report.refuse();
  await checkStatus(examination);
  const parsed = await checkSchema(examination, verifyCredential);
  const credential = Object.assign(toCredential(format, encoded, opened.content), parsed) as Credential;
  return report.conclude({ credential });
}
