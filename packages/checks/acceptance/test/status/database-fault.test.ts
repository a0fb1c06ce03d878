import { extensionContext } from 'trustweave';
import { expect, it } from 'vitest';
import { createIssuer, FORMATS, verdict } from './issuer.js';

it.each(FORMATS)('a revoked %s credential is not valid when its entry cannot be read', async (format) => {
  const { tw, issue } = await createIssuer();
  const credential = await issue({ format });
  await tw.revoke(credential);
  expect(await verdict(tw, credential)).toBe('REVOKED');
  const db = await extensionContext(tw).storage.open({ name: 'test', migrations: [] });
  await db.schema.dropTable('tw_status_entries').execute();
  expect(await verdict(tw, credential)).toBe('STATUS_UNAVAILABLE');
  await tw.close();
});
