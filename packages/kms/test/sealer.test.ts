import { expect, it } from 'vitest';
import { createInMemoryKeyStore, createSealer } from '../src/internal.js';

const [sealing, clear] = [createSealer(createInMemoryKeyStore()), createSealer(undefined)];

it.each(['Zoë', '', 'sealed:x', 'plain:x'])('%j comes back as it was, sealed or not', async (text) => {
  expect(await sealing.unseal(await sealing.seal(text, 'row'), 'row')).toBe(text);
  for (const reader of [sealing, clear]) expect(await reader.unseal(await clear.seal(text, 'row'), 'row')).toBe(text);
});

it('a sealed value opens only with its keys and its label', async () => {
  const stored = await sealing.seal('private', 'row');
  const other = createSealer(createInMemoryKeyStore());
  for (const [reader, label] of [
    [sealing, 'another'],
    [other, 'row'],
    [clear, 'row'],
  ] as const)
    await expect(reader.unseal(stored, label)).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
});
