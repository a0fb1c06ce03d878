import { type ErrorCode, toTrustWeaveError } from '@trustweave/core';

export type CheckName =
  | 'format'
  | 'proof'
  | 'issuer'
  | 'validity'
  | 'status'
  | 'schema'
  | 'trust'
  | 'holder'
  | 'challenge'
  | 'domain'
  | 'credentials';

export interface Check {
  readonly name: CheckName;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** Why it failed. */
  readonly code?: ErrorCode;
  /** Why it failed or was skipped. */
  readonly message?: string;
}

export interface Problem {
  readonly code: ErrorCode;
  readonly message: string;
  /** For a schema violation, a JSON Pointer such as `/credentialSubject/age`. */
  readonly path?: string | undefined;
}

export type WarningCode =
  | 'NO_TRUST_POLICY'
  | 'CHECK_WAIVED'
  | 'UNPINNED_TERMS'
  | 'UNSIGNED_ORDER'
  | 'AMBIGUOUS_CLAIM'
  | 'NONCONFORMING'
  | 'PROOF_IGNORED'
  | 'NO_CREDENTIALS'
  | 'DID_MAY_BE_STALE'
  | 'CRL_NOT_CHECKED'
  | 'STATUS_MESSAGE';

export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

/** For a departure from a specification that cannot change what was signed, by whom, or what kind of token it is. */
export function nonconforming(departure: string): Warning {
  return { code: 'NONCONFORMING', message: `${departure}.` };
}

/** What a strict verifier does not accept. */
function isDoubt(warning: Warning): warning is Warning & Problem {
  return warning.code === 'AMBIGUOUS_CLAIM' || warning.code === 'NONCONFORMING';
}

/** The doubts about a document that a verdict rests on, such as a status list, as warnings of that verdict. */
export function doubtsAbout(what: string, warnings: readonly Warning[]): Warning[] {
  return warnings.filter(isDoubt).map(({ code, message }) => ({ code, message: `${what}: ${message}` }));
}

export interface Findings {
  readonly checks: readonly Check[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Warning[];
}

export interface Accepted extends Findings {
  readonly valid: true;
  readonly outcome: 'valid';
}

export interface Refused extends Findings {
  readonly valid: false;
  /** `indeterminate` means that it could not be checked, and another try or another set-up may tell. */
  readonly outcome: 'invalid' | 'indeterminate';
}

/** The codes that show the input itself to be bad. Any other failure leaves the question open. */
const CONCLUSIVE = new Set<ErrorCode>([
  'INVALID_INPUT',
  'UNSUPPORTED_FORMAT',
  'INVALID_PROOF',
  'ISSUER_MISMATCH',
  'UNTRUSTED_ISSUER',
  'EXPIRED',
  'NOT_YET_VALID',
  'REVOKED',
  'SUSPENDED',
  'SCHEMA_VIOLATION',
  'NONCONFORMING',
  'HOLDER_MISMATCH',
  'CHALLENGE_MISMATCH',
  'DOMAIN_MISMATCH',
  'INVALID_DID',
  'INVALID_DID_DOCUMENT',
  'DID_NOT_FOUND',
  'DID_DEACTIVATED',
]);

const CHECK_OF_CODE: Partial<Record<ErrorCode, CheckName>> = {
  INVALID_PROOF: 'proof',
  UNSUPPORTED_SUITE: 'proof',
  ISSUER_MISMATCH: 'issuer',
  HOLDER_MISMATCH: 'holder',
};

/** Collects the checks of one verification. It accepts only when each has passed or was skipped for a reason. */
export class Report {
  readonly #names: readonly CheckName[];
  readonly #checks = new Map<CheckName, Check>();
  readonly #errors: Problem[] = [];
  readonly #warnings: Warning[] = [];

  constructor(names: readonly CheckName[]) {
    this.#names = names;
  }

  get hasFailed(): boolean {
    return this.#errors.length > 0;
  }

  get warnings(): readonly Warning[] {
    return this.#warnings;
  }

  hasFailedCheck(name: CheckName): boolean {
    return this.#checks.get(name)?.status === 'failed';
  }

  /** Runs a check, which fails by throwing. Gives its value, or `undefined` when it failed. */
  async run<T>(name: CheckName, check: () => T | Promise<T>): Promise<T | undefined> {
    try {
      const value = await check();
      this.pass(name);
      return value;
    } catch (error) {
      this.fail(name, toTrustWeaveError(error));
      return undefined;
    }
  }

  pass(name: CheckName): void {
    if (!this.#checks.has(name)) this.#checks.set(name, { name, status: 'passed' });
  }

  skip(name: CheckName, message: string): void {
    if (!this.#checks.has(name)) this.#checks.set(name, { name, status: 'skipped', message });
  }

  /** Skips a check that the caller turned off, and warns of it. */
  waive(name: CheckName, message: string, code: WarningCode = 'CHECK_WAIVED'): void {
    this.skip(name, message);
    this.warn({ code, message });
  }

  fail(name: CheckName, { code, message, path }: Problem): void {
    this.#errors.push(path === undefined ? { code, message } : { code, message, path });
    if (this.#checks.get(name)?.status !== 'failed') this.#checks.set(name, { name, status: 'failed', code, message });
  }

  warn(...warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      if (!this.#warnings.some(({ message }) => message === warning.message)) this.#warnings.push(warning);
    }
  }

  /** Turns each warning that a strict verifier does not accept into a failure. */
  failOnDoubt(): void {
    for (const doubt of this.#warnings.filter(isDoubt)) this.fail('format', doubt);
  }

  /** Reports a failure to parse under the check that it concerns. */
  failToRead(cause: unknown): void {
    const error = toTrustWeaveError(cause);
    const name = CHECK_OF_CODE[error.code];
    this.fail(name && this.#names.includes(name) ? name : 'format', error);
  }

  /** Hands out `accepted` only with a verdict of valid. */
  conclude<T extends object>(accepted: T): (Accepted & T) | Refused {
    if (this.hasFailed || this.#names.some((name) => !this.#checks.has(name))) return this.refuse();
    return { valid: true, outcome: 'valid', ...accepted, ...this.#findings() };
  }

  refuse(): Refused {
    if (!this.hasFailed)
      this.fail('format', { code: 'INTERNAL_ERROR', message: 'Verification ended before every check had run.' });
    const outcome = this.#errors.some(({ code }) => CONCLUSIVE.has(code)) ? 'invalid' : 'indeterminate';
    return { valid: false, outcome, ...this.#findings() };
  }

  #findings(): Findings {
    const checks = this.#names.map(
      (name): Check => this.#checks.get(name) ?? { name, status: 'skipped', message: 'An earlier check failed.' },
    );
    return { checks, errors: this.#errors, warnings: this.#warnings };
  }
}
