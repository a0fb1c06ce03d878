import { formatDateTime, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { type DidMethod, type DidMethodContext, withAgreementKey } from '@trustweave/did';
import { findSigner, keyTypeOf, type Signer } from '@trustweave/kms';
import * as v from 'valibot';
import { RemoteDirectory } from './directory.js';
import { toDocument } from './document.js';
import { localDirectory } from './local-directory.js';
import { nameKeys, nextState } from './next-state.js';
import { identify, readRotationKey, signOperation, toDidKey } from './operation.js';

export type PlcMethod = Required<Pick<DidMethod, 'resolve' | 'create' | 'update' | 'deactivate'>>;

const createSchema = v.strictObject({
  rotationAlgorithm: v.optional(v.picklist(['secp256k1', 'P-256']), 'secp256k1'),
  recoveryKeys: v.optional(v.pipe(v.array(v.string()), v.maxLength(4)), []),
  alsoKnownAs: v.optional(v.array(v.string()), []),
});

export function createMethod(url: string | null, context: DidMethodContext): PlcMethod {
  const { http, keys } = context;
  const directory = url === null ? localDirectory(context) : new RemoteDirectory(url, http);

  /** The latest state, and the strongest of its rotation keys that the key store holds. */
  async function control(did: string) {
    const { steps, head } = await directory.history(did);
    const { state, cid: prev } = head;
    if (!state) throw new TrustWeaveError('DID_DEACTIVATED', `${quote(did)} has been deactivated.`);
    for (const held of state.rotationKeys) {
      const signer = await findSigner(keys, readRotationKey(held));
      if (signer) return { steps, state, prev, held, signer };
    }
    throw new TrustWeaveError('KEY_NOT_FOUND', `This key store holds no rotation key of ${quote(did)}.`);
  }

  return {
    async resolve({ did }, version) {
      const { steps, head } = await directory.history(did);
      const step = steps.findLast(
        ({ cid, createdAt }) => cid === (version?.versionId ?? cid) && createdAt <= (version?.versionTime ?? createdAt),
      );
      if (!step) throw new TrustWeaveError('NOT_FOUND', `${quote(did)} has no such version.`);
      const next = steps[steps.indexOf(step) + 1];
      return {
        document: step.state && toDocument(did, step.state),
        noCache: url === null,
        metadata: {
          created: formatDateTime((steps[0] ?? head).createdAt),
          updated: formatDateTime(step.createdAt),
          versionId: step.cid,
          ...(next && { nextVersionId: next.cid }),
          ...(!head.state && { deactivated: true }),
        },
      };
    },

    async create({ key, options, purposes }) {
      const request = parseInput(createSchema, options, 'The options of a did:plc');
      const recoveryKeys = new Set(request.recoveryKeys.map((text) => toDidKey(readRotationKey(text))));
      const { id, publicKey } = await keys.generate(request.rotationAlgorithm);
      const signer: Signer = { publicKey, sign: (data) => keys.sign(id, data) };
      const genesis = {
        type: 'plc_operation',
        rotationKeys: [...recoveryKeys, toDidKey(publicKey)],
        verificationMethods: nameKeys(await withAgreementKey(key.publicKey, purposes), 0),
        alsoKnownAs: request.alsoKnownAs,
        services: {},
        prev: null,
      };
      const signed = await signOperation(genesis, signer);
      const { did } = identify(signed);
      await directory.submit(did, signed, null);
      return did;
    },

    async update({ did }, change) {
      const { steps, state, prev, held, signer } = await control(did);
      const next = nextState(did, state, steps, change);
      const algorithm = keyTypeOf(signer.publicKey) === 'P-256' ? 'P-256' : 'secp256k1';
      const successor = change.rotateControl ? toDidKey((await keys.generate(algorithm)).publicKey) : held;
      const rotationKeys = [...new Set(state.rotationKeys.map((key) => (key === held ? successor : key)))];
      const signed = await signOperation({ type: 'plc_operation', ...next, rotationKeys, prev }, signer);
      await directory.submit(did, signed, prev);
    },

    async deactivate({ did }) {
      const { prev, signer } = await control(did);
      await directory.submit(did, await signOperation({ type: 'plc_tombstone', prev }, signer), prev);
    },
  };
}
