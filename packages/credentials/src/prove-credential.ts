// Verify, then read: what a document says is had only through a proof that has passed.
import { type Json, type JsonObject, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { ProofPurpose } from '@trustweave/did';
import { issuerToProve } from './certificate-header.js';
import { answering, checkProofs, type ExpectedSigner, type ProvenProof } from './check-proofs.js';
import type { CredentialContent } from './credential.js';
import { firstDifference } from './difference.js';
import type { OpenedCredential, Proof, SealedCredential } from './engine.js';
import { type Problem, Report, type Warning } from './report.js';
import type { CredentialServices } from './services.js';
import type { ProvenSigner } from './status-service.js';
import type { Policy } from './verify-options.js';

export interface ProvenCredential extends ProvenProof {
  readonly opened: OpenedCredential;
}

type Demands = Pick<Policy, 'purpose' | 'challenge' | 'contexts' | 'expectedKeys' | 'trustedIssuers'>;

/** Checks the issuer's proof and reads the credential through it. When it gives nothing, the report says why. */
export async function proveCredential(
  sealed: SealedCredential,
  demands: Demands,
  services: CredentialServices,
  report: Report,
): Promise<ProvenCredential | undefined> {
  const named = await issuerToProve(sealed, services).catch((error) => report.fail('issuer', toTrustWeaveError(error)));
  if (!named) return undefined;
  const { issuer } = named;
  const { lookUpKeys, checkSignature } = services;
  const signer: ExpectedSigner = { role: 'issuer', id: issuer, purpose: demands.purpose ?? 'assertionMethod' };
  const passed = await checkProofs(sealed.proofs, signer, lookUpKeys, report, checkSignature);
  const proven = passed.filter(({ keyId }) => isExpectedKey(keyId, issuer, demands));
  const chosen = answering(proven, demands.challenge);
  if (!chosen) {
    if (passed[0]) report.fail('issuer', unexpectedKey(passed[0].keyId));
    return undefined;
  }

  try {
    const opened = await sealed.read(chosen.proof, demands.contexts);
    if (opened.content.issuer !== sealed.issuer)
      throw new TrustWeaveError('ISSUER_MISMATCH', 'The issuer that was signed is not the one that is shown.');
    report.warn(...named.warnings, ...(opened.warnings ?? []));
    for (const { proof } of proven.filter((other) => other !== chosen)) {
      const other = await sealed.read(proof, demands.contexts);
      const path = firstDifference(claimsOf(opened), claimsOf(other));
      if (path === undefined) continue;
      const message = `The issuer's proofs spell ${quote(path)} in two ways. It is given as the oldest one has it.`;
      report.warn({ code: 'AMBIGUOUS_CLAIM', message });
    }
    report.pass('issuer');
    const vouchedFor = issuer === sealed.issuer ? opened : { ...opened, content: { ...opened.content, issuer } };
    return { ...chosen, opened: vouchedFor };
  } catch (error) {
    report.failToRead(error);
    return undefined;
  }
}

/** Any document can list a key under another's name, so such a name counts only for an issuer who is trusted. */
export function isExpectedKey(keyId: string, issuer: string, { expectedKeys, trustedIssuers }: Demands): boolean {
  if (!expectedKeys) return true;
  const isVouchedFor = keyId === issuer || keyId.startsWith(`${issuer}#`) || trustedIssuers?.includes(issuer) === true;
  return isVouchedFor && expectedKeys.includes(keyId);
}

export function unexpectedKey(keyId: string): Problem {
  return { code: 'UNTRUSTED_ISSUER', message: `The signing key ${quote(keyId)} is not one of "expectedKeys".` };
}

function claimsOf({ content }: OpenedCredential): Json {
  return { ...content.document, '@context': undefined } as JsonObject;
}

/** The proof and issuer checks by themselves, and what passed them. Throws the first failure. */
export async function readProven(
  sealed: SealedCredential,
  purpose: ProofPurpose,
  services: CredentialServices,
): Promise<{ content: CredentialContent; signer: ProvenSigner; warnings: readonly Warning[] }> {
  const report = new Report(['format', 'proof', 'issuer']);
  report.warn(...(sealed.warnings ?? []));
  const proven = await proveCredential(sealed, { purpose }, services, report);
  if (!proven) throw firstFailure(report);
  const { content } = proven.opened;
  return { content, signer: toSigner(content.issuer, proven), warnings: report.warnings };
}

/** The same for a token that is no credential. */
export async function proveSigner(
  proofs: readonly Proof[],
  issuer: string,
  purpose: ProofPurpose,
  { lookUpKeys }: CredentialServices,
): Promise<{ signer: ProvenSigner; warnings: readonly Warning[] }> {
  const report = new Report(['proof', 'issuer']);
  const [proven] = await checkProofs(proofs, { role: 'issuer', id: issuer, purpose }, lookUpKeys, report);
  if (!proven) throw firstFailure(report);
  return { signer: toSigner(issuer, proven), warnings: report.warnings };
}

function toSigner(issuer: string, { proof, certification }: ProvenProof): ProvenSigner {
  return { issuer, certificates: certification && proof.certificates };
}

function firstFailure(report: Report): TrustWeaveError {
  const [{ code, message }] = report.refuse().errors as [Problem];
  return new TrustWeaveError(code, message);
}
