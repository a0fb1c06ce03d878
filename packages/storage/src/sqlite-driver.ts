import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import type Database from 'libsql';
import { LRUCache } from 'lru-cache';

const LOCK_WAIT_MS = 30_000;
/** libsql frees a query's memory only between turns of the event loop, which a loop of calls would never reach. */
const CALLS_PER_TURN = 128;
const WRITES = new Set(['InsertQueryNode', 'UpdateQueryNode', 'DeleteQueryNode']);

interface Prepared {
  readonly statement: Database.Statement<unknown[]>;
  readonly givesRows: boolean;
}

/**
 * Kysely's own SQLite driver waits for a lock synchronously, which stalls the event loop and deadlocks two instances
 * in one process. This one takes the write lock when a transaction begins, and waits for it asynchronously.
 */
export class SqliteDriver implements Driver, DatabaseConnection {
  readonly #database: Database.Database;
  readonly #statements = new LRUCache<string, Prepared>({ max: 200 });
  #queue: Promise<void> = Promise.resolve();
  #release: () => void = () => {};
  #calls = 0;

  constructor(database: Database.Database) {
    this.#database = database;
  }

  async init(): Promise<void> {}

  async acquireConnection(): Promise<DatabaseConnection> {
    const previous = this.#queue;
    let release = () => {};
    this.#queue = new Promise((resolve) => {
      release = resolve;
    });
    await previous;
    if (++this.#calls % CALLS_PER_TURN === 0) await nextTurn();
    this.#release = release;
    return this;
  }

  async releaseConnection(): Promise<void> {
    this.#release();
  }

  async beginTransaction(): Promise<void> {
    await this.#waitForLock(() => this.#database.exec('begin immediate'));
  }

  async commitTransaction(): Promise<void> {
    await this.#waitForLock(() => this.#database.exec('commit'));
  }

  async rollbackTransaction(): Promise<void> {
    // SQLite rolls back by itself on some errors, such as a full disk.
    if (this.#database.open && this.#database.inTransaction) this.#database.exec('rollback');
  }

  async destroy(): Promise<void> {
    await this.acquireConnection();
    try {
      this.#statements.clear();
      // libsql keeps the file open until its statements are collected; this leaves the main file complete by itself.
      this.#database.exec('pragma wal_checkpoint(truncate)');
    } catch {
      // Nothing is lost: the next connection reads the log.
    } finally {
      this.#database.close();
      this.#release();
    }
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const isLoneWrite = WRITES.has(query.query.kind) && this.#database.open && !this.#database.inTransaction;
    if (!isLoneWrite) return this.#waitForLock(() => this.#run<Row>(query));
    // A write that meets a lock stays active in libsql, and keeps later ones from committing. So it never meets one.
    await this.beginTransaction();
    try {
      const result = this.#run<Row>(query);
      await this.commitTransaction();
      return result;
    } catch (error) {
      await this.rollbackTransaction();
      throw toTrustWeaveError(error, 'STORAGE_ERROR', 'The SQLite database refused the call');
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  #run<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    const { statement, givesRows } = this.#statements.get(sql) ?? this.#prepare(sql);
    try {
      return givesRows
        ? { rows: statement.all(parameters) as Row[] }
        : { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    } catch (error) {
      // A statement that failed is not run again: libsql leaves it unreset.
      this.#statements.delete(sql);
      throw error;
    }
  }

  #prepare(sql: string): Prepared {
    const statement = this.#database.prepare(sql);
    const prepared = { statement, givesRows: statement.columns().length > 0 };
    this.#statements.set(sql, prepared);
    return prepared;
  }

  async #waitForLock<T>(run: () => T): Promise<T> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    for (let pause = 1; ; pause = Math.min(pause * 2, 16)) {
      if (!this.#database.open) throw new TrustWeaveError('CLOSED', 'The storage is closed. Build a new instance.');
      try {
        return run();
      } catch (error) {
        const isLocked = error instanceof Error && error.message.includes('database is locked');
        if (!isLocked || performance.now() > deadline) {
          throw toTrustWeaveError(error, 'STORAGE_ERROR', 'The SQLite database refused the call');
        }
      }
      await sleep(pause * (0.5 + Math.random()));
    }
  }
}
