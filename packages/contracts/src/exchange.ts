// Handing a contract to another instance, and taking one in.
import { attempt, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { issueCredential } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { anchorReceipts } from './anchor-receipts.js';
import { audit, CLOCK_SKEW_MS, isRefusal } from './audit.js';
import { requireBinding } from './binding.js';
import type { Contract, Dossier, DossierVerification } from './contract.js';
import { dropCopy, keepCopy } from './copies.js';
import { addCountersignature } from './countersign.js';
import { asJson, claimsOfSeal, DOSSIER, readDossier } from './dossier.js';
import { type Copy, lacksReceipt, type Stored, serialize, signersOf, tampered } from './history.js';
import { checkReceipts } from './receipts.js';
import type { ContractServices } from './services.js';
import { OPEN_STATUSES } from './states.js';
import { asOfNow, load, read, untilUncontested, write } from './store.js';
import { partiesOf } from './terms.js';
import { viewOf } from './view.js';

const flag = v.nullish(v.boolean(), true);
const exportSchema = v.strictObject({ anchor: flag });
const importSchema = v.strictObject({ runBy: v.nullish(v.string()), checkAnchors: flag, checkStatus: flag });

export async function exportContract(services: ContractServices, id: unknown, options: unknown): Promise<Dossier> {
  const { anchor } = parseInput(exportSchema, options ?? {}, 'exportContract');
  const { clock, limits } = services.credentials;
  const first = await load(services, id);
  if (first.copy) return first.copy.dossier;
  const { issuer } = requireBinding(first);
  // A chain that is down must not keep a party from its dossier. The receipts then go without their anchors.
  if (anchor) await anchorReceipts(services, first.id);
  const exportedAt = clock().toISOString();
  const stored = await load(services, id);
  // The seal must not vouch for what somebody else wrote into the database.
  if (lacksReceipt(stored)) throw tampered('a step has no receipt');
  await (stored.agreement.revision
    ? checkReceipts(services, stored)
    : audit(services, stored, { checkAnchors: false }));

  const steps = stored.history.map((step, at) => ({ ...step, ...stored.receipts[at] }));
  const { id: contractId, agreement } = stored;
  const body = { type: DOSSIER, version: 1, contractId, exportedAt, agreement, steps, countersignatures: [] } as const;
  const request = { format: 'vc-jwt', type: DOSSIER, issuer, validFrom: exportedAt, subject: claimsOfSeal(body) };
  const { encoded } = await issueCredential(request, services.credentials);
  return asJson({ ...body, seal: encoded as string }, limits);
}

/** `isLatest` says whether nothing later is known here, so that the dossier speaks for the present. */
async function check(
  services: ContractServices,
  copy: Copy,
  options: unknown,
  known?: { readonly runBy: string; readonly isLatest: boolean },
): Promise<void> {
  const { runBy, checkAnchors, checkStatus } = parseInput(importSchema, options ?? {}, 'The options');
  const { issuer } = requireBinding(copy);
  // Anybody can bind terms that they have seen, and write a history of their own for them.
  if (runBy ? runBy !== issuer : known?.runBy !== issuer && !partiesOf(copy.agreement).includes(issuer))
    throw new TrustWeaveError(
      'UNTRUSTED_ISSUER',
      `The contract is run by ${quote(issuer)}, which is ${runBy ? 'not "runBy"' : 'none of its parties. If that is agreed, pass it as "runBy"'}.`,
    );
  await audit(services, copy, { checkAnchors, checkStatus: checkStatus && (known?.isLatest ?? true) });
}

export async function verifyDossier(
  services: ContractServices,
  input: unknown,
  options: unknown,
): Promise<DossierVerification> {
  const checked = await attempt(async () => {
    const copy = await readDossier(services, input);
    await check(services, copy, options);
    const held = (await attempt(() => read(services, copy.id))).getOrNull();
    if (held) checkSameHistory(held, copy);
    return viewOf(asOfNow(services, copy));
  });
  if (checked.ok) return { valid: true, outcome: 'valid', errors: [], contract: checked.value };
  const { code, message } = checked.error;
  return { valid: false, outcome: isRefusal(checked.error) ? 'invalid' : 'indeterminate', errors: [{ code, message }] };
}

export async function importContract(services: ContractServices, input: unknown, options: unknown): Promise<Contract> {
  const given = await readDossier(services, input);
  const merged = await untilUncontested(async () => {
    const found = await attempt(() => read(services, given.id));
    if (!found.ok && found.error.code === 'CONTRACT_TAMPERED') {
      await check(services, given, options);
      if (await dropCopy(services, given.id)) return undefined;
    }
    const held = !found.ok && found.error.code === 'NOT_FOUND' ? undefined : found.getOrThrow();
    const runBy = held && signersOf(held)[0];
    const isLatest = held?.copy !== undefined && held.history.length <= given.history.length;
    await check(services, given, options, runBy === undefined ? undefined : { runBy, isLatest });
    if (held && !held.copy && lacksOnlyItsEnd(held, given)) {
      // They are its own signed steps, and without them it would pay again.
      if (!(await write(services, held, given))) return undefined;
      throw conflict(
        `The history here was cut off after step ${held.history.length - 1}. The rest was put back from the dossier`,
      );
    }
    if (held) checkSameHistory(held, given);
    return held && !held.copy
      ? takeSignatures(services, held, given)
      : mergeCopies(services, held as Copy | undefined, given);
  });
  return viewOf(asOfNow(services, merged));
}

const conflict = (reason: string) =>
  new TrustWeaveError('HISTORY_CONFLICT', `${reason}. Keep the dossier as evidence.`);

function lacksOnlyItsEnd({ history, receipts }: Stored, given: Copy): boolean {
  const isSame = (step: object, at: number) =>
    serialize(step) === serialize(given.history[at] ?? {}) && receipts[at]?.receipt === given.receipts[at]?.receipt;
  return history.length > 1 && history.length < given.history.length && history.every(isSame);
}

/** One history must be the start of the other, and the shorter must not be the later. */
function checkSameHistory(held: Stored, given: Copy): void {
  const [shorter, longer] = held.history.length < given.history.length ? [held, given] : [given, held];
  const at = shorter.history.findIndex(
    (step, position) => serialize(step) !== serialize(longer.history[position] ?? {}),
  );
  if (at >= 0) {
    const [ours, theirs] = [held, given].map(({ history }) => `"${history[at]?.action}" at ${history[at]?.at}`);
    throw conflict(`The two histories disagree from step ${at}: ${ours} here, and ${theirs} in the dossier`);
  }
  const missing = longer.history[shorter.history.length];
  if (!missing) return;
  const isCut = !shorter.copy || Date.parse(shorter.copy.dossier.exportedAt) > Date.parse(missing.at) + CLOCK_SKEW_MS;
  const where = shorter === held ? 'The history here' : 'The dossier';
  if (isCut) throw conflict(`${where} was cut off: it lacks the "${missing.action}" that was signed at ${missing.at}`);
}

/** On the instance that runs the contract, all that a dossier can add is signatures. */
async function takeSignatures(services: ContractServices, held: Stored, given: Copy): Promise<Stored> {
  let stored = await load(services, held.id);
  for (const signature of given.copy.dossier.countersignatures)
    if (OPEN_STATUSES.includes(stored.status)) stored = await addCountersignature(services, held.id, signature);
  return stored;
}

async function mergeCopies(
  services: ContractServices,
  held: Copy | undefined,
  given: Copy,
): Promise<Stored | undefined> {
  const rank = ({ history, receipts, copy }: Copy) => [
    history.length,
    Date.parse(copy.dossier.exportedAt),
    receipts.filter(({ receiptAnchor }) => receiptAnchor).length,
  ];
  const lead = held
    ? rank(given)
        .map((place, at) => place - (rank(held)[at] as number))
        .find(Boolean)
    : 1;
  const newest = held && (lead ?? 0) <= 0 ? held : given;
  const signatures = [held, given].flatMap((one) => one?.copy.dossier.countersignatures ?? []);
  const kept = await keepCopy(services, held, newest, signatures);
  if (kept && kept !== held)
    services.announce({
      contractId: kept.id,
      action: 'import',
      from: held?.status ?? null,
      to: kept.status,
      outcomes: [],
    });
  return kept;
}
