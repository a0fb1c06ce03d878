import { copyJson, type Limits, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { type KeyAlgorithm, parsePublicJwk } from '@trustweave/kms';
import { KEY_ALGORITHMS } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { type CreatedDid, type DidServices, describeDid } from './create-did.js';
import { type DidDocument, PROOF_PURPOSES, type ProofPurpose, type Service } from './document.js';
import { purposesOf } from './key-purposes.js';
import type { DidChange, DidMethod, NewKey } from './method.js';
import type { DidResolver } from './resolver.js';
import { absoluteId, parseDid } from './syntax.js';
import { allMethods } from './verification-keys.js';

export interface UpdateDidRequest {
  readonly did: string;
  /** A new key of the key store, or somebody's public JWK. `purposes` defaults to all that the key can serve. */
  readonly addKeys?: readonly {
    readonly algorithm?: KeyAlgorithm;
    readonly publicKey?: object;
    readonly purposes?: readonly ProofPurpose[];
  }[];
  /** DID URLs or fragments. What a removed key signed is no longer valid. */
  readonly removeKeys?: readonly string[];
  readonly addServices?: readonly Service[];
  readonly removeServices?: readonly string[];
  readonly alsoKnownAs?: readonly string[];
}

export const NO_CHANGE: DidChange = {
  addKeys: [],
  demoteKeys: [],
  removeKeys: [],
  addServices: [],
  removeServices: [],
  rotateControl: false,
};

const listOf = <Item extends v.GenericSchema>(item: Item) => v.optional(v.pipe(v.array(item), v.maxLength(64)), []);
const updateSchema = v.strictObject({
  did: v.string(),
  addKeys: listOf(
    v.strictObject({
      algorithm: v.optional(v.picklist(KEY_ALGORITHMS)),
      publicKey: v.optional(v.unknown()),
      purposes: v.optional(v.pipe(v.array(v.picklist(PROOF_PURPOSES)), v.nonEmpty())),
    }),
  ),
  removeKeys: listOf(nonEmptyText),
  addServices: listOf(
    v.looseObject({
      id: nonEmptyText,
      type: v.union([nonEmptyText, v.array(nonEmptyText)]),
      serviceEndpoint: v.nonNullish(v.unknown()),
    }),
  ),
  removeServices: listOf(nonEmptyText),
  alsoKnownAs: v.optional(v.array(nonEmptyText)),
});

/** The method's operation, or an error that says why it has none. */
export function operationOf<Name extends 'update' | 'deactivate'>(
  did: string,
  name: Name,
  resolver: DidResolver,
): Required<DidMethod>[Name] {
  const { method: methodName } = parseDid(did);
  const method = resolver.method(methodName);
  const operation = method[name];
  if (operation) return operation.bind(method) as Required<DidMethod>[Name];
  throw new TrustWeaveError(
    'UNSUPPORTED_OPERATION',
    method.immutable
      ? `A did:${methodName} is made from its keys, so it cannot change. Create a new DID, or use a method such as did:web that outlives a key.`
      : `did:${methodName} cannot ${name} a DID here.`,
  );
}

/** Works out a change from the latest document, applies it and gives the new state. */
export async function changeDid(
  did: string,
  { resolver }: DidServices,
  plan: (document: DidDocument) => Promise<DidChange>,
): Promise<CreatedDid> {
  const update = operationOf(did, 'update', resolver);
  resolver.forget(did);
  const change = await plan((await resolver.resolve(did)).document);
  // A new key stays in the store even if this fails: the change may have landed though its answer was lost.
  await update(parseDid(did), change).finally(() => resolver.forget(did));
  return describeDid(did, resolver);
}

export async function updateDid(input: UpdateDidRequest, services: DidServices, limits: Limits): Promise<CreatedDid> {
  const { did, ...request } = parseInput(updateSchema, input, 'updateDid');
  return changeDid(did, services, async (document) => {
    const removeKeys = existingIds(request.removeKeys, allMethods(document), did, 'key');
    const removeServices = existingIds(request.removeServices, document.service ?? [], did, 'service');
    const addServices = (copyJson(request.addServices, 'The services', limits) as Service[]).map((service) => ({
      ...service,
      id: absoluteId(service.id, did),
    }));
    const addKeys: NewKey[] = [];
    for (const key of request.addKeys) addKeys.push(await newKey(key, services));
    return { ...NO_CHANGE, addKeys, removeKeys, addServices, removeServices, alsoKnownAs: request.alsoKnownAs };
  });
}

export async function deactivateDid(
  input: string | { readonly did: string },
  { resolver }: DidServices,
): Promise<void> {
  const { did } = parseInput(
    v.strictObject({ did: v.string() }),
    typeof input === 'string' ? { did: input } : input,
    'deactivateDid',
  );
  await operationOf(did, 'deactivate', resolver)(parseDid(did)).finally(() => resolver.forget(did));
}

export function existingIds(
  ids: readonly string[],
  entries: readonly { id: string }[],
  did: string,
  what: string,
): string[] {
  const known = entries.map(({ id }) => absoluteId(id, did));
  return ids.map((given) => {
    const id = absoluteId(given, did);
    if (known.includes(id)) return id;
    throw new TrustWeaveError('NOT_FOUND', `${quote(did)} has no ${what} ${quote(given)}.`);
  });
}

async function newKey(
  request: { algorithm?: KeyAlgorithm; publicKey?: unknown; purposes?: readonly ProofPurpose[] },
  { keys, defaults }: DidServices,
): Promise<NewKey> {
  if (request.algorithm && request.publicKey !== undefined)
    throw new TrustWeaveError('INVALID_INPUT', 'Give a key\'s "algorithm" or its "publicKey", not both.');
  const publicKey =
    request.publicKey === undefined
      ? (await keys.generate(request.algorithm ?? defaults.algorithm)).publicKey
      : parsePublicJwk(request.publicKey, '"publicKey"');
  const possible = purposesOf(publicKey);
  const impossible = request.purposes?.find((purpose) => !possible.includes(purpose));
  if (impossible) throw new TrustWeaveError('INVALID_INPUT', `This key cannot serve ${impossible}.`);
  return { publicKey, purposes: request.purposes ?? possible };
}
