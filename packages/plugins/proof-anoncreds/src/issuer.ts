import { type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { checkBlindedSecret } from './cl/blinding.js';
import { hasExactly } from './cl/group.js';
import {
  checkKeyProof,
  createPublicKey,
  generatePrivateKey,
  type KeyProof,
  modulusOf,
  type PrivateKey,
} from './cl/keys.js';
import { BITS, randomBits } from './cl/numbers.js';
import { sign } from './cl/signature.js';
import { webLocationOf } from './registry.js';
import type { Services } from './services.js';
import { type AttributeValue, canonicalName, encode, signedText } from './wire/attributes.js';
import { dictionary, int32, refuseRevocation, shortText, toWire } from './wire/fields.js';
import { encodedValues, readCredentialRequest, readOffer } from './wire/issuance.js';
import { keyProof, privateKey, readDefinition, readSchema, type Schema } from './wire/objects.js';

/** A schema or credential definition of this instance. */
export interface Published {
  readonly id: string;
  readonly object: JsonObject;
  /** Where a did:web issuer must serve `object` as JSON. */
  readonly url: string | undefined;
}

export async function createSchema(input: unknown, services: Services): Promise<Published> {
  const shape = v.strictObject({ issuer: shortText, name: shortText, version: shortText, attributes: v.unknown() });
  const { issuer, name, version, attributes } = parseInput(shape, input, 'createSchema');
  const object = toWire(readSchema({ issuerId: issuer, name, version, attrNames: attributes }));
  await checkControl(issuer, services);
  return published(await services.directory.add('schema', issuer, object), object);
}

export async function createDefinition(input: unknown, services: Services): Promise<Published> {
  const shape = v.strictObject({ issuer: shortText, schemaId: shortText, tag: v.optional(shortText, 'default') });
  const { issuer, schemaId, tag } = parseInput(shape, input, 'createDefinition');
  await checkControl(issuer, services);
  const { attrNames } = await services.directory.schema(schemaId);
  const secret = await generatePrivateKey();
  const { key, proof } = await createPublicKey(secret, attrNames.map(canonicalName));
  const object = toWire({ issuerId: issuer, schemaId, type: 'CL', tag, value: { primary: key } });
  return keepKey(await services.directory.add('definition', issuer, object), object, secret, proof, services);
}

export async function importDefinition(input: unknown, services: Services): Promise<Published> {
  const shape = v.strictObject({
    id: v.optional(shortText),
    definition: services.message,
    privateKey,
    keyCorrectnessProof: keyProof,
  });
  const {
    id,
    definition: object,
    privateKey: secret,
    keyCorrectnessProof,
  } = parseInput(shape, input, 'importDefinition');
  const definition = readDefinition(object);
  if (definition.isRevocable) refuseRevocation('The definition is for revocable credentials');
  if (modulusOf(secret) !== definition.key.n || secret.p <= 1n || secret.q <= 1n)
    throw new TrustWeaveError('INVALID_INPUT', 'The private key is not that of the definition.');
  await checkControl(definition.issuerId, services);
  await services.directory.schemaOf(definition);
  await checkKeyProof(definition.key, keyCorrectnessProof);
  const keptId = await services.directory.add('definition', definition.issuerId, object, id);
  return keepKey(keptId, object, secret, keyCorrectnessProof, services);
}

export async function getPublished(id: unknown, { directory }: Services): Promise<Published> {
  const name = parseInput(shortText, id, 'The id');
  const object = await directory.records.get('object', name);
  if (!object) throw new TrustWeaveError('NOT_FOUND', `This instance has not made ${quote(name)}.`);
  return published(name, object);
}

export async function createOffer(input: unknown, services: Services): Promise<JsonObject> {
  const { definitionId } = parseInput(v.strictObject({ definitionId: shortText }), input, 'createOffer');
  const { proof } = await keyRecord(definitionId, services);
  const { schemaId } = await services.directory.definition(definitionId);
  return toWire({
    schema_id: schemaId,
    cred_def_id: definitionId,
    key_correctness_proof: proof,
    nonce: randomBits(BITS.nonce),
  });
}

export async function issue(input: unknown, services: Services): Promise<JsonObject> {
  const { message, directory, secrets } = services;
  const value = v.union([v.string(), int32], 'must be text or a 32-bit integer');
  const shape = v.strictObject({ offer: message, request: message, values: message });
  const given = parseInput(shape, input, 'issue');
  const [offer, request] = [readOffer(given.offer), readCredentialRequest(given.request)];
  const { cred_def_id, schema_id } = offer;
  if (request.definitionId !== cred_def_id)
    throw new TrustWeaveError('INVALID_INPUT', 'The request is for another credential definition than the offer.');
  const { sealed } = await keyRecord(cred_def_id, services);
  const { key, schema, issuerId } = await directory.definition(cred_def_id, schema_id);
  const values = encodeValues(parseInput(dictionary(value), given.values, '"values"'), schema);
  await checkControl(issuerId, services);
  await checkBlindedSecret(key, request.blinded, offer.nonce);
  const secret = parseInput(privateKey, await secrets.unseal('key', cred_def_id, sealed), 'The key', 'STORAGE_ERROR');
  const { signature, proof } = await sign(key, secret, encodedValues(values), { ...request, u: request.blinded.u });
  return toWire({
    schema_id,
    cred_def_id,
    values,
    signature: { p_credential: signature },
    signature_correctness_proof: proof,
  });
}

function encodeValues(given: ReadonlyMap<string, string | number>, { attrNames }: Schema): Map<string, AttributeValue> {
  if (!hasExactly(given, attrNames))
    throw new TrustWeaveError(
      'SCHEMA_VIOLATION',
      `"values" must have exactly the attributes ${quote(attrNames.join(', '))}.`,
    );
  return new Map(
    Array.from(given, ([name, text]) => {
      const value = { raw: String(text), encoded: encode(String(text)) };
      if (signedText(name, value) === value.raw) return [name, value];
      const message = `${quote(name)} would be signed as a number, without its leading zeros or sign. Put a letter in it.`;
      throw new TrustWeaveError('INVALID_INPUT', message);
    }),
  );
}

/** The instance believes its own objects, so it makes none in the name of a DID that it does not control. */
async function checkControl(issuer: string, { didKeys }: Services): Promise<void> {
  await didKeys.signer(issuer, 'assertionMethod');
}

async function keepKey(id: string, object: JsonObject, secret: PrivateKey, proof: KeyProof, services: Services) {
  const sealed = await services.secrets.seal('key', id, toWire(secret));
  await services.directory.records.add('key', id, toWire({ sealed, proof }));
  return published(id, object);
}

async function keyRecord(id: string, { directory }: Services): Promise<JsonObject> {
  const record = await directory.records.get('key', id);
  if (!record) throw new TrustWeaveError('KEY_NOT_FOUND', `This instance has no key for the definition ${quote(id)}.`);
  return record;
}

function published(id: string, object: JsonObject): Published {
  return { id, object, url: webLocationOf(id)?.url };
}
