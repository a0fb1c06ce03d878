import { parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { KeyAlgorithm, KeyInfo, KeyStore } from '@trustweave/kms';
import { KEY_ALGORITHMS, keyFromSeed, parsePrivateKey } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { type DidDocument, PROOF_PURPOSES, type ProofPurpose } from './document.js';
import type { DidResolver } from './resolver.js';
import { listedKeys } from './verification-keys.js';

/** What the operations on DIDs work with. */
export interface DidServices {
  readonly resolver: DidResolver;
  readonly keys: KeyStore;
  readonly defaults: { readonly method: string; readonly algorithm: KeyAlgorithm };
  /** Notes a new DID, where its key outlives the process. */
  readonly remember?: ((did: string) => Promise<void>) | undefined;
}

export interface CreateDidRequest<Method extends string = string> {
  /** Default: the first method given to the builder, or `key`. */
  readonly method?: Method;
  /** Default: the algorithm given to `.did(…)`, or to `.keys(…)`, or `Ed25519`. */
  readonly algorithm?: KeyAlgorithm;
  /** What the key may be used for, where the method lets one choose. Default: all that it can do. */
  readonly purposes?: readonly ProofPurpose[];
  /** 32 or more secret random bytes, or those in hex. The same seed gives the same key. */
  readonly seed?: Uint8Array | string;
  /** A key to take into the key store: a JWK, or PEM text. */
  readonly privateKey?: string | object;
  /** For the method, such as `{ path: 'users/alice' }` for did:web. */
  readonly options?: object;
}

export interface CreatedDid {
  readonly did: string;
  /** The DID URL of its first key. */
  readonly keyId: string;
  readonly document: DidDocument;
}

/** What the builder takes for a method that makes keys. */
export interface KeyChoice {
  /** Of its new DIDs. Default: the algorithm given to `.keys(…)`. */
  readonly algorithm?: KeyAlgorithm;
}

export const algorithmSchema: v.GenericSchema<KeyAlgorithm | undefined> = v.optional(v.picklist(KEY_ALGORITHMS));
export const keyChoiceSchema: v.GenericSchema<KeyChoice> = v.strictObject({ algorithm: algorithmSchema });

const MAIN_PURPOSES: readonly ProofPurpose[] = ['assertionMethod', 'authentication', 'keyAgreement'];

const object = v.custom<object>((value) => typeof value === 'object' && value !== null, 'must be an object');
const requestSchema = v.strictObject({
  method: v.optional(v.string()),
  algorithm: algorithmSchema,
  purposes: v.optional(
    v.pipe(
      v.array(v.picklist(PROOF_PURPOSES)),
      v.someItem((purpose) => MAIN_PURPOSES.includes(purpose), `must have one of ${MAIN_PURPOSES.join(', ')}`),
    ),
  ),
  seed: v.optional(v.union([v.string(), v.instance(Uint8Array)])),
  privateKey: v.optional(v.union([v.string(), object])),
  options: v.optional(object, {}),
});

export async function createDid(input: CreateDidRequest, services: DidServices): Promise<CreatedDid> {
  const request = parseInput(requestSchema, input, 'createDid');
  const name = request.method ?? services.defaults.method;
  const method = services.resolver.method(name);
  if (!method.create)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `The DID method ${quote(name)} only resolves.`);
  const { purposes, options } = request;
  if (purposes && !method.choosesPurposes) {
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The DID method ${quote(name)} cannot limit a key to "purposes". Leave them out, or use did:peer or did:web.`,
    );
  }
  const key = await obtainKey(request, method.algorithm ?? services.defaults.algorithm, services.keys);
  const did = await method.create({ key, options, ...(purposes && { purposes }) });
  await services.remember?.(did);
  return describeDid(did, services.resolver);
}

/** The DID as it stands after a change. */
export async function describeDid(did: string, resolver: DidResolver): Promise<CreatedDid> {
  resolver.forget(did);
  const { document } = await resolver.resolve(did);
  const [key] = MAIN_PURPOSES.flatMap((use) => listedKeys(document, use));
  if (!key) throw new TrustWeaveError('INVALID_DID_DOCUMENT', `${quote(did)} lists no key.`);
  return { did, keyId: key.id, document };
}

async function obtainKey(
  { algorithm, seed, privateKey }: CreateDidRequest,
  defaultAlgorithm: KeyAlgorithm,
  keys: KeyStore,
): Promise<KeyInfo> {
  if (seed !== undefined && privateKey !== undefined)
    throw new TrustWeaveError('INVALID_INPUT', 'Give "seed" or "privateKey", not both.');
  const wanted = algorithm ?? defaultAlgorithm;
  const jwk =
    seed !== undefined
      ? await keyFromSeed(seed, wanted)
      : privateKey !== undefined
        ? parsePrivateKey(privateKey)
        : undefined;
  if (!jwk) return keys.generate(wanted);
  if (algorithm && jwk.crv !== algorithm)
    throw new TrustWeaveError('INVALID_INPUT', `The private key is ${jwk.crv}, not ${algorithm}.`);
  if (!keys.import)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'This key store makes its own keys and takes none in.');
  return keys.import(jwk);
}

export function checkNoOptions(options: object, method: string): void {
  parseInput(v.strictObject({}), options, `The options of a did:${method}`);
}
