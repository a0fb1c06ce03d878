import { readSheet } from '../src/sheet.js';
import { openSpool } from '../src/spool.js';

/** Reads as for a token, which takes any name. `notes` collects what is said. */
export async function read(content: string | Uint8Array, { schema = {}, notes = [], ...options } = {}) {
  const naming = { schemas: [schema], canSign: async () => true };
  const sheet = await readSheet(await openSpool(Buffer.from(content)), { ...naming, ...options }, (note) =>
    notes.push(note),
  );
  const rows: [number, object][] = [];
  for await (const row of sheet.rows()) rows.push([row.line, sheet.toSubject(row)]);
  return rows;
}
export const subjects = async (content: string | Uint8Array, options = {}) =>
  (await read(content, options)).map(([, row]) => row);
