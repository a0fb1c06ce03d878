// The holder's side of issuance.
import { type JsonObject, parseInput } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import * as v from 'valibot';
import { blindSecret } from './cl/blinding.js';
import { checkKeyProof } from './cl/keys.js';
import { BITS, invalidProof, LINK_SECRET, randomBits } from './cl/numbers.js';
import { checkSignatureProof, isSignatureOf } from './cl/signature.js';
import { requireLinkSecret, settleLinkSecret } from './link-secrets.js';
import type { Services } from './services.js';
import { signedText } from './wire/attributes.js';
import { natural, nonce, refuseRevocation, shortText, toWire } from './wire/fields.js';
import { encodedValues, readCredential, readOffer, writeCredentialRequest } from './wire/issuance.js';

export interface PendingRequest {
  /** For the issuer. */
  readonly request: JsonObject;
  /** Sealed, and for `process`: keep it until the credential comes. */
  readonly metadata: string;
}

const pending = v.object({ definitionId: shortText, nonce, blinding: natural(BITS.blinding) });

export async function createRequest(input: unknown, services: Services): Promise<PendingRequest> {
  const { holder, offer } = parseInput(
    v.strictObject({ holder: shortText, offer: services.message }),
    input,
    'createRequest',
  );
  const { cred_def_id: definitionId, schema_id, key_correctness_proof, nonce: offerNonce } = readOffer(offer);
  const { key, isRevocable } = await services.directory.definition(definitionId, schema_id);
  if (isRevocable) refuseRevocation('The offer is of a revocable credential');
  await checkKeyProof(key, key_correctness_proof);
  const { blinded, blinding } = await blindSecret(key, await settleLinkSecret(holder, services), offerNonce);
  const nonce = randomBits(BITS.nonce);
  return {
    request: writeCredentialRequest({ definitionId, entropy: String(randomBits(128)), nonce, blinded }),
    metadata: await services.secrets.seal('request', holder, toWire({ definitionId, nonce, blinding })),
  };
}

export async function processCredential(input: unknown, services: Services): Promise<Credential> {
  const shape = v.strictObject({ holder: shortText, credential: services.message, metadata: v.string() });
  const { holder, credential, metadata } = parseInput(shape, input, 'process');
  const issued = readCredential(credential);
  const asked = parseInput(pending, await services.secrets.unseal('request', holder, metadata), '"metadata"');
  if (issued.cred_def_id !== asked.definitionId)
    throw invalidProof('The credential is not of the definition that was requested');
  const { key } = await services.directory.definition(issued.cred_def_id, issued.schema_id);
  for (const [name, value] of issued.values) signedText(name, value);
  const signature = { ...issued.signature.p_credential, v: issued.signature.p_credential.v + asked.blinding };
  const values = encodedValues(issued.values).set(LINK_SECRET, await requireLinkSecret(holder, services));
  if (!(await isSignatureOf(key, signature, values)))
    throw invalidProof('The signature is not over these values, or answers another request');
  await checkSignatureProof(key, signature, issued.signature_correctness_proof, asked.nonce);
  return services.formats.decode(toWire({ ...issued, signature: { p_credential: signature } }));
}
