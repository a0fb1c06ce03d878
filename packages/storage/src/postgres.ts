import pg from 'pg';
import { CONNECT_TIMEOUT_MS, type Pool, QUERY_TIMEOUT_MS } from './pool-driver.js';

export function createPostgresPool(connectionString: string, max: number): Pool {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
    keepAlive: true,
    allowExitOnIdle: true,
  });
  // Unheard, these events end the process. The query that was running fails by itself, and the pool drops the client.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return {
    async acquire() {
      const client = await pool.connect();
      return {
        async run(sql, parameters) {
          const { rows, rowCount } = await client.query(sql, parameters.map(withoutNul));
          return { rows, changes: rowCount ?? 0 };
        },
        release: (isBroken) => client.release(isBroken),
      };
    },
    end: () => pool.end(),
  };
}

/** PostgreSQL refuses NUL. No stored text has one, so a look-up that does should just find nothing. */
function withoutNul(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value;
}
