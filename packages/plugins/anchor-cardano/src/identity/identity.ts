import { type Abortable, type JsonObject, nonEmptyText, parseInput, sha256Base64Url } from '@trustweave/core';
import { type CredentialInput, extensionContext } from 'trustweave';
import * as v from 'valibot';
import { createClient } from '../chain.js';
import { type CardanoOptions, networkOf, optionsSchema } from '../options.js';
import { checkIdentity, type IdentityRequest, type IdentityResult, type Instance } from './check.js';
import { digestOf, LABEL, MAX_TEXT_BYTES, policyOf, writeLabel } from './label-725.js';

export interface PublishRequest {
  /** Issued by the project's DID, with a `policyId` in its subject. */
  readonly credential: CredentialInput;
  /** Where you publish the credential. */
  readonly credentialUrl: string;
  /** A name of up to 64 bytes. */
  readonly collection: string;
}

export interface CardanoIdentity {
  /** The signed metadata by label, for a transaction that you make yourself, such as one that mints. */
  sign(request: PublishRequest): Promise<JsonObject>;
  /** Signs, sends and waits until it is final. The same request again gives the same transaction. */
  publish(request: PublishRequest & Abortable): Promise<{ txHash: string }>;
  /** Checks the DID, the credential, the platform's attestation, the metadata and status. It never rejects. */
  verify(request: IdentityRequest): Promise<IdentityResult>;
}

const requestSchema = v.strictObject({
  credential: v.custom<CredentialInput>(Boolean, 'is required'),
  credentialUrl: v.pipe(
    v.string(),
    v.url(),
    v.regex(/^(?:https?|ipfs):\/\/[!-~]+$/, 'must be an HTTP(S) or IPFS URL in ASCII'),
    v.maxLength(2000),
  ),
  collection: v.pipe(
    nonEmptyText,
    v.maxBytes(MAX_TEXT_BYTES),
    v.regex(/^[^\p{Cc}\p{Cs}]+$/u, 'must be plain text'),
    v.notValue('__proto__', 'could not be read back'),
  ),
  signal: v.optional(v.instance(AbortSignal)),
});

/** Label 725 metadata, which ties a token policy to a DID and a credential. */
export function cardanoIdentity(
  tw: Instance,
  { chainId, ...given }: CardanoOptions & { readonly chainId: string },
): CardanoIdentity {
  const options = parseInput(optionsSchema, given, 'The options of cardanoIdentity');
  networkOf(chainId);
  const { environment, storage, didKeys, keys } = extensionContext(tw);
  const context = { ...environment, chainId, storage, keys };

  async function prepare(input: PublishRequest) {
    const { collection, credentialUrl, signal, ...request } = parseInput(requestSchema, input, 'The metadata');
    const credential = await tw.decode(request.credential).getOrThrow();
    const { issuer: did, encoded } = credential;
    const statement = {
      chainId,
      collection,
      credentialDigest: digestOf(encoded),
      credentialUrl,
      did,
      policyId: policyOf(credential),
    };
    const signer = await didKeys.signer(did, 'assertionMethod');
    const id = sha256Base64Url(JSON.stringify([LABEL, statement, signer.id]));
    return { id, signal, metadata: { [LABEL]: await writeLabel(statement, signer) } };
  }

  return {
    sign: async (request) => (await prepare(request)).metadata,
    async publish(request) {
      const { id, signal, metadata } = await prepare(request);
      const { txHash } = await createClient(options, context, () => metadata).submit({
        id,
        digest: new Uint8Array(),
        signal,
      });
      return { txHash };
    },
    verify: (request) => checkIdentity(request, tw, options, context),
  };
}
