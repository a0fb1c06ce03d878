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

/** Throws `UNTRUSTED_ISSUER` for a revoked certificate, and `STATUS_UNAVAILABLE` where that cannot be told. */
export type CrlCheck = (path: ValidPath, time: Date) => Promise<readonly Warning[]>;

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
  return async (path, time) => {
    if (path.fields.length === 1)
      return path.namesCrl ? notChecked('A signer that you trust by itself is not checked: trust its root.') : [];
    if (!checkCrls) return path.namesCrl ? notChecked('Build with .trust({ x509: { checkCrls: true } }).') : [];
    await (await revocation()).check(path, time);
    return [];
  };
}
