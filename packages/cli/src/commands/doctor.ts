import { attempt, canonicalJson, mapConcurrently, type Result, TrustWeaveError } from '@trustweave/core';
import { isLoopback } from '@trustweave/core/internal';
import { parseDid, webFolderOf } from '@trustweave/did';
import { partsOf } from 'trustweave/internal';
import { EXIT } from '../exit.js';
import { hintsFor } from '../hints.js';
import { type Instance, withHome } from '../home.js';
import { didsOfHome, isDeactivated } from '../own-dids.js';
import type { Session } from '../session.js';
import { readSettings, type Settings } from '../settings.js';

interface Finding {
  readonly status: 'passed' | 'warning' | 'failed';
  readonly subject: string;
  readonly code?: string;
  readonly message: string;
}

/** Of DIDs, and of lists. */
const MOST_CHECKED = 10_000;
const MARKS = { passed: ['✓', 'green'], warning: ['!', 'yellow'], failed: ['✗', 'red'] } as const;

export async function doctor(session: Session): Promise<number> {
  const { terminal, flags } = session;
  const settings = await readSettings(session);
  // What an instance finds in its database, it does not fetch.
  const outside = { ...settings, storage: { url: 'sqlite::memory:' }, trust: undefined, issuerKeys: undefined };
  const checks = await withHome(session, settings, { access: 'stored' }, (own) =>
    withHome(session, outside, { access: 'public' }, (stranger) => examine(own, stranger, settings)),
  );
  const failed = checks.filter(({ status }) => status === 'failed');
  if (flags.json) await terminal.json({ ok: failed.length === 0, checks });
  else {
    for (const { status, subject, message } of checks)
      await terminal.line(`${MARKS[status][0]} ${subject}: ${message}`, MARKS[status][1]);
    await terminal.line(failed.length > 0 ? `${failed.length} of ${checks.length} checks failed.` : 'No check failed.');
    for (const hint of hintsFor(failed.map(({ code = '', message }) => ({ code, message })))) terminal.note(hint);
  }
  return failed.length > 0 ? EXIT.invalid : EXIT.valid;
}

async function examine(own: Instance, stranger: Instance, settings: Settings): Promise<Finding[]> {
  const { status } = partsOf(own);
  const dids = (await didsOfHome(own, MOST_CHECKED)).map(({ did }) => did);
  const lists = await status.own(MOST_CHECKED);
  const ofDids = await mapConcurrently(dids, (did) => checkDid(own, stranger, did));
  const ofLists = await mapConcurrently(lists, async ({ id, url, issuer, used }): Promise<Finding[]> => {
    if ((used === 0 && url.startsWith('urn:')) || (await isDeactivated(own, issuer))) return [];
    const message = `Its ${used} credentials were issued with no public URL, so nobody else can check them. Issue them again.`;
    if (url.startsWith('urn:')) return [{ status: 'failed', subject: url, code: 'STATUS_UNAVAILABLE', message }];
    const checked = await attempt(() => status.checkPublished(id, partsOf(stranger).credentials));
    return [toFinding(url, checked, 'It is published, signed and up to date.')];
  });

  const urls = lists.map(({ url }) => url);
  const warnings = [...doubts(status.baseUrl(), dids, urls, settings)];
  return [
    ...ofDids,
    ...ofLists.flat(),
    ...warnings.map(([subject, message]): Finding => ({ status: 'warning', subject, message })),
  ];
}

/** What the checks could not show, each with its subject. */
function* doubts(
  baseUrl: string | undefined,
  dids: readonly string[],
  lists: readonly string[],
  { http }: Settings,
): Generator<[string, string]> {
  if (baseUrl === undefined)
    yield ['status', 'Lists have no address. Set "server.publicUrl" in config.json before you issue for others.'];
  else if (!lists.some((url) => url.startsWith(`${baseUrl}/`)))
    yield [baseUrl, 'No list is there yet. Run this again after the first revocable credential.'];
  if (dids.length === 0) yield ['DIDs', 'The home lists none.'];
  if (Math.max(dids.length, lists.length) === MOST_CHECKED)
    yield ['home', `Only ${MOST_CHECKED} DIDs and as many lists were checked.`];

  // The checks go through the home's `allowHosts`, which a stranger lacks.
  const allowed = (http as { allowHosts: string[] }).allowHosts.map((host) => host.toLowerCase().replace(/:\d+$/, ''));
  const addresses = [
    ...dids.flatMap((did) => (did.startsWith('did:web:') ? [webFolderOf(parseDid(did).id)] : [])),
    ...[baseUrl ?? '', ...lists].filter((url) => url.startsWith('http')),
  ];
  for (const host of new Set(addresses.map((address) => new URL(address).hostname)))
    if (isLoopback(host) || allowed.includes(host))
      yield [host, 'Only a verifier that allows this host can be sure to reach it.'];
}

async function checkDid(own: Instance, stranger: Instance, did: string): Promise<Finding> {
  const [held, seen] = await Promise.all([own.resolveDid(did), stranger.resolveDid(did)]);
  const isOver = !held.ok && held.error.code === 'DID_DEACTIVATED';
  const checked = await attempt(() => {
    if (isOver && !seen.ok && ['DID_DEACTIVATED', 'DID_NOT_FOUND'].includes(seen.error.code)) return;
    const { document } = seen.getOrThrow();
    if (isOver) throw new TrustWeaveError('CONFLICT', 'It is deactivated, but its document is still published.');
    if (canonicalJson(document) !== canonicalJson(held.getOrThrow().document))
      throw new TrustWeaveError(
        'CONFLICT',
        `The published document is not the home's. Publish that of "trustweave did resolve".`,
      );
  });
  return toFinding(
    did,
    checked,
    isOver ? 'It is deactivated, also for others.' : 'Others resolve it as the home does.',
  );
}

function toFinding(subject: string, checked: Result<void>, message: string): Finding {
  return checked.ok
    ? { status: 'passed', subject, message }
    : { status: 'failed', subject, code: checked.error.code, message: checked.error.message };
}
