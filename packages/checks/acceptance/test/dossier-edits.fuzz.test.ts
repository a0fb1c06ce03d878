import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createTestClock, inMemoryChain, sharedKeyStore } from '@trustweave/testkit';
import fc from 'fast-check';
import { TrustWeave } from 'trustweave';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'dossier-edits-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [clock, chain] = [createTestClock(), inMemoryChain()];
const keys = { runner: sharedKeyStore(), party: sharedKeyStore(), auditor: sharedKeyStore() };
const open = (role: string, file = role) =>
  TrustWeave.build((b) =>
    b
      .use(chain)
      .use(keys[role])
      .keys({ provider: 'shared' })
      .storage({ url: `sqlite:${join(folder, file)}` })
      .anchor('test:main', { provider: 'inMemory' })
      .clock(clock),
  );

/** Leaves three databases, and gives a dossier with news for each: later steps, or a signature made on a copy. */
async function writeHistory() {
  const instances = await Promise.all(Object.keys(keys).map((role) => open(role)));
  const [runner, party, auditor] = instances;
  const newDid = async (tw) => (await tw.createDid().getOrThrow()).did;
  const [insurer, farmer, bank, oracle] = await Promise.all([runner, party, party, party].map(newDid));
  const usd = (value: string) => ({ value, currency: 'USD' });
  const duty = (id: string) => ({
    id,
    description: id,
    partyDid: insurer,
    obligationType: 'payment',
    conditionIds: [id],
  });
  const { id: contractId } = await runner.contracts
    .draft({
      contractType: 'insurance',
      executionModel: { type: 'parametric', triggerType: 'weather' },
      parties: { primaryPartyDid: insurer, counterpartyDid: farmer, additionalParties: { bank } },
      terms: {
        conditions: [
          { id: 'minor', expression: '$.depth >= 20' },
          { id: 'major', expression: '$.depth >= 50' },
        ],
        obligations: [
          { ...duty('minor'), amount: { formula: '$.depth * 10', currency: 'USD' }, deadline: '2030-01-02' },
          { ...duty('major'), amount: usd('900.00') },
        ],
        penalties: [{ id: 'late', description: 'Late', obligationId: 'minor', amount: usd('50.00') }],
        limit: usd('1000.00'),
        oracles: [{ did: oracle, subjectId: 'urn:example:gauge' }],
      },
      effectiveDate: clock(),
    })
    .getOrThrow();
  const exportFrom = (tw) => tw.contracts.exportContract(contractId).getOrThrow();
  const pass = async (from, to) => to.contracts.importContract(await exportFrom(from)).getOrThrow();

  await runner.contracts.bindContract({ contractId, issuerDid: insurer }).getOrThrow();
  await pass(runner, party);
  await party.contracts.countersignContract({ contractId, partyDid: farmer }).getOrThrow();
  await pass(party, runner);
  await runner.contracts.activateContract(contractId).getOrThrow();
  for (const [depth, format] of [
    [5, 'vc-jwt'],
    [30, 'vc-ld'],
  ]) {
    const subject = { id: 'urn:example:gauge', depth };
    const triggerData = await party.issue({ issuer: oracle, type: 'Reading', subject, format }).getOrThrow();
    await runner.contracts.executeContract(contractId, { triggerData }).getOrThrow();
  }
  clock.advance({ days: 2 });
  await runner.contracts.runDue().getOrThrow();
  await runner.contracts.fulfillObligation({ contractId, obligationId: 'minor', metadata: { ref: 7 } }).getOrThrow();
  await auditor.contracts.listContracts().getOrThrow();

  const lender = await open('party', 'lender');
  await pass(runner, lender);
  await lender.contracts.countersignContract({ contractId, partyDid: bank }).getOrThrow();
  const dossier = await exportFrom(lender);
  await Promise.all([...instances, lender].map((tw) => tw.close()));
  return dossier;
}
const dossier = await writeHistory();

type Path = string[];
const isNested = (value) => typeof value === 'object' && value !== null;
const pathsOf = (value, path: Path = []): Path[] =>
  isNested(value) ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsOf(value[key], [...path, key])]) : [];
const valueAt = (root, path: Path) => path.reduce((value, key) => value[key], root);

