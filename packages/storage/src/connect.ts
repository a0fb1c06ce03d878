import { type Driver, type InsertQueryBuilder, type InsertResult, Kysely, sql } from 'kysely';
import { borrowPool } from './borrowed-pool.js';
import { FLAVOURS } from './dialects.js';
import { checkFormat, migrate } from './migrate.js';
import type { Target } from './options.js';
import { createPoolDriver, driverCodeOf, TRANSACTION_LIMITS } from './pool-driver.js';
import type { Schema } from './schema.js';
import { tenantPlugin } from './tenant.js';

export interface Connection {
  readonly db: Kysely<unknown>;
  migrate(schema: Schema): Promise<void>;
  insertIfAbsent<Tables, Table extends keyof Tables>(
    insert: InsertQueryBuilder<Tables, Table, InsertResult>,
  ): Promise<boolean>;
  ping(): Promise<void>;
  close(): Promise<void>;
}

async function createDriver(target: Target): Promise<Driver> {
  const { begin } = FLAVOURS[target.dialect];
  if ('kysely' in target) return createPoolDriver(borrowPool(target.kysely), begin);
  const { dialect, url, poolSize } = target;
  if (dialect === 'postgres') {
    const { createPostgresPool } = await import('./postgres.js');
    return createPoolDriver(createPostgresPool(url, poolSize), [...begin, TRANSACTION_LIMITS]);
  }
  if (dialect === 'mysql') return createPoolDriver((await import('./mysql.js')).createMysqlPool(url, poolSize), begin);
  return (await import('./sqlite.js')).openSqlite(url.replace(/^sqlite:(\/\/)?/, ''));
}

/** Reads and writes nothing yet. */
export async function openDatabase(target: Target): Promise<Pick<Connection, 'db' | 'close'>> {
  const { dialect, tenant } = target;
  const driver = await createDriver(target);
  const db = new Kysely<unknown>({
    dialect: { ...FLAVOURS[dialect], createDriver: () => driver },
    plugins: tenant === undefined ? [] : [tenantPlugin(tenant)],
  });
  // Past Kysely's own `destroy`, queries fail with no code; the driver answers CLOSED.
  return { db, close: () => driver.destroy() };
}

export async function connect(target: Target): Promise<Connection> {
  const { dialect } = target;
  const { db, close } = await openDatabase(target);
  try {
    await checkFormat(db, dialect);
  } catch (error) {
    await close();
    throw error;
  }
  return {
    db,
    migrate: (schema) => migrate(db, dialect, schema),
    ping: async () => void (await sql`select 1`.execute(db)),
    async insertIfAbsent(insert) {
      try {
        const [result] = await (dialect === 'mysql'
          ? insert
          : insert.onConflict((conflict) => conflict.doNothing())
        ).execute();
        return (result?.numInsertedOrUpdatedRows ?? 0n) > 0n;
      } catch (error) {
        // "insert ignore" would pass over other faults too. In MySQL this error leaves a transaction usable.
        if (driverCodeOf(error) === 'ER_DUP_ENTRY') return false;
        throw error;
      }
    },
    close,
  };
}
