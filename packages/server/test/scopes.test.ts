import { expect, test } from 'vitest';
import * as exported from '../src/index.js';
import { apiKeys, defineRoute } from '../src/index.js';
import { instance } from './serve.js';

test.each([
  ['credentials:isue', 'credentials:issue'],
  ['credential:issue', 'credentials:issue'],
  ['Credentials:Verify', 'credentials:verify'],
  ['dids:cerate', 'dids:create'],
  ['offer:*', 'offers:*'],
  ['contracts:reads', 'contracts:read'],
])('the scope %s is refused, and %s is proposed', async (typed, meant) => {
  const keys = apiKeys(await instance());
  await expect(keys.create({ scopes: ['dids:resolve', typed] })).rejects.toThrow(`Did you mean ${meant}?`);
  expect(await keys.list()).toEqual([]);
});

test("a scope of one's own is taken, unless `ownScopes` leaves it out", async () => {
  const keys = apiKeys(await instance());
  defineRoute({ scope: 'contacts:read' } as never);
  await keys.create({ scopes: ['orders:read', 'credentials:archive', 'contacts:*'] });
  await keys.create({ scopes: ['bids:*'], ownScopes: ['bids:create'] });
  await expect(keys.create({ scopes: ['credentials:archive'], ownScopes: [] })).rejects.toThrow('credentials:status');
  expect(await keys.list()).toHaveLength(2);
});

test('the scopes of every exported group are known', async () => {
  const options = { backupRoutes: { passphrase: 'a secret' } };
  const scopes = Object.entries(exported)
    .flatMap(([name, group]) => (name.endsWith('Routes') ? group(options[name]).flat() : []))
    .flatMap(({ scope }) => (scope === 'public' ? [] : [scope]));
  const made = await apiKeys(await instance()).create({ scopes: [...new Set(scopes)], ownScopes: [] });
  expect(made.scopes).toContain('inbox:send');
});
