// The result of one verification, as a person reads it.
import { toTrustWeaveError } from '@trustweave/core';
import type { Check, Credential, PresentationResult, VerificationResult } from 'trustweave';
import { EXIT, exitCodeOf, UsageError } from './exit.js';
import { hintsFor, reword } from './hints.js';
import type { Terminal } from './terminal.js';

export type Result = VerificationResult | PresentationResult;

const MARKS = { passed: '✓', failed: '✗', skipped: '-' };
const COLOURS = { passed: 'green', failed: 'red', skipped: 'grey' } as const;
export const VERDICT_COLOURS = { valid: 'green', invalid: 'red', indeterminate: 'yellow' } as const;

export async function printReport(terminal: Terminal, kind: string, result: Result): Promise<void> {
  async function printChecks(checks: readonly Check[], indent: string): Promise<void> {
    for (const { name, status, code, message } of checks) {
      const isWarned = result.warnings.some((warning) => warning.message === message);
      const detail = message && !isWarned ? `${code ?? status}: ${reword(message)}` : status;
      await terminal.line(`${indent}${MARKS[status]} ${name.padEnd(11)} ${detail}`, COLOURS[status]);
    }
  }
  await printChecks(result.checks, '');
  for (const { code, message } of result.errors)
    if (!result.checks.some((check) => check.message === message))
      await terminal.line(`✗ ${code}: ${reword(message)}`, 'red');
  for (const [index, { checks }] of ('credentialReports' in result ? result.credentialReports : []).entries()) {
    await terminal.line(`  Credential ${index + 1}`);
    await printChecks(checks, '  ');
  }
  for (const { message } of result.warnings) terminal.note(`warning: ${message}`, 'yellow');
  for (const hint of hintsFor([...result.errors, ...result.warnings])) terminal.note(hint);
  await terminal.line('');
  await terminal.line(`The ${kind} is ${result.outcome}.`, VERDICT_COLOURS[result.outcome]);
  if (!result.valid) return;
  await terminal.json(
    'holder' in result
      ? { holder: result.holder, credentials: result.credentials.map(summarise) }
      : summarise(result.credential),
  );
}

/** A home that cannot be opened says nothing about the input. */
export function unchecked(cause: unknown): Result {
  const { code, message } = toTrustWeaveError(cause);
  if (cause instanceof UsageError || exitCodeOf(code) === EXIT.wrongUse) throw cause;
  return { valid: false, outcome: 'indeterminate', checks: [], errors: [{ code, message }], warnings: [] };
}

function summarise({ format, id, types, issuer, keyId, validFrom, validUntil, subject, subjects }: Credential): object {
  const claims = subjects.length > 1 ? { subjects } : { subject };
  return { format, id, types, issuer, keyId, validFrom, validUntil, ...claims };
}
