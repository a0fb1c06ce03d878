import {
  addDuration,
  copyJsonObject,
  type Duration,
  isJsonObject,
  parseInput,
  quote,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import { type DidMethodContext, relationshipsOf, withAgreementKey } from '@trustweave/did';
import { type KeyInfo, signJwt, toMultikey } from '@trustweave/kms';
import * as v from 'valibot';
import { encryptToken } from './encryption.js';
import { checkTrusted } from './issuer.js';
import type { JwtOptions } from './options.js';
import { TOKEN_TYPE } from './resolve.js';

/** The issuer's key signs the claims, and a verifier that ignores `typ` would take these for its credential. */
const CREDENTIAL_CLAIMS = ['vc', 'vp', 'vct', 'sub', 'credentialSubject'];

const requestSchema = v.strictObject({
  issuer: v.string(),
  claims: v.optional(v.unknown(), {}),
  expiresIn: v.optional(v.custom<Duration>(isJsonObject, 'must be a duration such as { days: 30 }')),
  encryptTo: v.optional(v.string()),
});

export async function createJwtDid(
  { key, options }: { key: KeyInfo; options: object },
  { trustedIssuers, recipients = [] }: JwtOptions,
  context: DidMethodContext,
): Promise<string> {
  const { issuer, expiresIn, encryptTo, ...request } = parseInput(requestSchema, options, 'The options of a did:jwt');
  checkTrusted(issuer, trustedIssuers);
  if (encryptTo !== undefined && !recipients.includes(encryptTo))
    throw new TrustWeaveError('INVALID_INPUT', `${quote(encryptTo)} is not among the "recipients" of did:jwt.`);

  const now = context.clock();
  const keys = (await withAgreementKey(key.publicKey)).map((entry, index) => ({ ...entry, id: `#${index}` }));
  const own = {
    iss: issuer,
    iat: toEpochSeconds(now),
    ...(expiresIn && { exp: toEpochSeconds(addDuration(now, expiresIn)) }),
    verificationMethod: keys.map(({ id, publicKey }) => ({
      id,
      type: 'Multikey',
      publicKeyMultibase: toMultikey(publicKey),
    })),
    ...relationshipsOf(keys),
  };
  const claims = copyJsonObject(request.claims, '"claims"', context.limits);
  const taken = ['id', ...Object.keys(own)].find((name) => Object.hasOwn(claims, name));
  if (taken) throw new TrustWeaveError('INVALID_INPUT', `"claims" must not have ${quote(taken)}: it is filled in.`);

  const misleading = CREDENTIAL_CLAIMS.find((name) => Object.hasOwn(claims, name));
  if (misleading)
    throw new TrustWeaveError('INVALID_INPUT', `"claims" must not have ${quote(misleading)}: a DID is no credential.`);

  const signer = await context.didKeys.signer(issuer, 'assertionMethod');
  const kid = signer.id.startsWith(`${issuer}#`) ? signer.id.slice(issuer.length) : undefined;
  const token = await signJwt(signer, { typ: TOKEN_TYPE, kid }, { ...claims, ...own });
  return `did:jwt:${encryptTo === undefined ? token : await encryptToken(token, encryptTo, context)}`;
}
