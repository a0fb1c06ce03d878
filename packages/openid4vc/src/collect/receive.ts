// What a wallet checks before it keeps a credential.
import { isJsonObject, type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { Credential, VerifyOptions } from '@trustweave/credentials';
import { verifyCredential } from '@trustweave/credentials/internal';
import { toDidJwk } from '@trustweave/did/internal';
import { parsePublicJwk, thumbprint } from '@trustweave/kms';
import * as v from 'valibot';
import type { Configuration } from './read-offer.js';
import type { Holder, Wallet } from './wallet.js';

export type ReceivingPolicy = Pick<VerifyOptions, 'trustedIssuers' | 'trustedRoots' | 'checkStatus'>;

export interface StoredCredential extends Credential {
  /** Whose wallet has it, under `recordId`. */
  readonly holder: string;
  readonly recordId: string;
}

const FORMATS: ReadonlyMap<string, string> = new Map([
  ['dc+sd-jwt', 'sd-jwt-vc'],
  ['vc+sd-jwt', 'sd-jwt-vc'],
  ['mso_mdoc', 'mdoc'],
  ['jwt_vc_json', 'vc-jwt'],
  ['jwt_vc_json-ld', 'vc-jwt'],
  ['ldp_vc', 'vc-ld'],
]);

export function checkCanHold({ format }: Configuration): void {
  if (!FORMATS.has(format)) throw new TrustWeaveError('UNSUPPORTED_FORMAT', `A wallet cannot hold ${quote(format)}.`);
}

/** A batch is stored only if all of it passes. */
export async function receive(
  { flows, holders }: Wallet,
  answer: JsonObject,
  wanted: Configuration,
  policy: ReceivingPolicy,
): Promise<StoredCredential[]> {
  const list = v.pipe(v.array(v.object({ credential: v.unknown() })), v.minLength(1), v.maxLength(holders.length));
  const { credentials } = parseInput(
    v.object({ credentials: list }),
    answer,
    'The credential response',
    'BAD_RESPONSE',
  );
  const passed = new Map<Holder, Credential>();
  for (const { credential } of credentials) {
    const result = await verifyCredential(credential, policy, flows.credentials);
    if (!result.valid) {
      const { code = 'INVALID_PROOF', message = '' } = result.errors[0] ?? {};
      throw new TrustWeaveError(code, `The issuer's credential was not stored. ${message}`);
    }
    const { format, types } = result.credential;
    if (format !== FORMATS.get(wanted.format) || !wanted.types.every((type) => types.includes(type)))
      throw new TrustWeaveError('BAD_RESPONSE', 'The issuer gave another kind of credential than it offered.');
    const holder = holders.find(
      (one) => !passed.has(one) && (!wanted.proofAlgorithms || isBoundTo(result.credential, one)),
    );
    if (!holder)
      throw new TrustWeaveError('HOLDER_MISMATCH', 'The credential is not bound to the key that was proved.');
    passed.set(holder, result.credential);
  }
  const stored = [];
  for (const [{ did }, credential] of passed)
    stored.push({ ...credential, holder: did, recordId: await (await flows.wallets.open(did)).store(credential) });
  return stored;
}

function isBoundTo({ format, document, subject }: Credential, { did, signer }: Holder): boolean {
  const { deviceKeyInfo } = document;
  const cnf = format === 'mdoc' && isJsonObject(deviceKeyInfo) ? { jwk: deviceKeyInfo.deviceKey } : document.cnf;
  if (!isJsonObject(cnf)) return subject.id === did || subject.id === toDidJwk(signer.publicKey);
  if (cnf.jwk === undefined) return 'kid' in cnf && cnf.kid === signer.id;
  return thumbprint(parsePublicJwk(cnf.jwk, '"cnf.jwk"')) === thumbprint(signer.publicKey);
}
