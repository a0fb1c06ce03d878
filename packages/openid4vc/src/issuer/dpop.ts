// RFC 9449.
import { sha256Base64Url } from '@trustweave/core';
import { parsePublicJwk, thumbprint } from '@trustweave/kms';
import { OAuthError, refusingAs } from '../flows/endpoint.js';
import { baseUrlOf, type Flows } from '../flows/flows.js';
import { isFirstUse, openProof } from './proof.js';

/** The thumbprint of the key that a request's DPoP header proves, if it has one. */
export async function checkDpop(
  flows: Flows,
  request: Request,
  path: string,
  accessToken?: string,
): Promise<string | undefined> {
  const token = request.headers.get('dpop');
  if (token === null) return undefined;
  const refuse = (reason: string) => new OAuthError('invalid_dpop_proof', reason);
  const jwt = await openProof(flows, token, 'dpop+jwt', 'invalid_dpop_proof');
  const key = await refusingAs('invalid_dpop_proof', () => parsePublicJwk(jwt.header.jwk, '"jwk"'));
  if (!(await refusingAs('invalid_dpop_proof', () => jwt.verify(key)))) throw refuse('The signature is wrong.');
  const { htm, htu, ath } = jwt.payload;
  const target = typeof htu === 'string' && URL.canParse(htu) ? new URL(htu) : undefined;
  if (htm !== request.method || !target || target.origin + target.pathname !== baseUrlOf(flows) + path)
    throw refuse('The proof is for another request.');
  if (accessToken !== undefined && ath !== sha256Base64Url(accessToken))
    throw refuse('The proof is for another token.');
  const keyId = thumbprint(key);
  if (!(await isFirstUse(flows, 'dpop', keyId, jwt))) throw refuse('The proof needs a jti that was not used before.');
  return keyId;
}
