import { TrustWeaveError } from '@trustweave/core';
import { printable } from '@trustweave/core/internal';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';

export const CONNECT_TIMEOUT_MS = 10_000;
export const QUERY_TIMEOUT_MS = 30_000;
/** How long an instance that froze or lost its network in a transaction keeps its locks. */
export const IDLE_TRANSACTION_MS = 60_000;

/** Set for each PostgreSQL transaction, since a pooler in between would refuse them at start-up or lose them from a session. */
export const TRANSACTION_LIMITS: string = `select set_config('idle_in_transaction_session_timeout', '${IDLE_TRANSACTION_MS}', true), set_config('lock_timeout', '25s', true)`;

/** One connection, lent out by a pool. */
export interface Session {
  run(sql: string, parameters: readonly unknown[]): Promise<{ rows: unknown[]; changes: number }>;
  /** A connection that `isBroken` may be in any state, and must not be lent again. */
  release(isBroken: boolean): void;
}

export interface Pool {
  acquire(): Promise<Session>;
  end(): Promise<void>;
}

/** A driver's error can carry the statement with its values, so only its message and code are kept. */
function toStorageError(error: unknown): TrustWeaveError {
  if (error instanceof TrustWeaveError) return error;
  const { message, code } = Object(error);
  const cause = Object.assign(new Error(printable(String(message || code).slice(0, 200))), { code });
  return new TrustWeaveError(
    'STORAGE_ERROR',
    `The database refused the call or could not be reached: ${cause.message}`,
    { cause },
  );
}

export function driverCodeOf(error: unknown): unknown {
  return Object(Object(error).cause).code;
}

/** MySQL cannot roll back a change of schema, so a migration that was cut short runs again over what it made. */
const MADE_ALREADY = new Set<unknown>(['ER_TABLE_EXISTS_ERROR', 'ER_DUP_KEYNAME', 'ER_DUP_FIELDNAME']);

/** After a failover, a connection may lead to a server that has become a replica. */
const READ_ONLY = new Set<unknown>(['25006', 'ER_OPTION_PREVENTS_STATEMENT']);

class PooledConnection implements DatabaseConnection {
  readonly #session: Session;
  #isBroken = false;
  /** The error with which the server gave up the open transaction. */
  #abortedBy: TrustWeaveError | undefined;
  #isInTransaction = false;

  constructor(session: Session) {
    this.#session = session;
  }

  async run(sql: string, parameters: readonly unknown[] = []): ReturnType<Session['run']> {
    // Were that error caught, PostgreSQL would answer a commit by rolling back, and MySQL would commit the rest alone.
    if (this.#abortedBy) throw this.#abortedBy;
    try {
      return await this.#session.run(sql, parameters);
    } catch (error) {
      const { code, severity, sqlState } = Object(error);
      if (MADE_ALREADY.has(code)) return { rows: [], changes: 0 };
      // Only a server that answered with an error leaves the connection in a known state.
      if ((severity !== 'ERROR' && !sqlState) || READ_ONLY.has(code)) this.#isBroken = true;
      const coded = toStorageError(error);
      if (this.#isInTransaction && code !== 'ER_DUP_ENTRY') this.#abortedBy = coded;
      throw coded;
    }
  }

  async begin(statements: readonly string[]): Promise<void> {
    try {
      for (const statement of statements) await this.run(statement);
    } catch (error) {
      this.#isBroken = true;
      throw error;
    }
    this.#isInTransaction = true;
  }

  async commit(): Promise<void> {
    await this.run('commit');
    this.#isInTransaction = false;
  }

  async rollBack(): Promise<void> {
    this.#isInTransaction = false;
    this.#abortedBy = undefined;
    // The error that led here is the one to report. A connection that is dropped rolls back by itself.
    await this.run('rollback').catch(() => {
      this.#isBroken = true;
    });
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const { rows, changes } = await this.run(sql, parameters);
    return { rows: rows as Row[], numAffectedRows: BigInt(changes) };
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  release(): void {
    this.#session.release(this.#isBroken);
  }
}

/** A Kysely driver whose every failure is coded, and which heals by dropping connections that failed. */
export function createPoolDriver(pool: Pool, begin: readonly string[]): Driver {
  const own = (connection: DatabaseConnection) => connection as PooledConnection;
  let isClosed = false;
  return {
    init: async () => {},
    async acquireConnection() {
      if (isClosed) throw new TrustWeaveError('CLOSED', 'The storage is closed. Build a new instance.');
      return new PooledConnection(
        await pool.acquire().catch((error: unknown) => Promise.reject(toStorageError(error))),
      );
    },
    beginTransaction: (connection) => own(connection).begin(begin),
    commitTransaction: (connection) => own(connection).commit(),
    rollbackTransaction: (connection) => own(connection).rollBack(),
    releaseConnection: async (connection) => own(connection).release(),
    destroy() {
      isClosed = true;
      return pool.end();
    },
  };
}

/** MySQL gives key columns as bytes. No table holds anything else binary. */
export function withTextKeys(row: unknown): unknown {
  return Object.fromEntries(
    Object.entries(Object(row)).map(([name, value]) => [name, Buffer.isBuffer(value) ? value.toString() : value]),
  );
}
