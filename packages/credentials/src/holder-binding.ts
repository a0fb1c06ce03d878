// Whether a credential belongs to the one who presents it.
import { attempt, type Json, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { didOf } from '@trustweave/did';
import { DEPARTURES, mendJwk, toDidJwk } from '@trustweave/did/internal';
import { type PublicJwk, parsePublicJwk, thumbprint } from '@trustweave/kms';
import { toSignerKeyError } from '@trustweave/kms/internal';
import { warnOfKey } from './check-proofs.js';
import type { CredentialContent } from './credential.js';
import type { Proof } from './engine.js';
import type { Report } from './report.js';
import type { CredentialServices } from './services.js';
import { verifyProof } from './verify-proof.js';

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
  report?: Report,
): Promise<PublicJwk[]> {
  const { jwk, kid } = confirmation ?? {};
  if (jwk !== undefined) return [confirmationJwk(jwk, report)];
  if (typeof kid !== 'string' || !kid.startsWith('did:')) return [];
  // The issuer bound the credential to one key, and the holder's next is not that one.
  const keys = (await didKeys.forProof(didOf(kid), 'authentication', kid, candidates)).filter(
    ({ mayBeSuccessor }) => !mayBeSuccessor,
  );
  for (const key of keys) warnOfKey(key, report);
  return keys.map(({ publicKey }) => publicKey);
}

function confirmationJwk(jwk: Json, report: Report | undefined): PublicJwk {
  const mended = mendJwk(jwk);
  if (mended !== jwk) warnOfKey({ departures: [DEPARTURES.jwk('cnf')] }, report);
  try {
    return parsePublicJwk(mended, '"cnf.jwk"');
  } catch (cause) {
    throw toSignerKeyError(cause, 'INVALID_INPUT');
  }
}

/** Gives the credential's own key that made the key-binding proof. */
export async function checkKeyBinding(
  content: CredentialContent,
  keyBinding: Proof,
  services: CredentialServices,
  report: Report,
): Promise<PublicJwk> {
  for (const key of await confirmationKeys(content.confirmation, services, keyBinding.recoverKeys, report))
    if (await verifyProof(keyBinding, key, report)) return key;
  throw new TrustWeaveError(
    'HOLDER_MISMATCH',
    'The key-binding proof was not made with the key that the credential is bound to.',
  );
}

export async function isAuthenticationKey(
  did: string,
  key: PublicJwk,
  { didKeys }: CredentialServices,
  report?: Report,
): Promise<boolean> {
  const keys = await didKeys.forProof(did, 'authentication', undefined, () => [key]);
  const found = keys.find(({ publicKey }) => thumbprint(publicKey) === thumbprint(key));
  if (found) warnOfKey(found, report);
  return found !== undefined;
}

/** Names the holder of a bound key: by a DID in the credential that lists the key, or else by the key itself. */
export async function holderOfKey(
  content: CredentialContent,
  key: PublicJwk,
  services: CredentialServices,
  report?: Report,
): Promise<string> {
  const { kid, jwk } = content.confirmation ?? {};
  if (jwk === undefined && typeof kid === 'string') return didOf(kid);
  for (const { id: subject } of content.subjects.slice(0, services.limits.maxItems)) {
    if (!subject?.startsWith('did:')) continue;
    const listed = await attempt(() => isAuthenticationKey(subject, key, services, report));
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
  report: Report,
): Promise<void> {
  const mismatch = (reason: string) => new TrustWeaveError('HOLDER_MISMATCH', `The credential ${reason}.`);
  const subjectIds = content.subjects.flatMap(({ id }) => id ?? []);

  if (content.confirmation) {
    const bound = await confirmationKeys(content.confirmation, services, async () => [presenter.key], report);
    if ([...bound.map(thumbprint), content.confirmation.jkt].includes(thumbprint(presenter.key))) return;
    // A good key-binding proof is not enough: the presenter may be passing on somebody else's.
    const key = keyBinding && (await checkKeyBinding(content, keyBinding, services, report));
    if (key && (subjectIds.includes(presenter.id) || (await isAuthenticationKey(presenter.id, key, services, report))))
      return;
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
