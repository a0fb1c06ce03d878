import type { Storage } from '@trustweave/storage';
import { type KeyTables, schema } from './tables.js';

/** Of the provider `database`. */
export async function storedKeyIds(storage: Storage, limit: number): Promise<string[]> {
  const query = (await storage.open<KeyTables>(schema)).selectFrom('tw_keys').select('id');
  return (await query.orderBy('id').limit(limit).execute()).map(({ id }) => id);
}
