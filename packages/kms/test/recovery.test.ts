import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { expect, test } from 'vitest';
import { parseJwt, signJwt } from '../src/index.js';
import { createInMemoryKeyStore, ethereumAddressOf, keyFromSeed } from '../src/internal.js';

test("the key recovered from an ES256K token has the signer's Ethereum address", async () => {
  const keys = createInMemoryKeyStore();
  const { id, publicKey } = await keys.import(await keyFromSeed('1'.padStart(64, '0'), 'secp256k1'));
  const token = await signJwt({ publicKey, sign: (data) => keys.sign(id, data) }, {}, {});
  const recovered = await parseJwt(token, 'It', DEFAULT_LIMITS).recoverKeys();
  expect(await Promise.all(recovered.map(ethereumAddressOf))).toContain('0x7e5f4552091a69125d5dfcb7b8c2659029395bdf');
  expect(await parseJwt(token.slice(0, -8), 'It', DEFAULT_LIMITS).recoverKeys()).toEqual([]);
});
