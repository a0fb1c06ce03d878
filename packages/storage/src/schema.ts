import type { ColumnDataType, Expression, Kysely } from 'kysely';

type ColumnType = ColumnDataType | Expression<unknown>;

/** Column types by their use, so that a migration is written once for every database. */
export interface ColumnTypes {
  /**
   * ASCII of at most 64 characters that can be indexed and compares exactly: an id of ours, or a digest. Index it in the
   * migration that adds it: in a copy from SQLite it is otherwise `text`, which MySQL will not index later.
   */
  readonly key: ColumnType;
  /** Text of any length. Store outside text as JSON, which has no NUL character. */
  readonly text: ColumnType;
  /** A whole number up to 2^53, such as epoch milliseconds. */
  readonly integer: ColumnType;
}

export type Migration = (db: Kysely<unknown>, types: ColumnTypes) => Promise<void>;

/** The tables of one package. Its version is the number of its migrations: add to the end, never edit one. */
export interface Schema {
  readonly name: string;
  readonly migrations: readonly Migration[];
}
