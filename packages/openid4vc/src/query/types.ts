import { attempt, toList } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import type { Credential } from '@trustweave/credentials';
import { UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import type { Flows } from '../flows/flows.js';
import type { CredentialQuery } from './query.js';

/** Every name by which a query may ask for a credential's type. */
export async function typesOf(flows: Flows, { meta }: CredentialQuery, credential: Credential): Promise<string[]> {
  if (credential.format === 'sd-jwt-vc') return inheritedTypes(flows, credential);
  const known = knownNames(credential);
  const asked = meta && 'type_values' in meta ? meta.type_values.flat() : [];
  if (credential.format === 'mdoc' || asked.every((type) => known.includes(type) || !type.includes(':'))) return known;
  const { engines } = flows.credentials;
  const iris = await attempt(async () => (await engines.operations('vc-ld')).expandTypes?.(credential.document));
  // Under a context that the instance does not trust, a type has no known IRI.
  if (!iris.ok) refusalOrThrow(iris.error);
  return [...known, ...(iris.getOrNull() ?? [])];
}

/** Type Metadata is never fetched: its publisher could make a type extend one that its issuer is not trusted for. */
function inheritedTypes({ settings }: Flows, { types, document }: Credential): string[] {
  const signed = [document.vct, ...toList(document.aka_vcts)];
  const found = new Set(types.filter((type) => signed.includes(type)));
  // A set's loop also visits what is added, once each, so a circle ends.
  for (const type of found)
    for (const metadata of settings.typeMetadata ?? [])
      if (metadata.vct === type && metadata.extends) found.add(metadata.extends);
  return [...found];
}

/** The names as written, and the IRIs that take no context to know. */
function knownNames({ types, document }: Credential): string[] {
  const [, ...contexts] = toList(document['@context']);
  const isUndefined = contexts.length === 1 && contexts[0] === UNDEFINED_TERMS_CONTEXT;
  return types.flatMap((type) => {
    if (type === 'VerifiableCredential') return [type, `https://www.w3.org/2018/credentials#${type}`];
    return isUndefined ? [type, `https://www.w3.org/ns/credentials/undefined-term#${type}`] : [type];
  });
}
