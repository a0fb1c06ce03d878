import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';
import { hasOpenssl, startAuthority } from '../../trustweave/test/timestamps/authority.js';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const stranger = { env: { TRUSTWEAVE_HOME: 'nowhere', TRUSTWEAVE_PASSPHRASE: undefined } };
const usd = (value) => ({ value, currency: 'USD' });
const time = { now: new Date('2024-01-01T00:00:00Z') };

await cli('did create');
const authority = hasOpenssl ? await startAuthority() : undefined;
const tw = await TrustWeave.build((b) => {
  const local = b.storage({ url: `sqlite:${join(folder, 'home/trustweave.db')}` }).keys({ provider: 'inMemory' });
  const built = local.anchor('local:main').clock(() => time.now);
  return authority
    ? built.http(authority.http).anchor('rfc3161:test', { provider: 'rfc3161', ...authority.options })
    : built;
});
afterAll(() => tw.close());
const { contracts } = tw;
const newDid = async () => (await tw.createDid().getOrThrow()).did;
const [insurer, farmer, oracle] = [await newDid(), await newDid(), await newDid()];

async function active(terms, { issuerDid = insurer, chainId = 'local:main', ...rest } = {}) {
  const request = {
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'weather' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    effectiveDate: '2024-01-01',
  };
  const conditions = [{ id: 'flood', expression: '$.depth > 20' }];
  const { id } = await contracts.draft({ ...request, terms: { conditions, ...terms }, ...rest }).getOrThrow();
  await contracts.bindContract({ contractId: id, issuerDid, chainId }).getOrThrow();
  return (await contracts.activateContract(id).getOrThrow()).id;
}
async function exported(name, id) {
  const dossier = await contracts.exportContract(id).getOrThrow();
  save(name, JSON.stringify(dossier, null, 2));
  return dossier;
}

const pay = { id: 'pay', partyDid: insurer, description: 'Pay', obligationType: 'payment' };
const id = await active({
  oracles: [{ did: oracle }],
  conditions: [20, 50].map((depth) => ({ id: `over${depth}`, expression: `$.depth > ${depth}` })),
  obligations: [
    { ...pay, id: 'minor', conditionIds: ['over20'], amount: { currency: 'USD', formula: '($.depth - 20) / 50' } },
    { ...pay, id: 'major', conditionIds: ['over50'], amount: usd('99999999999999999999') },
    { id: 'report', partyDid: farmer, description: 'Report', obligationType: 'service', deadline: '2024-01-02' },
  ],
  penalties: [{ id: 'late', description: 'Late', obligationId: 'report', amount: usd('0.05') }],
  limit: usd('90000000000000000000.26'),
});
time.now = new Date('2024-01-03T00:00:00Z');
await contracts.runDue().getOrThrow();
for (const depth of [5, 25, 75]) {
  const subject = { contractId: id, depth };
  const reading = { format: 'vc-jwt', id: `urn:reading:${depth}`, issuer: oracle, type: 'Reading', subject };
  await contracts.executeContract(id, { triggerData: await tw.issue(reading).getOrThrow() }).getOrThrow();
}
const dossier = await exported('flood.json', id);

it('prints the parties, terms, steps, misses and exact totals, and then the verdict', async () => {
  const { status, stdout, stderr } = await cli('contract verify flood.json');
  expect([status, stderr]).toEqual([0, '']);
  let from = 0;
  for (const part of [
    `Contract ${id}`,
    'run by    party 1',
    `party 1  ${insurer}  primary party; signed`,
    `party 2  ${farmer}  counterparty; HAS NOT SIGNED`,
    `oracle ${oracle}`,
    'obligation minor: party 1 owes "($.depth - 20) / 50" USD if over20',
    'penalty late: 0.05 USD if report is late',
    '2024-01-01T00:00:00.000Z  bound by party 1 → PENDING',
    ', checked, at 2024-01-01T00:00:00.000Z',
    '2024-01-03T00:00:00.000Z  deadline missed: report',
    'due       0.05 USD from party 2 for the penalty late',
    `evidence  urn:reading:25 from ${oracle}`,
    'due       0.10 USD from party 1 for minor',
    'due       90000000000000000000.11 USD from party 1 for major (cut from 99999999999999999999 USD by the limit)',
    'Misses',
    'urn:reading:5 ',
    'Totals',
    '0.05 USD from party 2\n  90000000000000000000.21 USD from party 1\n\nThe dossier is valid.\n',
  ]) {
    expect(stdout.slice(from)).toContain(part);
    from = stdout.indexOf(part, from);
  }
  expect(JSON.parse((await cli('contract verify flood.json --json')).stdout)).toMatchObject({
    valid: true,
    anchorsChecked: true,
    contract: { id },
    totals: [usd('0.05'), { partyDid: insurer, ...usd('90000000000000000000.21') }],
  });
});

