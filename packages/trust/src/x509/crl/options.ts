import type { X509Certificate } from 'node:crypto';
import { type Environment, lazy, TrustWeaveError } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import * as v from 'valibot';
import type { ValidPath } from '../validate-chain.js';

export interface CrlOptions {
  /**
   * `true`: each certificate that names a CRL, or whose issuer has one in `crls`, must be shown not to be revoked.
   * `all`: so must every other. Default: `true` with `crls`, and otherwise `false`.
   */
  readonly checkCrls?: boolean | 'all' | undefined;
  /** CRLs that you hold, as PEM or DER. A PEM text may also hold the certificate of a key that only signs CRLs. */
  readonly crls?: readonly (string | Uint8Array)[] | undefined;
}

export const crlEntries: {
  [Name in keyof CrlOptions]-?: v.OptionalSchema<v.GenericSchema<CrlOptions[Name]>, undefined>;
} = {
  checkCrls: v.optional(v.union([v.boolean(), v.literal('all')])),
  crls: v.optional(v.array(v.union([v.string(), v.instance(Uint8Array)]))),
};

/**
 * Throws `UNTRUSTED_ISSUER` for a revoked certificate, and `STATUS_UNAVAILABLE` where that cannot be told. `known` gives
 * the certificates among which the issuer of the path's last one may be.
 */
export type CrlCheck = (
  path: ValidPath,
  time: Date,
  known: () => readonly X509Certificate[] | Promise<readonly X509Certificate[]>,
) => Promise<readonly Warning[]>;

const validation = lazy(() => import('../validate-chain.js'));
const issuers = lazy(() => import('../issuers.js'));

const notChecked = (reason: string): Warning[] => [
  { code: 'CRL_NOT_CHECKED', message: `A certificate names a CRL and may be revoked. ${reason}` },
];

export function createCrlCheck(
  { crls, checkCrls = crls !== undefined }: CrlOptions,
  environment: Pick<Environment, 'clock' | 'http'>,
): CrlCheck {
  const held = (crls ?? []).map((one) => (typeof one === 'string' ? one : Buffer.from(one)));
  const isPem = (one: string | Buffer) => ['X509 CRL', 'CERTIFICATE'].some((label) => one.includes(`BEGIN ${label}-`));
  if (held.some((one) => !isPem(one) && one[0] !== 0x30))
    throw new TrustWeaveError('INVALID_INPUT', 'Each of "crls" must be a CRL as PEM or DER.');
  const revocation = lazy(async () => {
    const { Revocation } = await import('./revocation.js');
    return new Revocation(held, checkCrls === 'all', environment);
  });
  return async (path, time, known) => {
    const { endNamesCrl, isSelfSigned } = await validation();
    if (!checkCrls)
      return path.namesCrl || endNamesCrl(path) ? notChecked('Build with .trust({ x509: { checkCrls: true } }).') : [];
    const isWhole = isSelfSigned(path.certificates.at(-1) as X509Certificate);
    const whole = isWhole ? path : (await issuers()).withIssuers(path, await known());
    if (whole.fields.length > 1) await (await revocation()).check(whole, time);
    return endNamesCrl(whole) ? notChecked('You trust it by itself, and its issuer is not among your roots.') : [];
  };
}
