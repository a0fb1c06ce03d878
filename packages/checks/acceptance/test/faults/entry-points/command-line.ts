import { expect } from 'vitest';
import { createShell } from '../../../../../cli/test/shell.js';
import { PINNED, PINNED_URL } from '../../fixtures/digital-bazaar.js';
import { site } from '../site.js';
import { AUDIENCE, verdictOf } from './instance.js';

const EXIT_CODES = { valid: 0, invalid: 1, indeterminate: 3 };
const { cli, save } = createShell();
save('config.json', JSON.stringify({ http: { ca: site.ca } }));
save('pinned.json', JSON.stringify(PINNED));

async function verify(value, { trustedIssuers, at, checkStatus, challenge, domain }) {
  const flags = [
    `--json --home . --allow-host localhost --context ${PINNED_URL}=pinned.json`,
    ...trustedIssuers.map((did) => `--trust ${did}`),
    at && `--at ${at}`,
    checkStatus === false && '--no-status',
    challenge && `--challenge ${challenge} --domain ${domain}`,
  ];
  const input = typeof value === 'string' ? value : JSON.stringify(value);
  const { status, stdout, stderr } = await cli(`verify - ${flags.filter(Boolean).join(' ')}`, { input });
  expect(stderr).toBe('');
  const report = JSON.parse(stdout);
  expect(status).toBe(EXIT_CODES[report.outcome]);
  return verdictOf(report);
}

export const COMMAND_LINE = [
  { name: 'trustweave verify', takes: 'credential', send: ({ value }, policy) => verify(value, policy) },
  {
    name: 'trustweave verify --challenge',
    takes: 'presentation',
    send: ({ value }, policy) => verify(value, { ...AUDIENCE, ...policy }),
  },
];
