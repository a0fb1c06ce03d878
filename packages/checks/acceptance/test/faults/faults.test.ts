// Sends the table of faults through the ways in. Each must give the verdict that the table expects.
import { afterAll, describe, expect, it, vi } from 'vitest';
import { NOW } from '../fixtures/tokens.js';
import { COMMAND_LINE } from './entry-points/command-line.js';
import { INBOX } from './entry-points/inbox.js';
import { AUDIENCE } from './entry-points/instance.js';
import { OPENID4VP } from './entry-points/openid4vp.js';
import { SDK } from './entry-points/sdk.js';
import { VC_API } from './entry-points/vc-api.js';
import { BBS, ECDSA_SD, JWT } from './formats.js';
import { issuer } from './parties.js';
import { invalid, row, valid } from './row.js';
import { DATES } from './table/dates.js';
import { DISCLOSURES } from './table/disclosures.js';
import { KEYS } from './table/keys.js';
import { MEANING } from './table/meaning.js';
import { PRESENTATIONS } from './table/presentations.js';
import { REVOKED_ENTRY, STATUS } from './table/status.js';

// The command line has no clock to give.
vi.setSystemTime(NOW * 1000);
afterAll(() => void vi.useRealTimers());

const [VERIFY, VERIFY_MANY, VERIFY_PRESENTATION] = SDK;
/** Each is one entry point, in its forms. */
const ENTRY_POINTS = [[VERIFY], [VERIFY_MANY], [VERIFY_PRESENTATION], VC_API, [INBOX], OPENID4VP, COMMAND_LINE];

const canTake = (entry, kind, { format }) =>
  (kind === 'credential' || entry.takes === kind) && (format.query !== undefined || !OPENID4VP.includes(entry));

/**
 * Where each case of a row goes. Every case through every form takes minutes. So without ALL_FAULTS each case goes
 * through the SDK, and each entry point gets one case of the row, in turn. A row has one case in
 * ecdsa-sd-2023 and none in bbs-2023, which are slow.
 */
function plan(cases, kind, turn) {
  const takers = (entries, one) => entries.filter((entry) => canTake(entry, kind, one));
  if (process.env.ALL_FAULTS) return cases.map((one) => [one, takers(ENTRY_POINTS.flat(), one)]);
  const quick = cases.filter(({ format }) => format !== BBS && format !== ECDSA_SD);
  const slow = cases.filter(({ format }) => format === ECDSA_SD);
  const chosen = [...quick, ...(slow.length > 0 ? [slow[turn % slow.length]] : [])];
  const planned = new Map(chosen.map((one) => [one, new Set([kind === 'credential' ? VERIFY : VERIFY_PRESENTATION])]));
  for (const [offset, forms] of ENTRY_POINTS.entries()) {
    const fitting = quick.filter((one) => takers(forms, one).length > 0);
    if (fitting.length === 0) continue;
    const one = fitting[(turn + offset * 7) % fitting.length];
    const all = takers(forms, one);
    // Each form reads JSON in a place of its own, so edited text goes to them all.
    for (const entry of one.edit ? all : [all[turn % all.length]]) planned.get(one).add(entry);
  }
  return [...planned];
}

/** The input as a value for a call, and as JSON for a body. */
function toWire(input, edit) {
  const json = JSON.stringify(input);
  return edit ? { value: edit(json), json: edit(json) } : { value: input, json };
}

async function expectVerdicts(one, kind, entries, options) {
  const policy = { trustedIssuers: [one.trusted ?? issuer.did], ...options };
  const credential = kind === 'credential' && (await one.make());
  const present = credential ? (audience) => one.format.carry([credential], audience) : one.make;
  for (const { name, takes, send, answer } of entries) {
    const make = async (audience) => toWire(takes === 'credential' ? credential : await present(audience), one.edit);
    const verdict = await (answer ? answer(make, policy, one) : send(await make(AUDIENCE), policy));
    const { outcome, codes, subject } = one.except?.[name] ?? one.expected;
    // Not every entry point tells the outcome, or more than one code.
    const told = Object.entries({ outcome, codes, code: codes[0] }).filter(([member]) => member in verdict);
    expect.soft(verdict, name).toEqual({ valid: outcome === 'valid', subject, ...Object.fromEntries(told) });
  }
}

describe.each([
  ['credential', [...MEANING, ...KEYS, ...DATES, ...STATUS, ...DISCLOSURES]],
  ['presentation', PRESENTATIONS],
])('a %s', (kind, rows) => {
  for (const [one, entries] of rows.flatMap((cases, turn) => plan(cases, kind, turn))) {
    const verdict = one.expected.codes.join(' and ') || 'valid';
    it(`in ${one.format.name} with ${one.name} is ${verdict}`, () => expectVerdicts(one, kind, entries));
  }
});

it.each([
  [{ at: '2032-01-01' }, { validUntil: '2031-01-01T00:00:00Z' }, invalid('EXPIRED')],
  [{ checkStatus: false }, { credentialStatus: REVOKED_ENTRY }, valid()],
])('the option %j is heeded or refused, and never dropped', async (options, properties, expected) => {
  const [heeded] = row('', [JWT], expected, { properties });
  await expectVerdicts(heeded, 'credential', [...SDK, INBOX, ...COMMAND_LINE], options);
  const refused = { ...heeded, expected: invalid('INVALID_INPUT') };
  await expectVerdicts(refused, 'credential', VC_API, options);
  await expect(expectVerdicts(refused, 'credential', OPENID4VP, options)).rejects.toMatchObject({
    code: 'INVALID_INPUT',
  });
});
