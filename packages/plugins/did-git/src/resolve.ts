import {
  isJsonArray,
  isJsonObject,
  type JsonObject,
  type Limits,
  parseJsonObject,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import type { Resolution } from '@trustweave/did';
import type { Repository } from './git.js';
import { addedTemplate, readHistory, TEMPLATE, wasRemoved } from './history.js';

export const ALIASES = 'did/aliases';
export const ALIAS_TARGET = 'repo.did';
const MAX_ALIASES = 100;

const refusal = (reason: string) => new TrustWeaveError('INVALID_DID_DOCUMENT', reason);

/** Reads committed objects alone. `undefined` means that the commit did not add this repository's template. */
export async function resolveIn(
  repository: Repository,
  commit: string,
  limits: Limits,
): Promise<Resolution | undefined> {
  // The DID's text goes to git on standard input only.
  const [head, known] = await repository.lookUp('commit', ['HEAD', commit]);
  if (!head || known !== commit || !(await addedTemplate(repository, commit, head))) return undefined;
  const { additions, origins, lastChange } = await readHistory(repository, head);
  if (!origins.includes(commit) || (await wasRemoved(repository, commit, head)))
    return { document: null, metadata: { deactivated: true } };
  if (origins.length > 1)
    throw refusal(`${TEMPLATE} is a merge of ${origins.length} that were added apart, so it has no one DID.`);
  await checkAliases(repository, head, commit, additions);
  const template = await repository.git(['cat-file', 'blob', `${head}:${TEMPLATE}`]);
  return { document: render(template, commit, limits), metadata: { versionId: lastChange } };
}

/** An alias is a file that anybody with a commit can write, so it is checked against history and never believed. */
async function checkAliases(
  { git }: Repository,
  head: string,
  commit: string,
  additions: readonly string[],
): Promise<void> {
  const entries = (await git(['ls-tree', '-z', head, '--', `${ALIASES}/`])).split('\0').filter(Boolean);
  if (entries.length > MAX_ALIASES)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `${ALIASES} may hold ${MAX_ALIASES} files.`);
  for (const entry of entries) {
    const [, type, id = ''] = entry.slice(0, entry.indexOf('\t')).split(' ');
    const name = entry.slice(entry.indexOf('\t') + 1 + `${ALIASES}/`.length);
    const isOfTemplate = type === 'blob' && (await git(['cat-file', 'blob', id])).trim() === ALIAS_TARGET;
    if (isOfTemplate && !additions.includes(name))
      throw refusal(`The alias ${quote(name)} points to ${ALIAS_TARGET}, but is not a commit that added it.`);
    if (!isOfTemplate && name === commit) throw refusal(`The alias ${quote(name)} must point to ${ALIAS_TARGET}.`);
  }
}

function render(template: string, commit: string, limits: Limits): JsonObject {
  let document: JsonObject;
  try {
    document = parseJsonObject(template.replace(/^\uFEFF/, '').replaceAll('$commit', commit), TEMPLATE, limits);
  } catch (cause) {
    const error = toTrustWeaveError(cause);
    throw error.code === 'INVALID_INPUT' ? refusal(error.message) : error;
  }
  if (!isJsonArray(document.service)) return document;
  // The method's own examples leave out the ids that DID Core went on to require.
  const service = document.service.map((entry, at) =>
    isJsonObject(entry) ? { id: `#service-${at + 1}`, ...entry } : entry,
  );
  return { ...document, service };
}
