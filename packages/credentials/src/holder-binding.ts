// Whether a credential belongs to the one who presents it.
import { attempt, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { didOf } from '@trustweave/did';
import { toDidJwk } from '@trustweave/did/internal';
import { type PublicJwk, parsePublicJwk, thumbprint } from '@trustweave/kms';
import type { CredentialContent } from './credential.js';
import type { Proof } from './engine.js';
import type { CredentialServices } from './services.js';

/** A holder who has proved control of a key. */
export interface Presenter {
  readonly id: string;
  readonly key: PublicJwk;
}

/** The keys that a `cnf` claim names: a JWK, or an authentication key of a DID. */
export async function confirmationKeys(
  confirmation: JsonObject | undefined,
  { didKeys }: CredentialServices,
  candidates?: Proof['recoverKeys'],
): Promise<PublicJwk[]> {
  if (confirmation?.jwk !== undefined) return [parsePublicJwk(confirmation.jwk, '"cnf.jwk"')];
  const kid = confirmation?.kid;
  if (typeof kid !== 'string' || !kid.startsWith('did:')) return [];
  return (await didKeys.authorised(didOf(kid), 'authentication', kid, candidates)).map(({ publicKey }) => publicKey);
}

/** Gives the credential's own key that made the key-binding proof. */
export async function checkKeyBinding(
  content: CredentialContent,
  keyBinding: Proof,
  services: CredentialServices,
): Promise<PublicJwk> {
  for (const key of await confirmationKeys(content.confirmation, services, keyBinding.recoverKeys))
    if (await keyBinding.verify(key)) return key;
  throw new TrustWeaveError(
    'HOLDER_MISMATCH',
    'The key-binding proof was not made with the key that the credential is bound to.',
  );
}

export async function isAuthenticationKey(
  did: string,
  key: PublicJwk,
  { didKeys }: CredentialServices,
): Promise<boolean> {
  const keys = await didKeys.authorised(did, 'authentication', undefined, () => [key]);
  return keys.some(({ publicKey }) => thumbprint(publicKey) === thumbprint(key));
}

/** Names the holder of a bound key: by a DID in the credential that lists the key, or else by the key itself. */
export async function holderOfKey(
  content: CredentialContent,
  key: PublicJwk,
  services: CredentialServices,
): Promise<string> {
  const { kid, jwk } = content.confirmation ?? {};
  if (jwk === undefined && typeof kid === 'string') return didOf(kid);
  for (const { id: subject } of content.subjects.slice(0, services.limits.maxItems)) {
    if (!subject?.startsWith('did:')) continue;
    const listed = await attempt(() => isAuthenticationKey(subject, key, services));
    if (listed.ok && listed.value) return subject;
    // A DID that nobody here can resolve is only a name. Any other failure may hide a deactivation.
    if (!listed.ok && listed.error.code !== 'METHOD_NOT_REGISTERED') throw listed.error;
  }
  return toDidJwk(key);
}

/** Checks a credential inside a presentation that `presenter` signed. */
export async function checkHeldBy(
  presenter: Presenter,
  { content, keyBinding }: { content: CredentialContent; keyBinding?: Proof | undefined },
  allowBearer: boolean,
  services: CredentialServices,
): Promise<void> {
  const mismatch = (reason: string) => new TrustWeaveError('HOLDER_MISMATCH', `The credential ${reason}.`);
  const subjectIds = content.subjects.flatMap(({ id }) => id ?? []);

  if (content.confirmation) {
    const bound = await confirmationKeys(content.confirmation, services, async () => [presenter.key]);
    if ([...bound.map(thumbprint), content.confirmation.jkt].includes(thumbprint(presenter.key))) return;
    // A good key-binding proof is not enough: the presenter may be passing on somebody else's.
    const key = keyBinding && (await checkKeyBinding(content, keyBinding, services));
    if (key && (subjectIds.includes(presenter.id) || (await isAuthenticationKey(presenter.id, key, services)))) return;
    throw mismatch(`is bound to a key that the presenter ${quote(presenter.id)} has not proved`);
  }
  if (subjectIds.includes(presenter.id)) return;
  if (subjectIds.length > 0)
    throw mismatch(`is about ${quote(subjectIds[0])}, but ${quote(presenter.id)} presented it`);
  if (allowBearer || content.issuer === presenter.id) return;
  throw mismatch(
    "names no subject or key, so anybody could present it. To accept that, pass holderBinding: 'allowBearer'",
  );
}
