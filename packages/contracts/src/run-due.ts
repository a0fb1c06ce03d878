// All that time has made due: expiries, missed deadlines, and the occurrences of schedules that need no data.
import { attempt, parseInput } from '@trustweave/core';
import * as v from 'valibot';
import { checkEnforceable } from './binding.js';
import type { Change, DueResult, Failure, Outcome } from './contract.js';
import { decide } from './decide.js';
import type { Stored } from './history.js';
import { lapseAt, nextDue, nextUnattended } from './progress.js';
import type { ContractServices } from './services.js';
import { advance } from './store.js';
import { SCHEMA, type Tables } from './tables.js';
import { lastStepOf } from './view.js';

const PAGE = 100;
const MOST_FAILURES = 100;
const optionsSchema = v.strictObject({ limit: v.nullish(v.pipe(v.number(), v.integer(), v.minValue(1)), 100_000) });

export async function runDue(services: ContractServices, options: unknown): Promise<DueResult> {
  const { limit } = parseInput(optionsSchema, options ?? {}, 'runDue');
  const db = await services.storage.open<Tables>(SCHEMA);
  const now = services.credentials.clock();
  const [outcomes, failures]: [Outcome[], Failure[]] = [[], []];
  const hasRoom = () => outcomes.length < limit;
  // Going on from the last row, so that a contract that fails does not hold up those behind it.
  let last = { due_at: Number.MIN_SAFE_INTEGER, contract: '' };
  for (;;) {
    const { due_at, contract } = last;
    const page = await attempt(() =>
      db
        .selectFrom('tw_contract_due')
        .selectAll()
        .where('due_at', '>=', due_at)
        .where('due_at', '<=', now.getTime())
        .where((is) => is('due_at', '>', due_at).or('contract', '>', contract))
        .orderBy('due_at')
        .orderBy('contract')
        .limit(PAGE)
        .execute(),
    );
    // Outcomes that are already recorded must reach the caller.
    if (!page.ok && outcomes.length > 0) return { outcomes, failures, hasMore: true };
    for (const row of page.getOrThrow()) {
      if (!hasRoom()) return { outcomes, failures, hasMore: true };
      last = row;
      const ran = await attempt(() => runContract(services, row, now, outcomes, hasRoom));
      if (!ran.ok && failures.length < MOST_FAILURES)
        failures.push({ id: row.contract, code: ran.error.code, message: ran.error.message });
      if (ran.getOrNull() === 'cut short') return { outcomes, failures, hasMore: true };
    }
    if (page.getOrThrow().length < PAGE) return { outcomes, failures, hasMore: false };
  }
}

async function runContract(
  services: ContractServices,
  { contract, due_at }: Tables['tw_contract_due'],
  now: Date,
  outcomes: Outcome[],
  hasRoom: () => boolean,
): Promise<'done' | 'cut short'> {
  for (;;) {
    const stored = await advance(services, contract, (current) => dueChange(services, current, now));
    const next = nextDue(stored);
    if (stored.isChanged) outcomes.push(...lastStepOf(stored).outcomes);
    else if (due_at === 0) await noteNextDue(services, contract, next);
    if (!stored.isChanged || next === undefined || next > now.getTime()) return 'done';
    if (!hasRoom()) return 'cut short';
  }
}

async function dueChange(services: ContractServices, stored: Stored, until: Date): Promise<Change | undefined> {
  const isOccurrenceDue = (nextUnattended(stored) ?? Number.NaN) <= until.getTime();
  if (!isOccurrenceDue && !lapseAt(stored, until)) return undefined;
  await checkEnforceable(services, stored);
  const at = services.credentials.clock();
  const trigger = { data: undefined, approvals: [], until: until < at ? until : at };
  return lapseAt(stored, at) ?? (await decide(services, stored, trigger, { at, checkStatus: true })).change;
}

/** For a contract from before the index. Any step since has written its row anew, and then this changes nothing. */
async function noteNextDue({ storage }: ContractServices, contract: string, due_at: number | undefined): Promise<void> {
  const db = await storage.open<Tables>(SCHEMA);
  if (due_at === undefined)
    await db.deleteFrom('tw_contract_due').where('contract', '=', contract).where('due_at', '=', 0).execute();
  else
    await db
      .updateTable('tw_contract_due')
      .set({ due_at })
      .where('contract', '=', contract)
      .where('due_at', '=', 0)
      .execute();
}
