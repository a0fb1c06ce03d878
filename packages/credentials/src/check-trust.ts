import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Examination } from './examination.js';
import type { CredentialServices } from './services.js';
import type { Policy } from './verify-options.js';

export async function hasTrustPolicy(policy: Policy, { trustRegistry }: CredentialServices): Promise<boolean> {
  return policy.trustedIssuers !== undefined || (policy.trustRegistry ?? trustRegistry.isInForce());
}

export async function checkTrust({ opened, policy, services, report }: Examination): Promise<void> {
  const { issuer, types } = opened.content;
  const { trustedIssuers, at, skewMs } = policy;
  try {
    if (!(await hasTrustPolicy(policy, services))) {
      const message = 'Any issuer is accepted. Pass "trustedIssuers", or add a trust anchor, to name those you trust.';
      return report.waive('trust', message, 'NO_TRUST_POLICY');
    }
    if (!trustedIssuers)
      await services.trustRegistry.check({ issuer, types, at, clockSkew: skewMs / 1000 }, report.warn.bind(report));
    else if (!trustedIssuers.includes(issuer)) {
      throw new TrustWeaveError('UNTRUSTED_ISSUER', `The issuer ${quote(issuer)} is not trusted.`);
    }
    report.pass('trust');
  } catch (error) {
    report.fail('trust', toTrustWeaveError(error));
  }
}
