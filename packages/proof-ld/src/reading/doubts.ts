// Writes the statements out, and says where nothing signed decides how.
import { canonicalJson, isJsonObject, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import { UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import type { ContextStore } from '../context-store.js';
import type { Conversion } from '../conversion.js';
import { idOf, type Root } from '../graph.js';
import { isChecked, SUBJECT } from '../vocabulary.js';
import { checkNames } from './check-names.js';
import { Scope, type Source } from './naming.js';
import type { Layout } from './shape.js';
import { type Node, toTree } from './tree.js';
import { type Favour, Writer } from './write.js';

interface Naming {
  readonly scope: Scope;
  /** The errors of trusted contexts that could not be fetched. */
  readonly missing?: readonly unknown[];
  /** The verifier's own choice, which leaves no doubt. */
  readonly contexts?: readonly Json[];
}

const MOST_WARNINGS = 20;
export const ambiguous = (message: string): Warning => ({ code: 'AMBIGUOUS_CLAIM', message });

export async function writeWithDoubts(
  presented: JsonObject,
  { id, statements }: Root,
  { scope, missing = [], contexts }: Naming,
  conversion: Conversion,
): Promise<Layout & { json: JsonObject; warnings: Warning[]; readsWords: boolean }> {
  const { processor, budget } = conversion;
  const { quads, graphs, contexts: listedAnywhere } = await conversion.read(presented);
  const { sources } = scope;
  const hasReverseTerm = (iri: string) => sources.some(({ context }) => context.iris.has(`^${iri}`));
  const warnings: Warning[] = [];
  let tree = toTree(graphs, id, hasReverseTerm, budget);
  if (statements.get(SUBJECT)?.some((subject) => idOf(subject) === id)) {
    tree = withOwnClaims(tree);
    warnings.push(ambiguous('The credential has the id of its subject, so its types and claims may be of either.'));
  }

  const favour: Favour = contexts
    ? ({ source }) => Number(source === sources[0])
    : asPresented(presented, processor.contexts);
  let written = new Writer(favour);
  let json = written.node(tree, scope, '');
  const doubts = contexts ? [] : [...written.ambiguous].slice(0, MOST_WARNINGS);
  const isListed = isListedIn(listedAnywhere, processor.contexts);
  const listedSources = contexts ? sources : sources.filter(isListed);
  if (listedSources.length < sources.length && (doubts.length > 0 || ![...written.used].every(isListed))) {
    const again = new Writer(favour);
    const asListed = again.node(tree, Scope.of(listedSources), '');
    const lent = [...written.names].filter(
      ([iri, { name, source }]) => !isListed(source) && again.names.get(iri)?.name !== name,
    );
    // A doubt is reported. A context that the document does not list then has no say, unless a name would be lost.
    if (doubts.length > 0 && lent.every(([iri]) => again.names.has(iri))) [written, json] = [again, asListed];
    const spelt = spellingsIn(presented, new Map());
    for (const [iri, { name }] of lent.slice(0, MOST_WARNINGS)) {
      if (written.names.get(iri)?.name !== name) continue;
      if (spelt.has(name) && !spelt.has(iri)) continue;
      warnings.push(
        ambiguous(
          `${quote(iri)} is called ${quote(name)} by a context that the document does not list. Say which you mean with the option "contexts".`,
        ),
      );
    }
  }
  const [unnamed] = written.unnamed;
  // The context that is out of reach may be the one that a presenter took out.
  if (missing.length > 0 && unnamed) throw missing[0];
  if (missing.length > 0)
    warnings.push(ambiguous(`A context that may name these claims is missing. ${(missing[0] as Error).message}`));
  for (const [iri, [name, ...others]] of doubts) {
    const rivals = [...new Set(others)].filter((other) => other !== name).map(quote);
    warnings.push(
      ambiguous(
        `Nothing signed says which context gives ${quote(name)} (${quote(iri)}). Another would ${rivals.length > 0 ? `call it ${rivals.join(' or ')}` : 'read it in another way'}. Say which you mean with the option "contexts".`,
      ),
    );
  }
  for (const { url } of sources.filter((source) => source.fallback === 'spare' && written.used.has(source))) {
    warnings.push(
      ambiguous(
        `Some claims are named by ${quote(url)} only because the document lists it, and that list is not signed. Say that you mean it with the option "contexts".`,
      ),
    );
  }
  if (unnamed) {
    warnings.push({
      code: 'UNPINNED_TERMS',
      message:
        `Terms that no trusted context defines are given as full IRIs, such as ${quote(unnamed)}. To get their short names, ` +
        "review the credential's inline context and pin it: .contexts({ 'urn:any:name': { '@context': inline } }).",
    });
  }

  const used = sources.filter((source) => written.used.has(source));
  const named = contexts ?? used.map(({ url }) => url);
  if (written.entersScope && !written.mixesScopes && doubts.length === 0) {
    const bundled = used.filter(({ isBundled }) => isBundled).map(({ url }) => url);
    const lists = contexts
      ? [[...bundled, ...contexts], contexts]
      : [trustedAmong(listedAnywhere, processor.contexts), named];
    const own = quads.filter(({ predicate }) => written.names.get(predicate.value)?.isOwn);
    await checkNames(json, lists, own, processor);
  }
  return { json, named, warnings, unordered: written.unordered, readsWords: written.readsWords };
}

/** A document's contexts by their URLs, without the inline ones that are not pinned. */
function trustedAmong(listed: readonly Json[], { inlineForms }: ContextStore): Json[] {
  const pinnedAs = (form: string) => [...inlineForms].find(([, pinned]) => pinned === form)?.[0] ?? [];
  return listed.flatMap((entry) => (typeof entry === 'string' ? entry : pinnedAs(canonicalJson(entry))));
}

/** The bundled contexts count as listed, but for that of undefined terms, which could give any name. */
function isListedIn(listed: readonly Json[], { inlineForms }: ContextStore): (source: Source) => boolean {
  const entries: unknown[] = listed.map((entry) => (isJsonObject(entry) ? canonicalJson(entry) : entry));
  return ({ url, isBundled }) =>
    (isBundled && url !== UNDEFINED_TERMS_CONTEXT) || entries.includes(url) || entries.includes(inlineForms.get(url));
}

/** A credential that is its own subject is one node. Its claims are given in both places, so that none is missed. */
function withOwnClaims(root: Node): Node {
  const subject = { id: root.id, types: [], statements: root.statements.filter(([iri]) => !isChecked(iri)) };
  const statements = root.statements.map(([iri, values]): Node['statements'][0] =>
    iri === SUBJECT
      ? [iri, values.map((value) => ('id' in value && value.id === root.id ? subject : value))]
      : [iri, values],
  );
  return { ...root, statements };
}

/** Favours a context that the document lists, then a name that it uses, and of those the one that it lists last. */
function asPresented(presented: JsonObject, { inlineForms }: ContextStore): Favour {
  let spelt: Map<Json | undefined, number> | undefined;
  return ({ term, source }) => {
    spelt ??= spellingsIn(presented, new Map());
    const listedAt = spelt.get(source?.url) ?? spelt.get(inlineForms.get(source?.url)) ?? 0;
    return 2 * Math.sign(listedAt) + (spelt.has(term.name) ? 1 + listedAt / (spelt.size + 1) : 0);
  };
}

/** Every name, text and inline context of a document, with the order in which they first stand. */
function spellingsIn(value: Json | undefined, found: Map<Json | undefined, number>): typeof found {
  const add = (text: string) => found.has(text) || found.set(text, found.size + 1);
  if (typeof value === 'string') add(value);
  if (typeof value !== 'object' || value === null) return found;
  for (const [name, member] of Object.entries(value)) {
    add(name);
    if (name !== '@context') spellingsIn(member, found);
    else for (const entry of toList(member)) add(isJsonObject(entry) ? canonicalJson(entry) : String(entry));
  }
  return found;
}
