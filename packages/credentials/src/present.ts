import {
  isJsonObject,
  type JsonObject,
  limitExceeded,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { findAgreementKey, findSigner, parsePublicJwk, type Signer } from '@trustweave/kms';
import * as v from 'valibot';
import { type ClaimPath, type ClaimPathInput, checkClaimsExist, claimPathsSchema, hasClaim } from './claim-path.js';
import type { CredentialContent, CredentialInput, Encoded, Presentation } from './credential.js';
import type { DeviceElements, DeviceKey, OpenedCredential } from './engine.js';
import type { Reading } from './engines.js';
import { confirmationKeys, holderOfKey, isAuthenticationKey } from './holder-binding.js';
import { toEncoded } from './read-input.js';
import type { CredentialServices } from './services.js';
import { transcriptSchema } from './session.js';
import { buildW3cPresentation } from './w3c-presentation.js';

export interface PresentRequest<Format extends string = string> {
  /** A credential, or `{ credential, reveal }` to choose claims for that one alone. */
  readonly credentials: readonly (
    | CredentialInput
    | { readonly credential: CredentialInput; readonly reveal?: readonly ClaimPathInput[] }
  )[];
  /** A DID of this instance. */
  readonly holder: string;
  /** The verifier's one-time value. `null` makes a presentation that anybody can replay. */
  readonly challenge: string | null;
  /** The verifier's identifier. */
  readonly domain?: string | null;
  /** The claims to show. Without it, all are shown. */
  readonly reveal?: readonly ClaimPathInput[];
  /** Default: the format of the credentials where it can hold them all, and otherwise `vc-jwt`. */
  readonly format?: Format;
  readonly keyId?: string;
  /** For mdocs, in place of `challenge` and `domain`: the SessionTranscript in CBOR, without tag 24. */
  readonly sessionTranscript?: Uint8Array | string;
  /** The reader's public JWK for that session. With it, an mdoc is authenticated by a MAC and not a signature. */
  readonly readerKey?: object;
}

const requestSchema = v.strictObject({
  credentials: v.array(v.unknown()),
  holder: nonEmptyText,
  challenge: v.nullable(nonEmptyText),
  domain: v.nullish(nonEmptyText),
  reveal: v.optional(claimPathsSchema),
  format: v.optional(nonEmptyText),
  keyId: v.optional(nonEmptyText),
  sessionTranscript: v.optional(transcriptSchema),
  readerKey: v.optional(v.unknown()),
});
const entrySchema = v.strictObject({ credential: v.unknown(), reveal: v.optional(claimPathsSchema) });

/** What a holder signs besides the challenge: claims of a key-binding JWT, or elements of an mdoc's device. */
export interface HolderStatement {
  readonly claims?: JsonObject;
  readonly elements?: DeviceElements;
}

type Request = v.InferOutput<typeof requestSchema> & HolderStatement;

interface Shown {
  readonly format: string;
  readonly mediaType: string;
  readonly encoded: Encoded;
  readonly isBound: boolean;
}

export async function present(
  input: unknown,
  services: CredentialServices,
  statement?: HolderStatement,
): Promise<Presentation> {
  const request: Request = Object.assign(parseInput(requestSchema, input, 'The request to present'), statement);
  const { limits } = services;
  if (request.credentials.length > limits.maxItems)
    throw limitExceeded('The number of credentials', 'maxItems', limits);
  const chosen = await chooseClaims(request, services);
  if (request.sessionTranscript || request.readerKey || chosen.some(({ reading }) => reading.operations.respond))
    return respond(chosen, request, services);
  const shown = await Promise.all(chosen.map(({ reading, reveal }) => show(reading, reveal, request, services)));

  const [first] = shown;
  const standsAlone = first?.isBound && shown.length === 1 && (request.format ?? first.format) === first.format;
  const { format, encoded } = standsAlone ? first : await envelop(shown, request, services);
  return { format, encoded: toEncoded(encoded, limits), holder: request.holder };
}

/** Credentials that are bound to a session, each by its own key. */
async function respond(
  chosen: Awaited<ReturnType<typeof chooseClaims>>,
  request: Request,
  services: CredentialServices,
): Promise<Presentation> {
  const { sessionTranscript, challenge, domain, keyId, holder } = request;
  const { format, operations } = chosen[0]?.reading ?? {};
  const isUniform = chosen.every(({ reading }) => reading.format === format) && (request.format ?? format) === format;
  if (!format || !operations?.respond || !isUniform) {
    const message = 'Mdocs are presented by themselves, and only they take "sessionTranscript" and "readerKey".';
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', message);
  }
  if (!sessionTranscript || challenge || domain || keyId) {
    const message =
      'An mdoc answers a "sessionTranscript". Pass that, with a null "challenge" and no "domain" or "keyId".';
    throw new TrustWeaveError('INVALID_INPUT', message);
  }
  const documents = chosen.map(async ({ reading: { encoded, opened }, reveal }) => ({
    encoded: (await operations.disclose?.(encoded, reveal)) ?? encoded,
    key: await deviceKey(opened.content, request, services),
  }));
  const encoded = await operations.respond(await Promise.all(documents), sessionTranscript, request.elements);
  return { format, encoded: toEncoded(encoded, services.limits), holder };
}

async function deviceKey(
  content: CredentialContent,
  { holder, readerKey }: Request,
  services: CredentialServices,
): Promise<DeviceKey> {
  const signer = await boundSigner(content, holder, services);
  if (!signer)
    throw new TrustWeaveError('HOLDER_MISMATCH', `The mdoc is not bound to a key that ${quote(holder)} has here.`);
  if (readerKey === undefined) return { signer };
  const key = await findAgreementKey(services.keyStore, signer.publicKey, []);
  if (!key) throw new TrustWeaveError('KEY_NOT_FOUND', 'The device key is no longer in the key store.');
  return { sharedSecret: await key.agree(parsePublicJwk(readerKey, '"readerKey"')) };
}

/** Pairs each credential with its share of `reveal`. Every path must be in at least one credential. */
async function chooseClaims(request: Request, { engines }: CredentialServices) {
  const entries = await Promise.all(
    request.credentials.map(async (entry) => {
      // A "reveal" among the members of a view or wrapper must not be dropped with them.
      const isChoice = isJsonObject(entry) && ('credential' in entry || 'reveal' in entry) && !('@context' in entry);
      const { credential, reveal } = isChoice
        ? parseInput(entrySchema, entry, 'An entry of "credentials"')
        : { credential: entry, reveal: undefined };
      const reading = await engines.readCredential(credential);
      if (reveal) checkClaimsExist(reading.opened.content.subjects, reveal, 'reveal');
      return { reading, reveal };
    }),
  );
  const sharing = entries.filter(({ reveal }) => !reveal).flatMap(({ reading }) => reading.opened.content.subjects);
  checkClaimsExist(sharing, request.reveal ?? [], 'reveal');
  return entries.map(({ reading, reveal }) => ({
    reading,
    reveal:
      reveal ??
      request.reveal?.filter((path) => reading.opened.content.subjects.some((subject) => hasClaim(subject, path))),
  }));
}

async function show(
  { format, encoded, operations, opened }: Reading<OpenedCredential>,
  reveal: readonly ClaimPath[] | undefined,
  { holder, challenge, domain, claims }: Request,
  services: CredentialServices,
): Promise<Shown> {
  if (reveal && !operations.disclose) throw cannotHideClaims(`A ${format} credential`);
  const disclosed = (await operations.disclose?.(encoded, reveal)) ?? encoded;
  const shown = { format, mediaType: opened.mediaType, encoded: disclosed, isBound: false };
  if (!operations.bind || !challenge || !domain) return shown;
  const signer = await boundSigner(opened.content, holder, services);
  return signer
    ? { ...shown, encoded: await operations.bind(disclosed, signer, challenge, domain, claims), isBound: true }
    : shown;
}

export function cannotHideClaims(what: string): TrustWeaveError {
  return new TrustWeaveError(
    'DISCLOSURE_NOT_SUPPORTED',
    `${what} cannot hide claims. Leave out "reveal", or have it issued as sd-jwt-vc, or as vc-ld with the suite ecdsa-sd-2023 or bbs-2023.`,
  );
}

/** The credential's bound key, if it is the holder's. One key store may serve many holders. */
async function boundSigner(
  content: CredentialContent,
  holder: string,
  services: CredentialServices,
): Promise<Signer | undefined> {
  const ids = content.subjects.map(({ id }) => id);
  for (const key of await confirmationKeys(content.confirmation, services)) {
    // Among several subjects, the key may be that of another.
    const owner = ids.length > 1 ? await holderOfKey(content, key, services) : holder;
    const isNamed = ids.includes(holder) && (owner === holder || !ids.includes(owner));
    const isHolders = isNamed || (await isAuthenticationKey(holder, key, services));
    const signer = isHolders ? await findSigner(services.keyStore, key) : undefined;
    if (signer) return signer;
  }
  return undefined;
}

async function envelop(shown: readonly Shown[], request: Request, { engines, didKeys }: CredentialServices) {
  const signer = await didKeys.signer(request.holder, 'authentication', request.keyId);
  let format = request.format ?? 'vc-jwt';
  const [first] = shown;
  if (!request.format && first && shown.every((credential) => credential.format === first.format)) {
    const own = await engines.operations(first.format);
    if (own.present && (own.canPresentWith?.(signer.publicKey) ?? true)) format = first.format;
  }
  const operations = await engines.operations(format);
  if (!operations.present) {
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `A ${format} presentation is one credential that is bound to the holder, with a challenge and a domain. Leave out "format".`,
    );
  }
  // Verifiers that read only the 1.1 JWT encoding get it whenever the credentials allow.
  const isLegacy = format === 'vc-jwt' && first && shown.every(({ mediaType }) => mediaType === 'application/jwt');
  const document = buildW3cPresentation(isLegacy ? '1.1' : '2.0', request.holder, shown);
  const encoded = await operations.present({
    document,
    signer,
    challenge: request.challenge ?? undefined,
    domain: request.domain ?? undefined,
  });
  return { format, encoded };
}
