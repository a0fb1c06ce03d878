import { isJsonObject, limitExceeded, nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import { findSigner, type Signer } from '@trustweave/kms';
import * as v from 'valibot';
import { type ClaimPath, type ClaimPathInput, checkClaimsExist, claimPathsSchema, hasClaim } from './claim-path.js';
import type { CredentialContent, CredentialInput, Encoded, Presentation } from './credential.js';
import type { OpenedCredential } from './engine.js';
import type { Reading } from './engines.js';
import { confirmationKeys, holderOfKey, isAuthenticationKey } from './holder-binding.js';
import { toEncoded } from './read-input.js';
import type { CredentialServices } from './services.js';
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
}

const requestSchema = v.strictObject({
  credentials: v.array(v.unknown()),
  holder: nonEmptyText,
  challenge: v.nullable(nonEmptyText),
  domain: v.nullish(nonEmptyText),
  reveal: v.optional(claimPathsSchema),
  format: v.optional(nonEmptyText),
  keyId: v.optional(nonEmptyText),
});
const entrySchema = v.strictObject({ credential: v.unknown(), reveal: v.optional(claimPathsSchema) });

type Request = v.InferOutput<typeof requestSchema>;

interface Shown {
  readonly format: string;
  readonly mediaType: string;
  readonly encoded: Encoded;
  readonly isBound: boolean;
}

export async function present(input: unknown, services: CredentialServices): Promise<Presentation> {
  const request = parseInput(requestSchema, input, 'The request to present');
  const { limits } = services;
  if (request.credentials.length > limits.maxItems)
    throw limitExceeded('The number of credentials', 'maxItems', limits);
  const chosen = await chooseClaims(request, services);
  const shown = await Promise.all(chosen.map(({ reading, reveal }) => show(reading, reveal, request, services)));

  const [first] = shown;
  const standsAlone = first?.isBound && shown.length === 1 && (request.format ?? first.format) === first.format;
  const { format, encoded } = standsAlone ? first : await envelop(shown, request, services);
  return { format, encoded: toEncoded(encoded, limits), holder: request.holder };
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
  { holder, challenge, domain }: Request,
  services: CredentialServices,
): Promise<Shown> {
  if (reveal && !operations.disclose) throw cannotHideClaims(`A ${format} credential`);
  const disclosed = (await operations.disclose?.(encoded, reveal)) ?? encoded;
  const shown = { format, mediaType: opened.mediaType, encoded: disclosed, isBound: false };
  if (!operations.bind || !challenge || !domain) return shown;
  const signer = await boundSigner(opened.content, holder, services);
  return signer
    ? { ...shown, encoded: await operations.bind(disclosed, signer, challenge, domain), isBound: true }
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