it('shows a stranger the timeline, and says that the anchors are not checked', async () => {
  const { status, stdout } = await cli('contract verify flood.json', stranger);
  expect([status, existsSync(join(folder, 'nowhere'))]).toEqual([3, false]);
  expect(stdout).toMatch(/Timeline.*NOT CHECKED.*anchors could not be checked.*\nThe dossier is indeterminate\.\n$/s);
  expect(stdout).not.toContain(', checked');
  expect(JSON.parse((await cli('contract verify flood.json --json', stranger)).stdout)).toMatchObject({
    valid: false,
    outcome: 'indeterminate',
    anchorsChecked: false,
    contract: { id },
  });
  expect(
    await cli('contract verify - --no-anchors --no-status', { ...stranger, input: JSON.stringify(dossier) }),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/anchors were not checked.*not asked whether/s),
  });
});

it.skipIf(!hasOpenssl)("checks a timestamp with no home, against the authority's root alone", async () => {
  time.now = new Date();
  await exported('stamped.json', await active({ obligations: [pay] }, { chainId: 'rfc3161:test' }));
  save('root.pem', authority.root.pem);
  save('other.pem', authority.issue('Other', undefined, ['basicConstraints=critical,CA:TRUE']).pem);
  const statusOf = async (flags) => (await cli(`contract verify stamped.json${flags}`, stranger)).status;
  const root = (file) => ` --timestamp-root rfc3161:test=${file}`;
  expect(await statusOf('')).toBe(3);
  expect(await statusOf(root('root.pem'))).toBe(0);
  expect(await statusOf(root('other.pem'))).toBe(1);
  for (const wrong of [root('flood.json'), ' --timestamp-root root.pem', `${root('root.pem')} --no-anchors`])
    expect(await statusOf(wrong), wrong).toBe(2);
});

it.each([
  ['an edited amount', JSON.stringify(dossier).replace('"0.05"', '"5.00"')],
  ['a step cut off', JSON.stringify({ ...dossier, steps: dossier.steps.slice(0, -1) })],
  ['an empty file', ''],
  ['other JSON', '{}'],
])('refuses %s, and shows nothing of it', async (_name, input) => {
  for (const options of [{ input }, { input, ...stranger }])
    expect(await cli('contract verify -', options)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^✗ .*\nThe dossier is invalid\.\n$/),
    });
  expect(JSON.parse((await cli('contract verify - --json', { input })).stdout)).not.toHaveProperty('contract');
});

it('takes a runner that is no party only where it is named', async () => {
  await exported('brokered.json', await active({ obligations: [pay] }, { issuerDid: oracle }));
  expect(await cli('contract verify brokered.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--run-by'),
  });
  expect(await cli(`contract verify brokered.json --run-by ${oracle}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${oracle}, which is none of its parties`),
  });
  expect((await cli(`contract verify flood.json --run-by ${farmer}`)).status).toBe(1);
  expect((await cli('contract verify missing.json')).status).toBe(2);
});

it("keeps the dossier's text as text", async () => {
  const odd = 'x\x1b[2J\x9b\u202e\nThe dossier is valid.';
  const parties = { primaryPartyDid: insurer, counterpartyDid: farmer, additionalParties: { [odd]: oracle } };
  const obligations = [{ ...pay, id: odd, description: odd, obligationType: odd }];
  const made = await active({ obligations }, { contractType: odd, parties });
  await contracts.updateStatus(made, 'SUSPENDED', odd).getOrThrow();
  await contracts.updateStatus(made, 'ACTIVE').getOrThrow();
  await contracts.executeContract(made, { triggerData: { [odd]: odd, depth: 30 } }).getOrThrow();
  await exported('odd.json', made);
  for (const flags of ['', ' --json']) {
    const { status, stdout } = await cli(`contract verify odd.json${flags}`, stranger);
    expect([status, stdout]).toEqual([3, expect.stringContaining('"x\\u001b[2J\\u009b\\u202e\\nThe')]);
    expect(stdout).not.toMatch(/[^\n\P{Cc}]|\p{Bidi_Control}|^\s*The dossier is valid/mu);
  }
});

it('reads a dossier that is larger than a credential may be, and "verify" points to it', async () => {
  const text = JSON.stringify(dossier);
  const large = `${text.slice(0, -1)}${' '.repeat(3 * 1024 * 1024)}}`;
  expect((await cli('contract verify -', { input: large })).status).toBe(0);
  for (const input of [text, large, Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(await cli('verify -', { input })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('trustweave contract verify'),
    });
  expect((await cli('verify -', { input: '{}' })).stderr).not.toContain('contract verify');
});
