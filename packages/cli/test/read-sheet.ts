import { Readable, Writable } from 'node:stream';
import { withSheet } from '../src/csv/sheet.js';
import { Terminal } from '../src/terminal.js';

export function read(content: string | Buffer, options = {}) {
  const sink = () => new Writable({ write: (_chunk, _encoding, done) => done() });
  const io = { stdin: Readable.from([Buffer.from(content)]), stdout: sink(), stderr: sink(), env: {}, cwd: () => '.' };
  return withSheet({ io, terminal: new Terminal(io), flags: {}, hasReadStdin: false }, '-', options, async (sheet) => {
    const rows: [number, object][] = [];
    for await (const { line, cells } of sheet.rows()) rows.push([line, sheet.toSubject(cells)]);
    return rows;
  });
}
export const subjects = async (content: string | Buffer, options = {}) =>
  (await read(content, options)).map(([, row]) => row);
