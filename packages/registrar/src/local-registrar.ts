import { randomBytes } from 'node:crypto';
import {
  isJsonObject,
  type JsonObject,
  parseInput,
  quote,
  type ResultPromise,
  TrustWeaveError,
} from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { CreatedDid, DidDocument, ResolvedDid } from '@trustweave/did';
import type { CreateDidRequest, ResolveOptions, RotateKeyRequest, UpdateDidRequest } from '@trustweave/did/internal';
import type { KeyAlgorithm } from '@trustweave/kms';
import { KEY_ALGORITHMS, keyFromSeed } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { desiredOutline } from './document-outline.js';
import { failedState } from './failure.js';
import { planUpdate } from './plan-update.js';
import type { CreateRequest, DidRegistrar, Registration } from './registrar.js';

/** The calls of a `TrustWeave` instance that a registrar needs. */
export interface RegistrarCalls {
  createDid(request: CreateDidRequest): ResultPromise<CreatedDid>;
  resolveDid(did: string, options: ResolveOptions): ResultPromise<ResolvedDid>;
  updateDid(request: UpdateDidRequest): ResultPromise<CreatedDid>;
  rotateKey(request: RotateKeyRequest): ResultPromise<CreatedDid>;
  deactivateDid(request: { did: string }): ResultPromise<void>;
}

export interface LocalRegistrarOptions {
  /** Lets a request with `returnSecrets` have the private key of the DID that it creates. Default: false. */
  readonly returnSecrets?: boolean;
  /** Of a key that is to be returned, where the request names none. Default: `Ed25519`. */
  readonly algorithm?: KeyAlgorithm;
  /** Those that a request may name in `options.domain`. Default: none. */
  readonly domains?: readonly string[];
}

const object = v.custom<JsonObject>(isJsonObject, 'must be an object');
const algorithm = v.optional(v.picklist(KEY_ALGORITHMS));
const KEPT = 'is not supported: this registrar keeps its keys in its key store';
const modeOptions = {
  keyManagementMode: v.optional(v.literal('internal-secret', KEPT)),
  clientSecretMode: v.optional(v.literal(false, KEPT)),
  storeSecrets: v.optional(v.literal(true, KEPT)),
  returnSecrets: v.optional(v.boolean()),
};
const createOptions = v.looseObject({ ...modeOptions, algorithm, keyType: algorithm });
// A client may send back the secret that it was given. It is not needed: the key store has the key.
const changeOptions = v.strictObject({ ...modeOptions, secret: v.optional(v.unknown()) });
const rotateOptions = v.strictObject({
  ...modeOptions,
  algorithm,
  keyId: v.optional(v.string()),
  compromised: v.optional(v.boolean()),
});
const createSecret = v.strictObject({
  seed: v.optional(v.string()),
  verificationMethod: v.optional(v.pipe(v.array(v.object({ privateKeyJwk: object })), v.maxLength(1))),
});

const finished = (did: string, didDocument?: DidDocument): Registration => ({
  jobId: null,
  didState: { state: 'finished', did, ...(didDocument && { didDocument }) },
});

function checkNoJob({ jobId }: Pick<CreateRequest, 'jobId'>): void {
  if (jobId)
    throw new TrustWeaveError(
      'NOT_FOUND',
      'This registrar finishes each operation at once, and has no job to continue.',
    );
}

/** A did:web in the database is believed before its site, so whoever creates one can speak for that site here. */
function checkDomain(domain: unknown, allowed: readonly unknown[]): void {
  if (domain !== undefined && !allowed.includes(domain))
    throw new TrustWeaveError('INVALID_INPUT', `${quote(domain)} is not among the "domains" of this registrar.`);
}

/** What `given` adds to `document`. */
const planAddition = (document: DidDocument, given: JsonObject) =>
  planUpdate(document, desiredOutline(document, ['addToDidDocument'], [given]));

/** Refuses a document that cannot be applied while nothing has been created yet. */
function checkAddition(given: JsonObject): void {
  if (given.id)
    throw new TrustWeaveError('INVALID_INPUT', 'A new document has no "id": the method and its options give the DID.');
  planAddition({ id: 'did:new:document' }, given);
}

/** A registrar over an instance's key store and DID methods. */
export function createLocalRegistrar(tw: RegistrarCalls, settings: LocalRegistrarOptions = {}): DidRegistrar {
  async function apply(document: DidDocument, change: UpdateDidRequest | undefined): Promise<Registration> {
    return finished(document.id, change ? (await tw.updateDid(change).getOrThrow()).document : document);
  }

  async function complete({ did, document }: CreatedDid, given: JsonObject): Promise<Registration> {
    try {
      return await apply(document, planAddition(document, given));
    } catch (cause) {
      const failed = failedState(cause);
      const reason = `The DID was created, but "didDocument" was not applied. ${failed.reason}`;
      return { jobId: null, didState: { ...failed, did, didDocument: document, reason } };
    }
  }

  return {
    async create(request) {
      checkNoJob(request);
      const {
        keyManagementMode,
        clientSecretMode,
        storeSecrets,
        returnSecrets,
        keyType,
        algorithm = keyType,
        ...options
      } = parseInput(createOptions, request.options ?? {}, '"options"');
      checkDomain(options.domain, settings.domains ?? []);
      const { seed, verificationMethod } = parseInput(createSecret, request.secret ?? {}, '"secret"');
      const given = request.didDocument ?? {};
      checkAddition(given);

      const brought = verificationMethod?.[0]?.privateKeyJwk;
      // No key store gives a key out, so one that is to leave is made here and then taken in.
      const leaving =
        returnSecrets && settings.returnSecrets === true && !brought
          ? await keyFromSeed(seed ?? randomBytes(32), algorithm ?? settings.algorithm ?? 'Ed25519')
          : undefined;
      const key = leaving ? { privateKey: leaving } : withoutUndefined({ seed, privateKey: brought, algorithm });
      const created = await tw.createDid({ method: request.method, options, ...key }).getOrThrow();
      const registration = await complete(created, given);
      if (!leaving) return registration;
      const method = {
        id: created.keyId,
        type: 'JsonWebKey2020',
        controller: created.did,
        privateKeyJwk: leaving as JsonObject,
      };
      return { ...registration, didState: { ...registration.didState, secret: { verificationMethod: [method] } } };
    },

    async update(request) {
      checkNoJob(request);
      const { did, didDocument = [], didDocumentOperation = didDocument.map(() => 'setDidDocument') } = request;
      if (didDocumentOperation.join() === 'rotateKey') {
        if (didDocument.some((document) => Object.keys(document).length > 0))
          throw new TrustWeaveError(
            'INVALID_INPUT',
            'rotateKey takes no "didDocument". Name the key in "options.keyId".',
          );
        const { algorithm, keyId, compromised } = parseInput(rotateOptions, request.options ?? {}, '"options"');
        return finished(did, (await tw.rotateKey({ did, algorithm, keyId, compromised }).getOrThrow()).document);
      }
      parseInput(changeOptions, request.options ?? {}, '"options"');
      const { document } = await tw.resolveDid(did, { noCache: true }).getOrThrow();
      return apply(document, planUpdate(document, desiredOutline(document, didDocumentOperation, didDocument)));
    },

    async deactivate(request) {
      checkNoJob(request);
      parseInput(changeOptions, request.options ?? {}, '"options"');
      await tw.deactivateDid({ did: request.did }).getOrThrow();
      return finished(request.did);
    },
  };
}
