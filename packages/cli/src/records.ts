// What the commands for the register and the audit trail share.
import { userInfo } from 'node:os';
import { quote } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { asUsage, UsageError } from './exit.js';
import type { Session } from './session.js';
import type { Settings } from './settings.js';

export interface QueryFlags {
  readonly claim?: readonly string[];
  readonly from?: string;
  readonly until?: string;
}

/** `cli:` and the name given, or else that of the account. */
export function actorOf({ flags, io }: Session): string {
  const given = flags.actor ?? io.env.TRUSTWEAVE_ACTOR;
  try {
    return `cli:${given || userInfo().username}`;
  } catch {
    // A container may run under a number that has no account.
    return `cli:${process.getuid?.() ?? 'unknown'}`;
  }
}

/** The settings, with more claims to index. */
export function withIndex(settings: Settings, more: readonly string[] = []): Settings {
  if (!settings.issued && more.length > 0)
    throw new UsageError('--index needs the register, which config.json turns off.');
  if (!settings.issued) return settings;
  return { ...settings, issued: { index: [...new Set([...(settings.issued.index ?? []), ...more])] } };
}

export function checkIsOn(settings: Settings, part: 'issued' | 'audit'): Settings {
  if (!settings[part]) throw new UsageError(`config.json has "${part}": false, so this home keeps none.`);
  return settings;
}

export function toQuery<Flags extends QueryFlags>({ claim, from, until, ...rest }: Flags): Promise<object> {
  return asUsage(() => ({
    ...rest,
    ...(claim && { claim: toClaims(claim) }),
    ...(from && { from: toDate(from, '--from') }),
    ...(until && { until: toDate(until, '--until') }),
  }));
}

function toClaims(flags: readonly string[]): Record<string, string> {
  const claims = new Map<string, string>();
  for (const flag of flags) {
    const [, name, value] = /^([^=]+)=(.*\S.*)$/s.exec(flag) ?? [];
    if (!name || !value) throw new UsageError('--claim takes NAME=VALUE, such as email=ada@example.org.');
    if (claims.has(name)) throw new UsageError(`--claim names ${quote(name)} twice.`);
    claims.set(name, value);
  }
  return Object.fromEntries(claims);
}

export async function printPage<Item>(
  { terminal, flags }: Session,
  { items, nextCursor }: { readonly items: readonly Item[]; readonly nextCursor: string | undefined },
  toCells: (item: Item) => readonly (string | number | undefined)[],
): Promise<void> {
  if (flags.json) return terminal.json({ items, nextCursor: nextCursor ?? null });
  for (const item of items) await terminal.line(toCells(item).filter(Boolean).join('  '));
  if (items.length === 0) terminal.note('Nothing matches.');
  if (nextCursor) terminal.note(`There is more: add --cursor ${nextCursor}`);
}
