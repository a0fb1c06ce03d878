import { createHttp, DEFAULT_LIMITS } from '@trustweave/core/internal';
import { createInMemoryKeyStore } from '@trustweave/kms/internal';
import { createTestClient, publicActions, verifyMessage, walletActions } from 'viem';
import { foundry } from 'viem/chains';
import { expect, onTestFinished, test } from 'vitest';
import { guardedTransport, keyStoreAccount, toChainError } from '../src/index.js';
import { startAnvil } from './anvil.js';

test('a key of the store signs messages, and transactions that a chain accepts once it has funds', async () => {
  const anvil = await startAnvil();
  onTestFinished(anvil.stop);
  const keys = createInMemoryKeyStore();
  const account = await keyStoreAccount(keys, (await keys.generate('secp256k1')).id);
  const http = createHttp({ allowHosts: [anvil.host] }, () => new Date(), DEFAULT_LIMITS);
  const transport = guardedTransport(http, anvil.url);
  const client = createTestClient({ mode: 'anvil', chain: foundry, account, transport, pollingInterval: 20 })
    .extend(publicActions)
    .extend(walletActions);
  const send = () => client.sendTransaction({ to: account.address, value: 1n });

  expect(await send().catch(toChainError)).toMatchObject({ code: 'REMOTE_ERROR' });
  await client.setBalance({ address: account.address, value: 10n ** 18n });
  const receipt = await client.waitForTransactionReceipt({ hash: await send() });
  expect(receipt.from).toBe(account.address.toLowerCase());
  const signature = await account.signMessage({ message: 'hello' });
  expect(await verifyMessage({ address: account.address, message: 'hello', signature })).toBe(true);
});
