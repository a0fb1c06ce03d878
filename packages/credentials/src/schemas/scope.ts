// Schemas in use describe either a whole credential or only its subject, and do not say which.
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { CredentialContent } from '../credential.js';
import { BASE_CONTEXTS } from '../data-model.js';

export interface Target {
  /** A JSON Pointer to the value, in the W3C form of the credential. */
  readonly path: string;
  readonly value: Json;
}

const COMMON = ['id', 'type', 'name', 'description'];
const OF_CREDENTIAL = [
  ...['issuer', 'validFrom', 'validUntil', 'issuanceDate', 'expirationDate', 'credentialStatus', 'credentialSchema'],
  ...['evidence', 'termsOfUse', 'refreshService', 'relatedResource', 'proof'],
];

/** The properties that a schema names at its top level, through references and combinations. */
export function topLevelNames(url: string, documents: ReadonlyMap<string, JsonObject>): Set<string> {
  const names = new Set<string>();
  const seen = new Set<JsonObject>();
  const resources = new Map(documents);
  const resolve = (reference: string, base: string) => URL.parse(reference, base)?.href ?? reference;
  const baseOf = ({ $id }: JsonObject, base: string) =>
    typeof $id === 'string' ? resolve($id, base).replace(/#.*/, '') : base;

  function index(node: Json | undefined, outer: string): void {
    if (typeof node !== 'object' || node === null) return;
    const base = isJsonObject(node) ? baseOf(node, outer) : outer;
    if (isJsonObject(node)) {
      if (typeof node.$id === 'string') resources.set(resolve(node.$id, outer).replace(/#$/, ''), node);
      if (typeof node.$anchor === 'string') resources.set(`${base}#${node.$anchor}`, node);
    }
    for (const child of Object.values(node)) index(child, base);
  }

  function follow(reference: string): void {
    const [base = '', fragment = ''] = reference.split('#');
    const resource = resources.get(base);
    let node: Json | undefined = resources.get(reference);
    if (node === undefined) {
      node = resource;
      for (const step of decodeURIComponent(fragment).split('/').slice(1))
        node = (node as JsonObject | undefined)?.[step.replaceAll('~1', '/').replaceAll('~0', '~')];
    }
    visit(node, resource && resource !== node ? baseOf(resource, base) : base);
  }

  function visit(node: Json | undefined, outer: string): void {
    if (!isJsonObject(node) || seen.has(node)) return;
    seen.add(node);
    const base = baseOf(node, outer);
    for (const name of Object.keys(node.properties ?? {})) names.add(name);
    for (const name of toList(node.required)) names.add(String(name));
    if (typeof node.$ref === 'string') follow(resolve(node.$ref, base));
    for (const keyword of ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'])
      for (const part of toList(node[keyword])) visit(part, base);
  }

  for (const [address, document] of documents) index(document, address);
  follow(url);
  return names;
}

export function targetsOf(content: CredentialContent, names: ReadonlySet<string>): Target[] {
  const isFlat = content.document.vct !== undefined && content.document.iss !== undefined;
  if (isFlat && (names.has('vct') || names.has('iss'))) return [{ path: '', value: content.document }];
  const isWhole =
    names.has('credentialSubject') ||
    names.has('@context') ||
    (OF_CREDENTIAL.some((name) => names.has(name)) &&
      [...names].every((name) => OF_CREDENTIAL.includes(name) || COMMON.includes(name)));
  if (isWhole) return [{ path: '', value: isFlat ? w3cFormOf(content) : content.document }];
  return content.subjects.map((subject, index) => {
    const { id: _id, ...claims } = subject;
    return { path: subjectPath(content, index), value: names.has('id') ? subject : claims };
  });
}

export function subjectPath({ subjects }: CredentialContent, index: number): string {
  return subjects.length > 1 ? `/credentialSubject/${index}` : '/credentialSubject';
}

function w3cFormOf({ id, types, issuer, subjects, validFrom, validUntil, document }: CredentialContent): JsonObject {
  return withoutUndefined({
    '@context': [BASE_CONTEXTS['2.0']],
    id,
    type: types,
    issuer,
    validFrom: validFrom?.toISOString(),
    validUntil: validUntil?.toISOString(),
    credentialSubject: subjects[0],
    credentialSchema: document.credentialSchema,
    credentialStatus: document.credentialStatus,
  });
}
