import { expect, it } from 'vitest';
import { runExample } from './run-example.js';

it('flood insurance pays each tier once, on the word of its oracle and up to its limit, and an auditor agrees', async () => {
  expect(await runExample('flood-insurance')).toBe(`The insurer signs the policy, and anchors it on example:main
The farmer reads it: 3 tiers, up to 100000.00 USD
The farmer countersigns, and it is ACTIVE
The oracle reports 12 cm: no payout
The farmer reports 150 cm: refused, UNTRUSTED_ISSUER
The oracle reports 35 cm: minor pays 10000.00 USD
The oracle reports 40 cm: no payout
The oracle reports 62.5 cm: major pays 31875.00 USD
The oracle reports 110 cm: severe pays 58125.00 USD, cut from 80000.00
The oracle reports 120 cm: refused, INVALID_TRANSITION
The farmer's copy is EXECUTED, and shows 2 readings that paid nothing
The auditor finds both signatures: true
The auditor works out: minor pays 10000.00 USD
The auditor works out: major pays 31875.00 USD
The auditor works out: severe pays 58125.00 USD, cut from 80000.00
A dossier with another formula is invalid
`);
});

it('a delivery in time earns the bonus, and a late one is fined once', async () => {
  expect(await runExample('supply-chain')).toBe(`\
2030-03-01 The deposit for the pumps arrives: the supplier must deliver the pumps
2030-03-01 The deposit for the valves arrives: the supplier must deliver the valves
2030-03-01 The bank sends that notice again: nothing falls due
2030-03-12 The pumps are delivered: the buyer must pay a bonus of 150.00 EUR
2030-03-12 500 pumps are counted: the buyer must pay the balance of 5200.00 EUR
2030-03-16 The nightly run: the supplier must pay a fine of 500.00 EUR
2030-03-17 The nightly run: nothing falls due
2030-03-20 The valves are delivered: nothing falls due
2030-03-20 480 valves are counted: the buyer must pay the balance of 4952.00 EUR
The orders are EXECUTED and EXECUTED
`);
});

it("each month's rent falls due once, at nine by the local clock", async () => {
  expect(await runExample('lease')).toBe(`2030-01-31: nothing is due
2030-02-01: 950.00 EUR for 2030-02-01T08:00:00.000Z
2030-02-02: nothing is due
The job is down in March, and the clocks go forward
2030-04-01: 950.00 EUR for 2030-03-01T08:00:00.000Z, 950.00 EUR for 2030-04-01T07:00:00.000Z
2030-05-01: 950.00 EUR for 2030-05-01T07:00:00.000Z
The lease is EXECUTED
`);
});

it('an outage is refunded only when both conditions hold', async () => {
  expect(await runExample('service-level')).toBe(`Down for 20 minutes (network): no refund, as it was not long
Down for 120 minutes (maintenance): no refund, as it was not unannounced
Down for 95 minutes (power): refund 316.67 USD
The agreement is EXECUTED, with 2 more outages on record
`);
});

it("an escrow is released once, and only on the client's approval", async () => {
  expect(await runExample('escrow')).toBe(`The builder approves their own work: refused, UNTRUSTED_ISSUER
The client approves: release 18000.00 GBP
The same approval again: refused, INVALID_TRANSITION
`);
});
