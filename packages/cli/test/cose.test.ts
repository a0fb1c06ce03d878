import { expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save } = createShell();

it('issues, presents, inspects and verifies vc-cose', async () => {
  const did = (await cli('did create')).stdout.trim();
  save('me.json', JSON.stringify({ id: did, level: 2 }));
  const { stdout: input } = await cli(`issue --issuer ${did} --type Badge --subject me.json --format vc-cose`);
  expect(JSON.parse((await cli('inspect -', { input })).stdout)).toMatchObject({
    format: 'vc-cose',
    document: { credentialSubject: { level: 2 } },
  });
  const shown = { input: (await cli(`present - --holder ${did} --challenge a --domain b`, { input })).stdout };
  expect((await cli('verify - --challenge a --domain b', shown)).status).toBe(0);
  expect((await cli('verify - --challenge x --domain b', shown)).status).toBe(1);
}, 60_000);
