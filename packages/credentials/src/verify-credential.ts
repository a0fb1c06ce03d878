import type { PublicJwk } from '@trustweave/kms';
import { checkCredentialDates, checkProofDates, KEY_BINDING_MAX_AGE } from './check-dates.js';
import { checkAudience, checkKeyOwner, type ProvenProof, warnOfDid } from './check-proofs.js';
import { checkSchema } from './check-schema.js';
import { checkStatus } from './check-status.js';
import { checkTrust } from './check-trust.js';
import { type Credential, type Subject, toCredential } from './credential.js';
import type { OpenedCredential, SealedCredential, ShownCredential } from './engine.js';
import type { Reading } from './engines.js';
import type { Examination } from './examination.js';
import { checkKeyBinding } from './holder-binding.js';
import { isExpectedKey, proveCredential, unexpectedKey } from './prove-credential.js';
import { RelatedResources } from './related-resources.js';
import { type Accepted, type CheckName, nonconforming, type Refused, Report } from './report.js';
import type { CredentialServices } from './services.js';
import { credentialPolicy, type Policy } from './verify-options.js';

/** `valid` narrows it: the credential is there only when every check passed. */
export type VerificationResult<Claims = Subject> = (Accepted & { readonly credential: Credential<Claims> }) | Refused;

type Source = Pick<Reading<SealedCredential>, 'format' | 'encoded'>;

export interface CheckedCredential {
  readonly result: VerificationResult;
  /** There once the credential is known to be the issuer's, whatever the later checks found. */
  readonly opened?: OpenedCredential;
  /** The key that made its key-binding proof. */
  readonly holderKey?: PublicJwk | undefined;
  /** Each subject as the verifier's own schema reads it. */
  readonly parsed?: readonly unknown[] | undefined;
}

const CHECKS: readonly CheckName[] = ['format', 'proof', 'issuer', 'validity', 'status', 'schema', 'trust'];

/** Never throws: whatever goes wrong is in the result. */
export async function verifyCredential(
  input: unknown,
  options: unknown,
  services: CredentialServices,
): Promise<VerificationResult> {
  let policy: Policy;
  let reading: Reading<SealedCredential>;
  try {
    policy = credentialPolicy(options, services.clock);
    reading = await services.engines.readSealedOrBaked(input);
  } catch (error) {
    return unreadable(error);
  }
  return (await checkCredential(reading, policy, services)).result;
}

export function unreadable(error: unknown): Refused {
  const report = new Report(CHECKS);
  report.failToRead(error);
  return report.refuse();
}

export async function checkCredential(
  reading: Reading<SealedCredential>,
  policy: Policy,
  services: CredentialServices,
): Promise<CheckedCredential> {
  const audienceChecks = (['challenge', 'domain'] as const).filter((name) => policy[name] !== undefined);
  const report = new Report([...CHECKS, ...audienceChecks]);
  report.pass('format');
  report.warn(...(reading.warnings ?? []), ...(reading.opened.warnings ?? []));

  const hasChain = reading.opened.proofs.some(({ certificates }) => certificates);
  const proving = hasChain ? { ...services, ...services.signersUnder(policy) } : services;
  const proven = await proveCredential(reading.opened, policy, proving, report);
  // Nothing that an unproven credential says is acted on: its URLs are not fetched and its claims not shown.
  if (!proven) return { result: report.refuse() };
  const { opened, proof } = proven;
  const { content, keyBinding } = opened;
  const holderKey =
    keyBinding && (await report.run('proof', () => checkKeyBinding(content, keyBinding, services, report)));
  checkAudience(keyBinding ?? proof, policy, report);

  await report.run('validity', () => {
    checkCredentialDates(content, policy, report);
    for (const each of reading.opened.proofs) checkProofDates('The proof', each, policy);
    if (keyBinding && audienceChecks.length > 0)
      checkProofDates("The holder's proof", keyBinding, policy, KEY_BINDING_MAX_AGE);
  });
  return Object.assign(await examine(reading, proven, { opened, policy, services, report }), { holderKey });
}

/** Checks one credential of an answer whose proof has held. */
export async function checkShownCredential(
  source: Source,
  { content, keyId }: ShownCredential,
  policy: Policy,
  services: CredentialServices,
): Promise<CheckedCredential> {
  const report = new Report(CHECKS);
  report.pass('format');
  report.pass('proof');
  await report.run('issuer', () => checkKeyOwner(content.issuer, keyId, services.didKeys));
  if (!isExpectedKey(keyId, content.issuer, policy)) report.fail('issuer', unexpectedKey(keyId));
  if (report.hasFailed) return { result: report.refuse() };
  await report.run('validity', () => checkCredentialDates(content, policy, report));
  const opened = { kind: 'credential', content, proofs: [], mediaType: 'application/json', mayWithhold: true } as const;
  return examine(source, { keyId }, { opened, policy, services, report });
}

async function examine(
  { format, encoded }: Source,
  { keyId, certification: chain }: Pick<ProvenProof, 'keyId' | 'certification'>,
  proven: Omit<Examination, 'related'>,
): Promise<CheckedCredential> {
  const { opened, policy, report, services } = proven;
  const related = new RelatedResources(opened.content.document, (warning) => report.warn(warning));
  const examination = { opened, policy, report, services, related };
  warnOfDid(opened.content.issuer, services.didKeys, report);
  const certification = await checkTrust(examination, chain);
  // An issuer who is not trusted gets no say in what is fetched and run.
  if (report.hasFailedCheck('trust')) return { opened, result: report.refuse() };
  report.warn(...(certification?.departuresFor(format) ?? []).map(nonconforming));
  if (!related.isEmpty)
    await report.run('format', async () => related.checkContexts(await services.engines.operations(format)));
  await checkStatus(examination, format, certification);
  const parsed = await checkSchema(examination, encoded, verifyCredential);
  if (policy.strict) report.failOnDoubt();
  const credential = Object.assign(
    toCredential(format, encoded, opened.content, keyId),
    parsed && { subject: parsed[0] },
  );
  return { opened, parsed, result: report.conclude({ credential: credential as Credential }) };
}
