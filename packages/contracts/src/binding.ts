import type { AnchorRef } from '@trustweave/anchor';
import { parseChainId } from '@trustweave/anchor/internal';
import { attempt, isJsonObject, nonEmptyText, parseInput, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { issueCredential } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { evaluatorOf } from './conditions.js';
import type { BoundContract } from './contract.js';
import { COUNTERSIGNATURE, verifyFrom, verifyStatement } from './evidence.js';
import { bindingOf, CREDENTIAL_SUFFIX, idOf, type Stored, serialize, signersOf, tampered } from './history.js';
import { checkNewReceipts } from './receipts.js';
import type { ContractServices } from './services.js';
import { checkTransition } from './states.js';
import { advance } from './store.js';
import { SCHEMA, type Tables } from './tables.js';
import { partiesOf } from './terms.js';
import { viewOf } from './view.js';

const TYPE = 'ContractCredential';
const requestSchema = v.strictObject({
  contractId: nonEmptyText,
  issuerDid: nonEmptyText,
  issuerKeyId: v.nullish(nonEmptyText),
  chainId: v.nullish(nonEmptyText),
});

export async function bindContract(services: ContractServices, input: unknown): Promise<BoundContract> {
  const { contractId, issuerDid, issuerKeyId, chainId: named } = parseInput(requestSchema, input, 'bindContract');
  const { blockchains } = services;
  if (!named && blockchains.chainIds.length !== 1)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'bindContract: "chainId" is required, unless exactly one chain is configured.',
    );
  const chainId = parseChainId(named ?? blockchains.chainIds[0]);
  const stored = await advance(services, contractId, async (current) => {
    const done = bindingOf(current);
    if (current.status === 'PENDING' && done?.issuer === issuerDid && done.anchorRef.chainId === chainId)
      return undefined;
    checkTransition(current.status, 'bind', 'PENDING');
    evaluatorOf(services, current.agreement);
    const encoded = await signOnce(services, current, issuerDid, issuerKeyId ?? undefined);
    await checkSignedTerms(services, current, encoded, issuerDid, false);
    const { ref } = await blockchains.anchor({
      data: encoded,
      chainId,
      idempotencyKey: `contract:${sha256Base64Url(encoded)}`,
    });
    const evidence = [{ id: `${contractId}${CREDENTIAL_SUFFIX}`, issuer: issuerDid, encoded }];
    return { action: 'bind', to: 'PENDING', evidence, anchorRef: ref };
  });
  const { id, anchorRef } = requireBinding(stored);
  return { contract: viewOf(stored), credentialId: id, anchorRef };
}

async function signOnce(
  { storage, credentials, publishesStatus }: ContractServices,
  { id, agreement }: Stored,
  issuer: string,
  keyId: string | undefined,
): Promise<string> {
  const db = await storage.open<Tables>(SCHEMA);
  const key = sha256Base64Url(JSON.stringify([id, issuer, keyId]));
  const kept = db.selectFrom('tw_contract_credentials').select('encoded').where('id', '=', key);
  if (!(await kept.executeTakeFirst())) {
    // A JWT signs the JSON itself. JSON-LD would sign its meaning, without nulls or the order of lists.
    const request = {
      format: 'vc-jwt',
      id: `${id}${CREDENTIAL_SUFFIX}`,
      type: TYPE,
      issuer,
      keyId,
      subject: { id, agreement },
      // So that whoever is shown the credential alone can tell that the contract is over.
      ...(agreement.revision && { validUntil: agreement.expirationDate, revocable: publishesStatus() }),
    };
    const { encoded } = await issueCredential(request, credentials);
    await storage.insertIfAbsent(
      db.insertInto('tw_contract_credentials').values({ id: key, encoded: String(encoded) }),
    );
  }
  return (await kept.executeTakeFirstOrThrow()).encoded;
}

export function requireBinding(stored: Stored): NonNullable<ReturnType<typeof bindingOf>> {
  const binding = bindingOf(stored);
  if (!binding) throw new TrustWeaveError('INVALID_TRANSITION', 'The contract is not bound. Call bindContract first.');
  return binding;
}

/** Revokes the contract's credential, if it was issued so that it can be. */
export async function withdrawBinding(services: ContractServices, stored: Stored): Promise<void> {
  const { id, encoded } = bindingOf(stored) ?? {};
  const decoded = await attempt(() => services.credentials.engines.decode(encoded));
  if (id && decoded.ok && decoded.value.document.credentialStatus) await services.revoke(id, decoded.value.issuer);
}

async function checkSignedTerms(
  services: ContractServices,
  { id, agreement: { expirationDate } }: Stored,
  encoded: unknown,
  issuer: string,
  checkStatus: boolean,
): Promise<void> {
  // The credential ends with the contract, and still proves the terms afterwards.
  const end = Date.parse(expirationDate ?? '');
  const at = end <= services.credentials.clock().getTime() ? new Date(end) : undefined;
  const options = { trustedIssuers: [issuer], at, checkStatus };
  const { types, subject } = await verifyFrom(services, encoded, "The contract's credential", options);
  if (!types.includes(TYPE) || !isJsonObject(subject.agreement) || idOf(serialize(subject.agreement)) !== id)
    throw tampered('its terms are not the signed ones');
}

/** Gives the time of its block, where the chain has one. */
export async function checkAnchor(
  { blockchains }: ContractServices,
  ref: AnchorRef,
  data: unknown,
): Promise<Date | undefined> {
  const anchored = await blockchains.verify({ ref, data });
  if (anchored.valid) return anchored.anchoredAt;
  const [{ code = 'ANCHOR_MISMATCH', message = '' } = {}] = anchored.errors;
  const verdict = anchored.outcome === 'invalid' ? 'is refused' : 'could not be checked';
  throw new TrustWeaveError(code, `The contract's anchor ${verdict}. ${message}`, { cause: anchored });
}

/** Checks the credential, that it signs the stored terms, and every countersignature. */
export async function checkSignatures(services: ContractServices, stored: Stored, checkStatus = false): Promise<void> {
  const { encoded, issuer } = requireBinding(stored);
  await checkSignedTerms(services, stored, encoded, issuer, checkStatus);
  for (const { action, at, evidence: [signature] = [] } of stored.history) {
    if (action !== 'countersign' || !signature) continue;
    // As of when it was given: a party cannot leave a contract by revoking its signature or letting it lapse.
    const asGiven = { at: new Date(at), checkStatus: false, trustedIssuers: [signature.issuer] };
    await verifyStatement(services, signature.encoded, { ...asGiven, type: COUNTERSIGNATURE, contractId: stored.id });
  }
}

/** All that must hold for a contract to be activated or executed. */
export async function checkEnforceable(services: ContractServices, stored: Stored): Promise<void> {
  const { encoded, anchorRef } = requireBinding(stored);
  await checkSignatures(services, stored);
  await checkAnchor(services, anchorRef, encoded);
  await checkNewReceipts(services, stored);
  evaluatorOf(services, stored.agreement);
  checkSigners(stored);
}

export function checkSigners(stored: Stored): void {
  const signers = signersOf(stored);
  const missing = partiesOf(stored.agreement).filter((did) => !signers.includes(did));
  if (stored.agreement.terms.requireCountersignatures && missing.length > 0)
    throw new TrustWeaveError(
      'INVALID_TRANSITION',
      `The contract waits for the countersignature of ${missing.join(', ')}.`,
    );
}
