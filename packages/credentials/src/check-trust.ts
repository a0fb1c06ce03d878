import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Examination } from './examination.js';
import type { Certification } from './key-lookup.js';
import type { CredentialServices } from './services.js';
import type { Policy } from './verify-options.js';

export async function hasTrustPolicy(policy: Policy, { trustRegistry }: CredentialServices): Promise<boolean> {
  if (policy.trustedIssuers || policy.trustedRoots) return true;
  return policy.trustRegistry ?? trustRegistry.isInForce();
}

/** `proven` is the chain that gave the issuer's key, if one did. Gives it as the policy has accepted it. */
export async function checkTrust(
  { opened, policy, services, report }: Examination,
  proven: Certification | undefined,
): Promise<Certification | undefined> {
  const { issuer, types } = opened.content;
  const { trustedIssuers, trustedRoots, at, skewMs } = policy;
  try {
    // With or without a policy, a root vouches only for its own types.
    let certification = await proven?.narrow({ types });
    if (trustedRoots && !certification) {
      const message = `The issuer ${quote(issuer)} did not sign under a certificate, as "trustedRoots" demands.`;
      throw new TrustWeaveError('UNTRUSTED_ISSUER', message);
    }
    if (trustedIssuers && !trustedIssuers.includes(issuer))
      throw new TrustWeaveError('UNTRUSTED_ISSUER', `The issuer ${quote(issuer)} is not trusted.`);
    if (!(await hasTrustPolicy(policy, services))) {
      const message = certification
        ? 'Any signer under your roots is accepted. Pass "trustedRoots" or "trustedIssuers" to name those you trust.'
        : 'Any issuer is accepted. Pass "trustedIssuers", or add a trust anchor, to name those you trust.';
      report.waive('trust', message, 'NO_TRUST_POLICY');
    } else if (!trustedIssuers && !trustedRoots) {
      const query = { issuer, types, at, clockSkew: skewMs / 1000 };
      certification = await services.trustRegistry.check(query, report.warn.bind(report), certification);
    }
    report.warn(...(certification?.warnings ?? []));
    report.pass('trust');
    return certification;
  } catch (error) {
    report.fail('trust', toTrustWeaveError(error));
    return undefined;
  }
}
