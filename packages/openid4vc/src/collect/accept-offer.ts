import {
  isJsonObject,
  type JsonObject,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import type { Credential, VerifyOptions } from '@trustweave/credentials';
import { verifyCredential } from '@trustweave/credentials/internal';
import { parseDid } from '@trustweave/did';
import { type DidSigner, toDidJwk } from '@trustweave/did/internal';
import { jwsAlgorithmOf, parsePublicJwk, signJwt, thumbprint } from '@trustweave/kms';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { post, Refusal } from './client.js';
import { obtainToken, type Token, type WalletAuthorization } from './obtain-token.js';
import { type Configuration, type Offer, readOffer } from './read-offer.js';

export interface AcceptOfferRequest extends Pick<VerifyOptions, 'trustedIssuers' | 'checkStatus'> {
  readonly url: string;
  /** A DID of this instance. The credentials are bound to its authentication key, and stored in its wallet. */
  readonly holder: string;
  readonly pin?: string | undefined;
  readonly authorization?: WalletAuthorization | undefined;
}

export interface AcceptedOffer {
  /** The issuer's URL. */
  readonly issuer: string;
  readonly credentials: readonly (Credential & { readonly recordId: string })[];
}

const requestSchema = v.strictObject({
  url: nonEmptyText,
  holder: nonEmptyText,
  pin: v.optional(nonEmptyText),
  authorization: v.optional(
    v.object({
      clientId: nonEmptyText,
      redirectUri: nonEmptyText,
      signIn: v.custom<WalletAuthorization['signIn']>((given) => typeof given === 'function', 'must be a function'),
    }),
  ),
  trustedIssuers: v.optional(v.array(nonEmptyText)),
  checkStatus: v.optional(v.boolean()),
});
const responseSchema = v.object({ credentials: v.strictTuple([v.object({ credential: v.unknown() })]) });

const FORMATS: ReadonlyMap<string, string> = new Map([
  ['dc+sd-jwt', 'sd-jwt-vc'],
  ['vc+sd-jwt', 'sd-jwt-vc'],
  ['jwt_vc_json', 'vc-jwt'],
  ['jwt_vc_json-ld', 'vc-jwt'],
  ['ldp_vc', 'vc-ld'],
]);

export async function acceptOffer(flows: Flows, given: AcceptOfferRequest): Promise<AcceptedOffer> {
  const { url, holder, pin, authorization, ...policy } = parseInput(requestSchema, given, 'acceptOffer');
  const signer = await flows.credentials.didKeys.signer(parseDid(holder).did, 'authentication');
  const wallet = await flows.wallets.open(holder);
  const offer = await readOffer(flows, url);
  // What can be refused is refused before the code is spent.
  const plans = offer.credentials.map((wanted) => ({ wanted, header: proofHeader(wanted, holder, signer) }));
  const token = await obtainToken(flows, offer, signer, { pin, authorization });

  const credentials = [];
  for (const { wanted, header } of plans) {
    const names = token.identifiers.get(wanted.id)?.map((id) => ({ credential_identifier: id }));
    for (const name of names ?? [{ credential_configuration_id: wanted.id }]) {
      const ask = () => requestCredential(flows, offer, token, name, header && { header, signer });
      const received = await ask().catch((error: unknown) => {
        if (error instanceof Refusal && error.error === 'invalid_nonce') return ask();
        throw error;
      });
      const result = await verifyCredential(received, policy, flows.credentials);
      if (!result.valid) {
        const { code = 'INVALID_PROOF', message = '' } = result.errors[0] ?? {};
        throw new TrustWeaveError(code, `The issuer's credential was not stored. ${message}`);
      }
      checkIsAsOffered(result.credential, wanted);
      if (header) checkIsBound(result.credential, holder, signer);
      credentials.push({ ...result.credential, recordId: await wallet.store(result.credential) });
    }
  }
  return { issuer: offer.issuer, credentials };
}

/** How to name the holder's key to this issuer, if it binds the credential at all. */
function proofHeader(wanted: Configuration, holder: string, signer: DidSigner): JsonObject | undefined {
  const { format, bindingMethods: methods, proofAlgorithms } = wanted;
  if (!FORMATS.has(format)) throw new TrustWeaveError('UNSUPPORTED_FORMAT', `A wallet cannot hold ${quote(format)}.`);
  if (!proofAlgorithms) return undefined;
  const usual = jwsAlgorithmOf(signer.publicKey);
  const alg = [usual, usual === 'EdDSA' ? 'Ed25519' : usual].find((name) => name && proofAlgorithms.includes(name));
  const takesDid = methods.includes('did') || methods.some((method) => holder.startsWith(`${method}:`));
  if (!alg || !(takesDid || methods.includes('jwk'))) {
    const accepted = `${quote(proofAlgorithms.join(' '))} with ${quote(methods.join(' '))}`;
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The issuer takes key proofs of ${accepted}. Use such a holder.`,
    );
  }
  return { alg, typ: 'openid4vci-proof+jwt', ...(takesDid ? { kid: signer.id } : { jwk: { ...signer.publicKey } }) };
}

async function requestCredential(
  flows: Flows,
  offer: Offer,
  { accessToken, dpop, clientId }: Token,
  name: object,
  proof: { header: JsonObject; signer: DidSigner } | undefined,
): Promise<unknown> {
  const fresh = proof && offer.nonceEndpoint ? await post(flows, { url: offer.nonceEndpoint }) : {};
  const claims = {
    ...(clientId && { iss: clientId }),
    aud: offer.issuer,
    iat: toEpochSeconds(flows.credentials.clock()),
    ...(typeof fresh.c_nonce === 'string' && { nonce: fresh.c_nonce }),
  };
  const proofs = proof && { jwt: [await signJwt(proof.signer, proof.header, claims)] };
  const answer = await post(flows, { url: offer.credentialEndpoint, json: { ...name, proofs }, accessToken, dpop });
  if (answer.transaction_id !== undefined)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'The issuer deferred the credential, which is not supported.');
  return parseInput(responseSchema, answer, 'The credential response', 'BAD_RESPONSE').credentials[0].credential;
}

function checkIsAsOffered({ format, types }: Credential, wanted: Configuration): void {
  if (format !== FORMATS.get(wanted.format) || !wanted.types.every((type) => types.includes(type)))
    throw new TrustWeaveError('BAD_RESPONSE', 'The issuer gave another kind of credential than it offered.');
}

function checkIsBound({ document: { cnf }, subject }: Credential, holder: string, signer: DidSigner): void {
  const isOurKey = (jwk: unknown) => thumbprint(parsePublicJwk(jwk, '"cnf.jwk"')) === thumbprint(signer.publicKey);
  const isBound = isJsonObject(cnf)
    ? cnf.jwk === undefined
      ? cnf.kid === signer.id
      : isOurKey(cnf.jwk)
    : subject.id === holder || subject.id === toDidJwk(signer.publicKey);
  if (!isBound) throw new TrustWeaveError('HOLDER_MISMATCH', 'The credential is not bound to the key that was proved.');
}
