import { expect, it } from 'vitest';
import { reword } from '../src/hints.js';
import { createShell } from './shell.js';

it.each([
  [
    'If that is meant, add it to .http({ allowHosts }).',
    'If that is meant, add it to "http.allowHosts" in config.json.',
  ],
  ["A did:web needs a domain: .did('web', { domain }).", 'A did:web needs a domain: "dids.web.domain" in config.json.'],
  ['Build with .trust({ x509: { checkCrls: true } }).', 'Set "trust.x509.checkCrls" in config.json.'],
  ['Add it with .anchor(chainId, { provider }).', 'Add it with "chains" in config.json.'],
  ['Say which with the option "dateOrder".', 'Say which with --date-order.'],
  ['Pass "trustedRoots" or "trustedIssuers" to name those', 'Pass --root or --trust to name those'],
  ['The column "see .status(x)" or "holder" stands twice.', 'The column "see .status(x)" or "holder" stands twice.'],
])('%s is put as a command line needs it', (message, expected) => {
  expect(reword(message)).toBe(expected);
});

it('an error and a report name the setting', async () => {
  const { cli } = createShell();
  expect((await cli('did resolve did:unknown:1')).stderr).toContain('"universalResolver.url" in config.json');
  const { stdout } = await cli('verify -', { input: `{"a":${'['.repeat(200)}${']'.repeat(200)}}` });
  expect(stdout).toContain('raise it with "limits.maxDepth" in config.json');
});
