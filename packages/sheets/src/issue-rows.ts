import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt, type ErrorCode, quote, type Result, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Credential, IssueRequest } from '@trustweave/credentials';
import {
  type CredentialServices,
  issueCredential,
  parseIssueRequest,
  readParty,
} from '@trustweave/credentials/internal';
import { schemaNaming } from './cells/types.js';
import type { SheetEvent } from './events.js';
import { fault } from './fault.js';
import { FaultKinds } from './fault-kinds.js';
import { badgeSchema, isBadge, toBadgeRequest } from './open-badge.js';
import { type CommonRequest, parseSheetRequest } from './request.js';
import { readSheet, type Sheet } from './sheet.js';
import { openSpool } from './spool.js';
import type { Row } from './table.js';

export interface SheetServices {
  readonly credentials: CredentialServices;
  /** The claims by which the register finds a credential. */
  readonly index: readonly string[] | undefined;
  /** Issues for good: with status entries, a place in the register and an event. */
  issue(request: IssueRequest): Promise<Credential>;
  /** Runs work that leaves nothing behind, unless the caller has aborted or the instance is closed. */
  guard<T>(work: () => Promise<T>): Promise<T>;
}

const ROWS_AT_ONCE = 32;
/** Faults that every other row would have too. */
const GENERAL: readonly ErrorCode[] = ['KEY_NOT_FOUND', 'UNSUPPORTED_SUITE', 'UNKNOWN_CONTEXT', 'SCHEMA_UNAVAILABLE'];

/** Only signing shows for certain that a row can be signed, so every row is signed as a trial before any is issued. */
export async function* issueRows(
  input: unknown,
  { credentials, index = [], issue, guard }: SheetServices,
): AsyncGenerator<SheetEvent> {
  const { own, common } = parseSheetRequest(input);
  const trial = (request: IssueRequest) => issueCredential({ ...request, revocable: false }, credentials);
  const schemas = [...(await guard(() => checkCommon(common, credentials))), ...index.map(schemaNaming)];
  const toRequest = (sheet: Sheet, row: Row): IssueRequest =>
    isBadge(common) ? toBadgeRequest(common, sheet.toSubject(row)) : { ...common, subject: sheet.toSubject(row) };
  async function canSign(subject: object): Promise<boolean> {
    const result = await guard(() =>
      attempt(() => trial({ ...common, schema: undefined, alwaysDisclosed: [], subject })),
    );
    if (!result.ok && result.error.code !== 'INVALID_INPUT') throw result.error;
    return result.ok;
  }

  const spool = await openSpool(own.file);
  try {
    const notes: string[] = [];
    const sheet = await readSheet(spool, { ...own, schemas, canSign }, (message) => notes.push(message));
    const columns = sheet.columns.flatMap((column) =>
      column ? { header: column.header, claim: column.path?.join('.') ?? null } : [],
    );
    const isHeld = (name: string) => columns.some(({ claim }) => claim && `${name}.`.startsWith(`${claim}.`));
    for (const name of index.filter((name) => !isHeld(name)))
      notes.push(`No row has the indexed claim ${quote(name)}. If a column holds it, set the option "map".`);
    for (const message of notes) yield { event: 'note', message };
    const { batch = newBatch(credentials.clock()) } = common;
    yield { event: 'columns', columns, rowCount: sheet.rowCount, batch };
    if (sheet.rowCount === 0) throw fault('The file has a header and no rows.');

    const faults = new FaultKinds();
    let count = 0;
    const check = async (row: Row) => {
      const request = toRequest(sheet, row);
      await trial(request);
      return request.subject;
    };
    for await (const rows of inGroups(sheet)) {
      for (const [row, result] of await guard(() => forEach(rows, check))) {
        if (!result.ok && GENERAL.includes(result.error.code)) throw result.error;
        if (!result.ok) faults.add(row, result.error);
        const cells = row.cells.filter((_, index) => sheet.columns[index]);
        const outcome = result.ok ? { subject: result.value } : { error: result.error.toJSON() };
        yield { event: 'checked', line: row.line, cells, ...outcome };
      }
      count += rows.length;
      if (faults.isFull) break;
    }
    const kinds = faults.list();
    for (const kind of kinds) yield { event: 'fault', ...kind };
    if (kinds[0])
      throw new TrustWeaveError(
        kinds[0].code,
        `Nothing was issued: ${faults.rowCount} of the ${count} rows that were checked failed. On line ${kinds[0].lines[0]}: ${kinds[0].message}`,
        { cause: kinds },
      );
    if (own.checkOnly) return;

    const forGood = (row: Row) =>
      issue({ ...toRequest(sheet, row), batch, ...(own.omitSchema && { schema: undefined }) });
    for await (const rows of inGroups(sheet)) {
      // A group that has begun is waited for, so that the caller hears of every credential in it.
      await guard(async () => undefined);
      const results = await forEach(rows, forGood);
      for (const [{ line }, result] of results)
        if (result.ok) yield { event: 'issued', line, credential: result.value };
      const failed = results.flatMap(([{ line }, result]) => (result.ok ? [] : { line, error: result.error }));
      if (!failed[0]) continue;
      const { error } = failed[0];
      const missing = failed.map(({ line }) => line).join(', ');
      const stopped = `Stopped after line ${rows.at(-1)?.line}. The rows up to it were issued, except on lines ${missing}.`;
      throw new TrustWeaveError(error.code, `${stopped} ${error.message}`, { cause: error });
    }
  } finally {
    await spool.close();
  }
}

/** Two sheets may begin in the same second, and revoking one must not reach the other. */
const newBatch = (now: Date) => `${now.toISOString().slice(0, 19)}Z-${randomUUID().slice(0, 8)}`;

/** Finds what no row should be blamed for, and gives the schemas that type the cells. */
async function checkCommon(common: CommonRequest, { clock, didKeys, schemas }: CredentialServices) {
  parseIssueRequest({ ...common, subject: {} }, clock());
  await didKeys.signer(
    readParty(common.issuer as never, 'issuer'),
    common.proof?.purpose ?? 'assertionMethod',
    common.keyId,
  );
  const url = typeof common.schema === 'object' ? String(common.schema.id) : common.schema;
  const read = (url: string) =>
    schemas.read(url).catch((cause: unknown) => {
      const message = `The schema ${quote(url)} cannot be used. ${toTrustWeaveError(cause).message}`;
      throw new TrustWeaveError('SCHEMA_UNAVAILABLE', message, { cause });
    });
  const schema = url === undefined ? {} : await read(url);
  return isBadge(common) ? [schema, badgeSchema()] : [schema];
}

async function* inGroups(sheet: Sheet): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  for await (const row of sheet.rows()) {
    if (rows.push(row) < ROWS_AT_ONCE) continue;
    yield rows;
    rows = [];
    // Signing may never wait, and a server has other callers.
    await nextTurn();
  }
  if (rows.length > 0) yield rows;
}

function forEach<T>(rows: readonly Row[], work: (row: Row) => Promise<T>): Promise<[Row, Result<T>][]> {
  return Promise.all(rows.map(async (row): Promise<[Row, Result<T>]> => [row, await attempt(() => work(row))]));
}
