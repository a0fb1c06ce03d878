import { type ErrorCode, type JsonObject, quote } from '@trustweave/core';
import type { AnchorRef, Contract } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { readBytes, readCertificates } from '../files.js';
import { hintsFor, reword } from '../hints.js';
import { type Instance, withHome } from '../home.js';
import { unchecked, VERDICT_COLOURS } from '../report.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { timelineOf } from '../timeline.js';
import { totalsOf } from '../totals.js';

interface Options {
  readonly runBy?: string;
  readonly anchors: boolean;
  readonly status: boolean;
  readonly timestampRoot?: readonly string[];
}

interface Verdict {
  readonly valid: boolean;
  readonly outcome: keyof typeof VERDICT_COLOURS;
  readonly errors: readonly { readonly code: ErrorCode; readonly message: string }[];
  /** Where all holds, or all but the anchors that could not be checked. */
  readonly contract?: Contract;
  /** What the chains gave as the time of each transaction. */
  readonly times?: ReadonlyMap<string, string | undefined>;
}

/** A dossier may have this many times `maxBytes`. */
const ROOM = 16;
const keyOf = ({ chainId, txHash }: AnchorRef) => `${chainId} ${txHash}`;

export async function verify(session: Session, options: Options, file: string): Promise<number> {
  const settings = await readSettings(session);
  const { limits } = settings;
  const chains = { ...settings.chains, ...(await readAuthorities(session, options.timestampRoot)) };
  const bytes = await readBytes(session, file, { ...limits, maxBytes: ROOM * limits.maxBytes });
  const verdict: Verdict = await withHome(
    session,
    { ...settings, chains },
    { access: 'public', withChains: options.anchors },
    (tw) => judge(tw, bytes, options),
  ).catch(unchecked);

  const { valid, outcome, errors, contract } = verdict;
  const found = contract && { anchorsChecked: valid && options.anchors, contract, totals: totalsOf(contract) };
  await (session.flags.json
    ? session.terminal.json({ valid, outcome, errors, ...found })
    : print(session, verdict, options));
  return EXIT[outcome];
}

async function readAuthorities(session: Session, given: readonly string[] = []): Promise<Record<string, JsonObject>> {
  const chains: Record<string, { provider: string; roots: string[] }> = {};
  for (const pair of given) {
    const [, chainId, file] = /^([^=]+:[^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!chainId || !file) throw new UsageError(`--timestamp-root takes CHAIN=FILE, not ${quote(pair)}.`);
    chains[chainId] ??= { provider: 'rfc3161', roots: [] };
    chains[chainId].roots.push(await asUsage(() => readCertificates(session, file)));
  }
  return chains;
}

async function judge(tw: Instance, bytes: Uint8Array, { runBy, anchors, status }: Options): Promise<Verdict> {
  const check = (checkAnchors: boolean) =>
    tw.contracts.verifyDossier(bytes, { runBy, checkAnchors, checkStatus: status });
  const whole = await check(anchors);
  if (!anchors || whole.outcome === 'invalid') return whole;
  if (whole.valid) return { ...whole, times: await anchorTimes(tw, whole.contract) };
  const rest = await check(false);
  return rest.valid ? { ...whole, contract: rest.contract } : rest;
}

/** A step's own time is the runner's word. Beside it, the chain's time shows how far it may have been backdated. */
async function anchorTimes(tw: Instance, { anchorRef, credential, history, misses }: Contract) {
  const times = new Map<string, string | undefined>();
  const steps = [...history, ...misses].map(({ receiptAnchor, receipt }) => ({ ref: receiptAnchor, data: receipt }));
  for (const { ref, data } of [{ ref: anchorRef, data: credential }, ...steps]) {
    if (!ref || times.has(keyOf(ref))) continue;
    const found = await tw.blockchains.verify({ ref, data });
    times.set(keyOf(ref), found.valid ? found.anchoredAt?.toISOString() : undefined);
  }
  return times;
}

async function print({ terminal }: Session, verdict: Verdict, { anchors, status }: Options): Promise<void> {
  const { valid, outcome, errors, contract, times } = verdict;
  const describeAnchor = (ref: AnchorRef) => {
    const time = times?.get(keyOf(ref));
    return times ? `checked${time ? `, at ${time}` : ''}` : 'NOT CHECKED';
  };
  for (const line of contract ? timelineOf(contract, describeAnchor) : []) await terminal.line(line);
  for (const { code, message } of errors) await terminal.line(`✗ ${code}: ${reword(message)}`, 'red');
  for (const hint of hintsFor(errors)) terminal.note(hint);
  if (errors.some(({ message }) => message.includes('"runBy"')))
    terminal.note('hint: Name the DID that is agreed to run the contract with --run-by DID.');
  if (contract && !valid)
    terminal.note('hint: Give the chain in config.json or with --timestamp-root, or do without it: --no-anchors.');
  if (contract && !times)
    await terminal.line(
      `The signatures and payouts hold, but the anchors ${anchors ? 'could not be' : 'were not'} checked: the times are the runner's word.`,
      'yellow',
    );
  if (contract && !status) await terminal.line('It was not asked whether the contract has been ended since.', 'yellow');
  await terminal.line(`The dossier is ${outcome}.`, VERDICT_COLOURS[outcome]);
}
