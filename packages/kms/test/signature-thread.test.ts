import { sign } from 'node:crypto';
import { once } from 'node:events';
import { SignatureThread } from '@trustweave/kms/internal';
import { keyPair } from '@trustweave/real-components';
import { expect, test } from 'vitest';

const { publicKey, privateKey } = keyPair('ed25519');
const key = publicKey.export({ format: 'jwk' });
const data = Buffer.from('signed');
const signature = sign(null, data, privateKey);

test('the thread gives verdicts and errors as the main thread does, even when it dies', async () => {
  const thread = new SignatureThread();
  const created = once(process, 'worker');
  for (let call = 0; call < 256; call++) expect(thread.check(key, 'EdDSA', data, signature)).toBe(true);
  const [worker] = await created;
  await once(worker, 'message');

  const both = () => [data, Buffer.from('forged')].map((bytes) => thread.check(key, 'EdDSA', bytes, signature));
  const verdicts = both();
  expect(verdicts[0]).toBeInstanceOf(Promise);
  expect(await Promise.all(verdicts)).toEqual([true, false]);
  await expect(thread.check(key, 'none', data, signature)).rejects.toMatchObject({ code: 'INVALID_PROOF' });

  const orphans = both();
  await worker.terminate();
  expect(await Promise.all(orphans)).toEqual([true, false]);
  expect(both()).toEqual([true, false]);
});