/** The nearest other value, which is the likeliest to be well formed still. */
function nudged(value, seed: number) {
  if (typeof value !== 'string') return typeof value === 'number' ? value + 1 : !value;
  const at = value.length - 1 - (seed % Math.max(1, value.length));
  return value.slice(0, at) + String.fromCharCode(value.charCodeAt(at) ^ 1) + value.slice(at + 1);
}
const drop = (owner, key) => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]);
const add = (owner, key, value) =>
  Array.isArray(owner) ? owner.splice(key, 0, value) : Object.assign(owner, { [`${key}2`]: value });

const EDITS = {
  change: (owner, key, { seed }) => (owner[key] = nudged(owner[key], seed)),
  replace: (owner, key, { other }) => (owner[key] = other),
  add: (owner, key, { other }) => add(owner, key, other),
  drop,
  repeat: (owner, key) => add(owner, key, structuredClone(owner[key])),
  move(owner, key) {
    const value = owner[key];
    drop(owner, key);
    add(owner, Array.isArray(owner) ? (Number(key) + 1) % (owner.length + 1) : key, value);
  },
};

function edit(target, name: string, path: Path, options: { seed: number; other: unknown }) {
  EDITS[name](valueAt(target, path.slice(0, -1)), path.at(-1), options);
  return target;
}

it('the dossier has a step of each kind, anchors, and a signature that the runner has not seen', () => {
  expect(dossier.steps.map(({ action }) => action).join()).toBe(
    'draft,bind,countersign,activate,miss,execute,lapse,fulfill',
  );
  expect(dossier.steps.slice(1).filter(({ receiptAnchor }) => !receiptAnchor)).toEqual([]);
  expect(dossier.countersignatures).toHaveLength(1);
});

describe.each([
  ['a fresh auditor', 'auditor'],
  ['a party with an older copy', 'party'],
  ['the running instance', 'runner'],
])('on %s, an edit is refused or changes nothing', (_, role) => {
  let [tw, copies] = [undefined, 0];
  let before: unknown;
  let honest: unknown[];
  const held = async () => {
    const { contracts, tampered } = await tw.contracts.listContracts().getOrThrow();
    return { contracts, tampered };
  };
  async function restore() {
    await tw?.close();
    copyFileSync(join(folder, role), join(folder, `${role}-${++copies}`));
    tw = await open(role, `${role}-${copies}`);
  }
  async function heldAfter(given) {
    await tw.contracts.importContract(given).getOrThrow();
    const after = await held();
    await restore();
    return after;
  }
  beforeAll(async () => {
    await restore();
    before = await held();
    // Without the signature that was added to a copy, it is the very dossier that the runner exported.
    honest = [await heldAfter({ ...dossier, countersignatures: [] }), await heldAfter(dossier)];
    expect(honest[1]).not.toEqual(before);
  });
  afterAll(() => tw.close());

  async function check(edited, what: string) {
    const result = await tw.contracts.importContract(JSON.stringify(edited));
    if (!result.ok) return expect(result.error.code, what).not.toMatch(/INTERNAL|STORAGE/);
    const after = await held();
    await restore();
    const sealed = (one) => ({ ...one, countersignatures: [] });
    expect(isDeepStrictEqual(sealed(edited), sealed(dossier)), `${what} is accepted`).toBe(true);
    expect(dossier.countersignatures, what).toEqual(expect.arrayContaining(edited.countersignatures));
    expect(after, what).toEqual(honest[Math.min(1, edited.countersignatures.length)]);
  }

  it('for each kind of edit in each place', async () => {
    for (const path of pathsOf(dossier)) {
      for (const name of Object.keys(EDITS))
        await check(edit(structuredClone(dossier), name, path, { seed: 0, other: null }), `${name} ${path.join('.')}`);
      expect(await held(), path.join('.')).toEqual(before);
    }
  });

  it('for random edits together, with values from elsewhere in the dossier', async () => {
    const index = fc.noBias(fc.nat());
    const anyEdit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), index, index, index);
    const property = fc.asyncProperty(fc.array(anyEdit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const edited = structuredClone(dossier);
      for (const [name, place, source, seed] of edits) {
        // The members at the top are few, and two of them are outside the seal.
        const paths = pathsOf(edited);
        const near = place % 3 ? paths : paths.filter((path) => path.length === 1 || path[0] === 'countersignatures');
        const other = structuredClone(valueAt(edited, paths[source % paths.length]));
        edit(edited, name, near[Math.floor(place / 3) % near.length], { seed, other });
      }
      await check(edited, JSON.stringify(edits));
      expect(await held()).toEqual(before);
    });
    await fc.assert(property);
  });
});
