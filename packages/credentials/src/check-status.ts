import { limitExceeded, toTrustWeaveError } from '@trustweave/core';
import type { Examination } from './examination.js';

export async function checkStatus({
  opened: { content },
  policy,
  services,
  report,
  related,
}: Examination): Promise<void> {
  if (content.status.length === 0) return report.skip('status', 'The credential cannot be revoked.');
  if (policy.checkStatus === false)
    return report.waive('status', 'Status was not checked: the credential may be revoked.');
  if (content.status.length > services.limits.maxItems)
    return report.fail('status', limitExceeded('The number of status entries', 'maxItems', services.limits));
  try {
    const { now, skewMs } = policy;
    const { errors, warnings, loaded } = await services.status.check(content, { now, skewMs }, services);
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
