import { limitExceeded, toTrustWeaveError } from '@trustweave/core';
import { checkTrust, hasTrustPolicy } from './check-trust.js';
import type { Examination } from './examination.js';
import type { Certification } from './key-lookup.js';
import { Report } from './report.js';

/** `certification` is the chain that gave the issuer's key, if one did. */
export async function checkStatus(
  examination: Examination,
  format: string,
  certification: Certification | undefined,
): Promise<void> {
  const { opened, policy, services, report, related } = examination;
  const { content } = opened;
  if (content.status.length === 0) return report.skip('status', 'The credential cannot be revoked.');
  if (policy.checkStatus === false)
    return report.waive('status', 'Status was not checked: the credential may be revoked.');
  if (content.status.length > services.limits.maxItems)
    return report.fail('status', limitExceeded('The number of status entries', 'maxItems', services.limits));
  try {
    const { now, skewMs } = policy;
    const origin = { format, issuer: content.issuer, certification, trusts: wouldTrust.bind(undefined, examination) };
    const forLists = certification ? { ...services, ...certification.statusSigners() } : services;
    const { errors, warnings, loaded } = await services.status.check(content, origin, { now, skewMs }, forLists);
    report.warn(...warnings);
    for (const error of errors) report.fail('status', error);
    for (const [url, bytes] of loaded)
      await report.run('status', () => related.check(url, bytes, 'STATUS_UNAVAILABLE'));
    report.pass('status');
  } catch (error) {
    const message = `The status could not be looked up. ${toTrustWeaveError(error).message}`;
    report.fail('status', { code: 'STATUS_UNAVAILABLE', message });
  }
}

/** The trust check of the same credential, had `issuer` signed it. */
async function wouldTrust(
  examination: Examination,
  issuer: string,
  certification: Certification | undefined,
): Promise<boolean | undefined> {
  const { opened, policy, services } = examination;
  // A certified key goes by its signer's name.
  if (issuer !== opened.content.issuer && policy.expectedKeys?.includes(issuer) === false) return false;
  const report = new Report(['trust']);
  const asIssuer = { ...opened, content: { ...opened.content, issuer } };
  await checkTrust({ ...examination, opened: asIssuer, report }, certification);
  if (report.hasFailed) return false;
  return (await hasTrustPolicy(policy, services)) || policy.expectedKeys ? true : undefined;
}
