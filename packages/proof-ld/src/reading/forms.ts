// The form that a value takes under a term, and how well the term suits it.
import { canonicalJson, type Json } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { XSD_STRING } from '../vocabulary.js';
import type { Literal } from './literal.js';
import type { Candidate, Scope } from './naming.js';
import type { Term } from './terms.js';
import type { Node, Value } from './tree.js';

/** One value of a claim. `key` is its place in a map of languages, ids or types. */
export type Member = { readonly json: Json; readonly key?: string | undefined };

const [CANNOT_HOLD, IN_FULL, IN_SHORT, MADE_FOR_IT] = [0, 1, 2, 3];

export const isReference = (node: Node): node is Node & { id: string } =>
  node.id !== undefined && node.types.length + node.statements.length === 0;

export const forItems = (term: Term): Term => ({
  ...term,
  container: term.container.filter((kind) => kind === '@list'),
});

const isList = (value: Value) => 'list' in value;
const isJson = (value: Value) => 'literal' in value && value.literal.datatype === '@json';
const hasAnother = (all: readonly Value[], value: Value, isAlike: (value: Value) => boolean) =>
  isAlike(value) && all.some((other) => other !== value && isAlike(other));

/** `all` are the values of the claim, this one among them. */
export function candidatesFor(iri: string, value: Value, all: readonly Value[], scope: Scope): Candidate[] {
  // Under these terms an array is one value, so they cannot hold two.
  const isFull = ({ container, type }: Term) =>
    container.includes('@list') ? hasAnother(all, value, isList) : type === '@json' && hasAnother(all, value, isJson);
  const candidates = scope.candidates(iri, false, 'statements' in value ? value.statements : [], (term) =>
    isFull(term) ? CANNOT_HOLD : suitability(term, value, scope),
  );
  const first = 'list' in value ? value.list.find((item) => 'literal' in item && item.literal.language) : value;
  const { language, direction } = first && 'literal' in first ? first.literal : {};
  if (!language && !direction) return candidates;
  // A context's default language holds for its own terms and for those of the others.
  const withDefault = candidates.flatMap(({ term, source, rank: [tier = 0, isWord = 0, , ...rest] }) =>
    term.type || term.language !== undefined || term.container.includes('@language')
      ? []
      : scope.defaulting(language, direction).map((giver) => ({
          iri,
          source: giver,
          term: { ...term, language, direction },
          rank: [tier, isWord, -MADE_FOR_IT - Number(giver === source) / 2, ...rest],
        })),
  );
  return scope.ranked([...candidates, ...withDefault]);
}

function suitability(term: Term, value: Value, scope: Scope): number {
  const { container, type } = term;
  if ('literal' in value && isDeclared(value.literal, term, scope) && !container.includes('@list')) return MADE_FOR_IT;
  if (type === '@json' || (container.includes('@list') && !('list' in value))) return CANNOT_HOLD;
  const isGraph = 'statements' in value && value.statements[0]?.[0] === '@graph';
  if (container.includes('@graph') && !isGraph) return CANNOT_HOLD;
  if ('list' in value) {
    const isShort = value.list.every((item) => suitability({ ...term, container: [] }, item, scope) > IN_FULL);
    return container.includes('@list') ? IN_SHORT + Number(isShort) : IN_FULL;
  }
  if (container.includes('@language')) return IN_FULL;
  if ('literal' in value) return value.literal.plain !== undefined && !type && !term.language ? IN_SHORT : IN_FULL;
  if (isGraph ? !container.includes('@graph') : container.includes('@id') && value.id === undefined) return IN_FULL;
  return isReference(value) && (type === '@id' || type === '@vocab') ? MADE_FOR_IT : IN_SHORT;
}

/** Whether the term itself says what the literal's datatype or language is. */
function isDeclared({ datatype, language, direction }: Literal, term: Term, scope: Scope): boolean {
  const { type = '@none' } = term;
  if (!language && !direction)
    return type === datatype || (!/^@|:\/\//.test(type) && scope.spellings(datatype).includes(type));
  const hasLanguage = (term.language ?? undefined) === language || term.container.includes('@language');
  return hasLanguage && (term.direction ?? undefined) === direction;
}

export function writeLiteral(literal: Literal, term: Term, scope: Scope): Member {
  const { datatype, declared, plain, language, direction } = literal;
  if (isDeclared(literal, term, scope))
    return { json: declared, key: term.container.includes('@language') ? language : undefined };
  if (language || direction)
    return { json: withoutUndefined({ '@value': declared, '@language': language, '@direction': direction }) };
  if (plain === undefined) return { json: { '@value': declared, '@type': datatype } };
  const { type = '@none' } = term;
  const wouldBeCoerced = type !== '@none' && (datatype === XSD_STRING || !type.startsWith('@'));
  return { json: wouldBeCoerced ? { '@value': plain } : plain };
}

/** The same for two terms that write one of `count` values in the same way. */
export function formOf(term: Term, value: Value, count: number, scope: Scope): string {
  const { container, type, nest, index } = term;
  const around = { nest, isList: count === 1 && container.includes('@set') };
  if ('literal' in value) return canonicalJson({ ...around, ...writeLiteral(value.literal, term, scope) });
  const items = 'list' in value && value.list.map((item) => formOf(forItems(term), item, 0, scope));
  const coercion = !('list' in value) && isReference(value) && (type === '@id' || type === '@vocab') && type;
  return canonicalJson({
    ...around,
    index,
    items,
    coercion,
    kinds: container.filter((kind) => kind !== '@set').toSorted(),
  });
}
