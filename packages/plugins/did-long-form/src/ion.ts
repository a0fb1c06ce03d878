// https://identity.foundation/sidetree/spec/#long-form-did-uris
import { createHash } from 'node:crypto';
import {
  canonicalJson,
  copyJson,
  fromBase64Url,
  fromUtf8,
  type Json,
  type Limits,
  parseInput,
  parseJsonObject,
  quote,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import {
  type DidMethodProvider,
  type ParsedDid,
  PROOF_PURPOSES,
  type Resolution,
  relationshipsOf,
  withAgreementKey,
} from '@trustweave/did';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import * as v from 'valibot';
import { parseControlKey } from './control-key.js';
import { refusal, resolveLongForm, warningOf } from './long-form.js';
import { idSchema, patchesSchema, servicesSchema } from './sidetree-state.js';

const ID = /^((?:test:)?(Ei[\w-]{44}))(?::([\w-]+))?$/;
/** ION's nodes ignore an operation with a larger one. */
const MAX_DELTA_BYTES = 1000;

const sha256 = (data: string | Uint8Array) => createHash('sha256').update(data).digest();
const multihash = (data: string | Uint8Array) => toBase64Url(Buffer.concat([Uint8Array.of(0x12, 32), sha256(data)]));
const hashOf = (value: Json | undefined) => multihash(canonicalJson(value ?? null));

const hash = v.pipe(v.string(), v.regex(/^Ei[\w-]{44}$/, 'must be a SHA-256 multihash'));
const stateSchema = v.strictObject({
  delta: v.strictObject({ patches: patchesSchema, updateCommitment: hash }),
  suffixData: v.strictObject({
    deltaHash: hash,
    recoveryCommitment: hash,
    type: v.optional(v.string()),
    anchorOrigin: v.optional(v.string()),
  }),
});
const createSchema = v.strictObject({
  keyId: v.optional(idSchema, 'key-1'),
  purposes: v.optional(v.pipe(v.array(v.picklist(PROOF_PURPOSES)), v.nonEmpty())),
  services: v.optional(servicesSchema),
  updateKey: v.optional(v.unknown()),
  recoveryKey: v.optional(v.unknown()),
});

export const didIon: DidMethodProvider<'ion'> = {
  kind: 'did',
  name: 'ion',
  create: (_, { limits }) => ({
    immutable: true,
    warning: warningOf('ion'),
    resolve: async (did) => resolve(did, limits),
    create: ({ key, options }) => create(key.publicKey, options, limits),
  }),
};

function resolve({ did, id }: ParsedDid, limits: Limits): Resolution {
  const [, short, suffix, encoded = ''] = ID.exec(id) ?? [];
  if (!short) throw refusal(`${quote(did)} is not a did:ion.`);
  return resolveLongForm(did, `did:ion:${short}`, () => {
    const text = fromUtf8(fromBase64Url(encoded, 'Its state'), 'Its state');
    const json = parseJsonObject(text, 'Its state', limits);
    if (canonicalJson(json) !== text) throw refusal('Its state is not canonical JSON.');
    const { delta, suffixData } = parseInput(stateSchema, json, 'Its state');
    if (hashOf(json.suffixData) !== suffix || hashOf(json.delta) !== suffixData.deltaHash)
      throw refusal('Its suffix is not the hash of its state.');
    const keys = delta.patches.publicKeys.map((key) => ({ ...key, id: `#${key.id}` }));
    const service = delta.patches.services.map((entry) => ({ ...entry, id: `#${entry.id}` }));
    return {
      document: {
        '@context': ['https://www.w3.org/ns/did/v1', { '@base': did }],
        id: did,
        verificationMethod: keys.map(({ purposes: _, ...key }) => ({ ...key, controller: did })),
        ...relationshipsOf(keys),
        ...(service.length > 0 && { service }),
      },
      method: {
        published: false,
        recoveryCommitment: suffixData.recoveryCommitment,
        updateCommitment: delta.updateCommitment,
      },
    };
  });
}

/** A key opens a commitment with its 32-byte hash, so none opens the commitment to a shorter text. */
function commitmentTo(key: unknown, name: string): string {
  return multihash(key === undefined ? `no ${name}` : sha256(canonicalJson(parseControlKey(key, name))));
}

async function create(key: PublicJwk, options: object, limits: Limits): Promise<string> {
  const what = 'The options of a did:ion';
  const { keyId, purposes: wanted, services, updateKey, recoveryKey } = parseInput(createSchema, options, what);
  const publicKeys = (await withAgreementKey(key))
    .map(({ publicKey, purposes }, index) => ({
      id: index === 0 ? keyId : `${keyId}-x25519`,
      type: keyTypeOf(publicKey) === 'secp256k1' ? 'EcdsaSecp256k1VerificationKey2019' : 'JsonWebKey2020',
      publicKeyJwk: publicKey,
      purposes: [...new Set(wanted ?? purposes)].filter((purpose) => purposes.includes(purpose)),
    }))
    .filter(({ purposes }) => purposes.length > 0);
  const impossible = wanted?.find((purpose) => !publicKeys.some(({ purposes }) => purposes.includes(purpose)));
  if (impossible) throw new TrustWeaveError('INVALID_INPUT', `This key cannot serve ${impossible}.`);
  const patches = [{ action: 'replace', document: { publicKeys, ...(services && { services }) } }];
  const delta = copyJson({ patches, updateCommitment: commitmentTo(updateKey, 'updateKey') }, what, limits);
  if (Buffer.byteLength(canonicalJson(delta)) > MAX_DELTA_BYTES)
    throw new TrustWeaveError(
      'LIMIT_EXCEEDED',
      `The keys and services of a did:ion may have ${MAX_DELTA_BYTES} bytes.`,
    );
  const suffixData = { deltaHash: hashOf(delta), recoveryCommitment: commitmentTo(recoveryKey, 'recoveryKey') };
  return `did:ion:${hashOf(suffixData)}:${toBase64Url(canonicalJson({ delta, suffixData }))}`;
}
