import { attempt, toTrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import type { Check, Credential, PresentationResult, VerificationResult } from 'trustweave';
import { asUsage, EXIT, exitCodeOf, UsageError } from '../exit.js';
import { readBytes } from '../files.js';
import { hintsFor } from '../hints.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { readStructure } from '../structure.js';
import type { Terminal } from '../terminal.js';

interface Options {
  readonly at?: string;
  readonly trust?: readonly string[];
  readonly challenge?: string;
  readonly domain?: string;
  readonly key?: readonly string[];
  readonly nameBy?: readonly string[];
  readonly status: boolean;
  readonly strict?: boolean;
}

type Result = VerificationResult | PresentationResult;

const MARKS = { passed: '✓', failed: '✗', skipped: '-' };
const COLOURS = { passed: 'green', failed: 'red', skipped: 'grey' } as const;
const VERDICT_COLOURS = { valid: 'green', invalid: 'red', indeterminate: 'yellow' } as const;

export async function verify(session: Session, options: Options, file: string): Promise<number> {
  const { challenge, domain } = options;
  const at = await asUsage(() => (options.at === undefined ? undefined : toDate(options.at, '--at')));
  const policy = {
    at,
    trustedIssuers: options.trust,
    expectedKeys: options.key,
    contexts: options.nameBy,
    checkStatus: options.status,
    strict: options.strict,
  };
  const settings = await readSettings(session);
  const bytes = await readBytes(session, file, settings.limits);
  // A wrong guess is safe: each of the two calls refuses what is meant for the other.
  const kind = (await attempt(() => readStructure(bytes, settings.limits))).getOrNull()?.kind ?? 'credential';

  const result = await withHome<Result>(session, settings, { access: 'public' }, (tw) =>
    kind === 'presentation'
      ? tw.verifyPresentation(bytes, { ...policy, challenge: challenge ?? null, domain: domain ?? null })
      : tw.verify(bytes, { ...policy, challenge, domain }),
  ).catch(unchecked);

  if (session.flags.json) await session.terminal.json(result);
  else await printReport(session.terminal, kind, result);
  if (!result.valid && isJsonLines(bytes))
    session.terminal.note(
      'hint: This looks like JSON Lines. Verify one line at a time: head -1 FILE | trustweave verify -',
    );
  return EXIT[result.outcome];
}

/** As `issue --csv` prints. */
function isJsonLines(bytes: Uint8Array): boolean {
  return /^[{"].+[}"]\r?\n[{"]/.test(Buffer.from(bytes).toString());
}

/** A home that cannot be opened says nothing about the credential. */
function unchecked(cause: unknown): Result {
  const { code, message } = toTrustWeaveError(cause);
  if (cause instanceof UsageError || exitCodeOf(code) === EXIT.wrongUse) throw cause;
  return { valid: false, outcome: 'indeterminate', checks: [], errors: [{ code, message }], warnings: [] };
}

async function printReport(terminal: Terminal, kind: string, result: Result): Promise<void> {
  async function printChecks(checks: readonly Check[], indent: string): Promise<void> {
    for (const { name, status, code, message } of checks) {
      const isWarned = result.warnings.some((warning) => warning.message === message);
      const detail = message && !isWarned ? `${code ?? status}: ${message}` : status;
      await terminal.line(`${indent}${MARKS[status]} ${name.padEnd(11)} ${detail}`, COLOURS[status]);
    }
  }
  await printChecks(result.checks, '');
  for (const { code, message } of result.errors)
    if (!result.checks.some((check) => check.message === message)) await terminal.line(`✗ ${code}: ${message}`, 'red');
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

function summarise({ format, id, types, issuer, keyId, validFrom, validUntil, subject, subjects }: Credential): object {
  const claims = subjects.length > 1 ? { subjects } : { subject };
  return { format, id, types, issuer, keyId, validFrom, validUntil, ...claims };
}
