import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasOpenssl, startAuthority } from '../../trustweave/test/timestamps/authority.js';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
save('a.json', '{"a":1}');
save('b.json', '{"a":2}');

it("another home's local anchor could not be checked", async () => {
  save('local-ref', (await cli('anchor add a.json')).stdout);
  mkdirSync(join(folder, 'nobody'));
  expect(await cli('anchor verify a.json --ref local-ref --home nobody')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('another database'),
  });
});

describe.runIf(hasOpenssl)('a timestamp authority in config.json', async () => {
  if (!hasOpenssl) return;
  const { options, http, root } = await startAuthority();

  function makeHome(name, chain, rest = {}) {
    mkdirSync(join(folder, name));
    save(
      `${name}/config.json`,
      JSON.stringify({ ...rest, chains: { 'rfc3161:test': { provider: 'rfc3161', ...chain } } }),
    );
  }

  it('gives a ref that a stranger checks with the root alone', async () => {
    makeHome('writer', options, { http });
    makeHome('stranger', { roots: [{ env: 'TSA_ROOT' }] });
    save('ref', (await cli('anchor add a.json --chain rfc3161:test --home writer')).stdout);
    const env = { TSA_ROOT: root.pem, TRUSTWEAVE_PASSPHRASE: undefined };
    expect(await cli('anchor verify a.json --ref ref --home stranger', { env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('CN=Timestamps'),
    });
    expect((await cli('anchor verify b.json --ref ref --home stranger', { env })).status).toBe(1);
    expect(existsSync(join(folder, 'stranger', 'trustweave.db'))).toBe(false);
  });
});
