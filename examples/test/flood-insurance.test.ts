import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('flood insurance pays once, and only on the word of its oracle', () => {
  const script = fileURLToPath(new URL('../dist/flood-insurance.js', import.meta.url));
  expect(execFileSync(process.execPath, [script], { encoding: 'utf8' })).toBe(`The policy is a DRAFT
The insurer signs it, and it is anchored on local:main
The farmer countersigns, and it is ACTIVE
The oracle reports 20 cm: no payout
The farmer reports 90 cm: refused, UNTRUSTED_ISSUER
The oracle reports 75 cm: pay 1000000.00 USD
The oracle reports 80 cm: refused, INVALID_TRANSITION
History: draft, bind, countersign, activate, execute
Signed, anchored and executed by its terms: true
`);
});
