import { expect, it, vi } from 'vitest';
import { createTrust, parseTrustOptions } from '../dist/internal.js';

it('opens no database to learn that a private one has no anchors, and always asks a shared one', async () => {
  const storage = { open: vi.fn().mockRejectedValue(new Error('down')) };
  const isInForce = (isShared) => createTrust(parseTrustOptions({}), { storage, isShared }).trustRegistry.isInForce();
  expect(await isInForce(false)).toBe(false);
  expect(storage.open).not.toHaveBeenCalled();
  await expect(isInForce(true)).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
});
