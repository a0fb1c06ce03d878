// Measures the row sizes and rates that docs/production.md builds on. Usage: sizing [credentials]
import { availableParallelism, loadavg } from 'node:os';
import { startDatabase } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import { sql } from 'kysely';
import type { Credential } from 'trustweave';
import { openInstance } from './workload.js';

const COUNT = Number(process.argv[2] ?? 5000);
const AT_ONCE = 8;
if (!Number.isInteger(COUNT) || COUNT < 10) throw new Error('Give a whole number of credentials, 10 or more.');

const print = (line: string) => process.stdout.write(`${line}\n`);

async function printRate<Item>(what: string, items: readonly Item[], work: (item: Item) => Promise<unknown>) {
  const queue = items.values();
  const start = performance.now();
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      for (const item of queue) await work(item);
    }),
  );
  print(`${what}: ${Math.round((items.length * 1000) / (performance.now() - start))} a second`);
}

async function measure(url: string, format: 'vc-jwt' | 'sd-jwt-vc'): Promise<void> {
  const tw = await openInstance(url);
  const storage = createStorage({ url });
  try {
    const db = await storage.open({ name: 'sizing', migrations: [] });
    // With indexes, and with the dead rows that autovacuum has not yet reached.
    async function printSize(what: string, tables: string): Promise<void> {
      const { rows } = await sql<{ bytes: string }>`
        select sum(pg_total_relation_size(oid)) as bytes from pg_class where relkind = 'r' and relname like ${tables}
      `.execute(db);
      print(`${format} ${what}: ${Math.round(Number(rows[0]?.bytes) / COUNT)} bytes each`);
    }
    const { did } = await tw.createDid().getOrThrow();
    const serials = Array.from({ length: COUNT }, (_, serial) => serial);
    const credentials: Credential[] = [];
    await printRate(`${format} issue`, serials, async (serial) => {
      const subject = { id: did, fullName: `Holder ${serial}`, nationality: 'US', level: 'standard' };
      const request = { issuer: did, format, type: 'KYCCredential', subject, expiresIn: { days: 365 } };
      credentials.push(await tw.issue({ ...request, revocable: true }).getOrThrow());
    });
    await printSize('status', 'tw_status_entries');
    await printRate(`${format} verify`, credentials, async ({ encoded }) => {
      if (!(await tw.verify(encoded)).valid) throw new Error('A credential did not verify.');
    });
    await printRate(`${format} revoke`, credentials.slice(0, COUNT / 10), (credential) => tw.revoke(credential));
    if (format !== 'vc-jwt') return;
    const wallet = await tw.wallet({ holder: did }).getOrThrow();
    await printRate(`${format} store`, credentials, (credential) => wallet.store(credential));
    await printSize(`of ${String(credentials[0]?.encoded).length} characters in a wallet`, 'tw_wallet%');
    await printRate('generate a key', serials, () => tw.keys.generate('Ed25519'));
    await printSize('key', 'tw_keys');
    print((await sql<{ version: string }>`select version()`.execute(db)).rows[0]?.version ?? '');
  } finally {
    await Promise.all([tw.close(), storage.close()]);
  }
}

const server = await startDatabase('postgres');
try {
  for (const format of ['vc-jwt', 'sd-jwt-vc'] as const) await measure(await server.createDatabase(), format);
  print(`${COUNT} credentials, ${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}`);
} finally {
  await server.stop();
}
