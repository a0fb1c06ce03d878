import { mapConcurrently, quote, TrustWeaveError } from '@trustweave/core';
import type { Repository } from './git.js';

export const TEMPLATE = 'did/repo.did';
const MAX_CHANGES = 1000;

export interface History {
  /** Every commit that added the template, also one whose template was removed later. */
  readonly additions: readonly string[];
  /** Those from which the present template descends without a break. More than one after a merge of two. */
  readonly origins: readonly string[];
  readonly lastChange: string | undefined;
}

/** Whether the commit is in the history of `head`, and has a template that none of its parents has. */
export async function addedTemplate({ git }: Repository, commit: string, head: string): Promise<boolean> {
  if (await git(['rev-list', '--max-count=1', `${head}..${commit}`, '--'])) return false;
  const changes = await git([
    'diff-tree',
    '--root',
    '-c',
    '-r',
    '--no-commit-id',
    '--name-status',
    commit,
    '--',
    TEMPLATE,
  ]);
  return changes.split('\n').some((line) => line.replace(/^A+\t/, '') === TEMPLATE);
}

/** Whether any commit from `origin` to `head` dropped the template. Every side of a merge counts, so that is final. */
export async function wasRemoved({ git }: Repository, origin: string, head: string): Promise<boolean> {
  const commits = await git(['rev-list', '--full-history', '--ancestry-path', `${origin}..${head}`, '--', TEMPLATE]);
  const removals = ['diff-tree', '--stdin', '-m', '-r', '--no-commit-id', '--name-only', '--diff-filter=DT'];
  return commits !== '' && (await git([...removals, '--', TEMPLATE], { input: `${commits}\n` })) !== '';
}

/** The history of the template as git simplifies it: at a merge, only the sides that it came from. */
export async function readHistory({ git, path }: Repository, head: string): Promise<History> {
  const listed = await git([
    'rev-list',
    '--topo-order',
    '--parents',
    `--max-count=${MAX_CHANGES + 1}`,
    head,
    '--',
    TEMPLATE,
  ]);
  const changes = listed
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' ') as [string, ...string[]]);
  if (changes.length > MAX_CHANGES)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `${TEMPLATE} of ${quote(path)} has more than ${MAX_CHANGES} changes.`);
  // Trees are asked, not blobs: a partial clone lacks old blobs, and an edit would pass for the addition.
  const entries = await mapConcurrently(changes, ([commit]) => git(['ls-tree', commit, '--', TEMPLATE]));
  const holding = changes.filter((_, at) => entries[at]?.split(' ')[1] === 'blob');
  const holds = new Set(holding.map(([commit]) => commit));
  const additions = holding
    .filter(([, ...parents]) => !parents.some((parent) => holds.has(parent)))
    .map(([commit]) => commit);

  const lastChange = changes[0]?.[0];
  const unbroken = new Set([lastChange]);
  for (const [commit, ...parents] of holding)
    if (unbroken.has(commit)) for (const parent of parents) unbroken.add(parent);
  return { additions, origins: additions.filter((commit) => unbroken.has(commit)), lastChange };
}
