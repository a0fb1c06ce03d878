import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { HARD_INPUTS } from '../hard-inputs.js';
import { judge, table, whole } from '../report.js';

const CHILD = fileURLToPath(new URL('../children/hard-input.js', import.meta.url));

export default async function hardInput(isQuick: boolean): Promise<string> {
  const rows: string[][] = [];
  for (const [name, input] of Object.entries(HARD_INPUTS).slice(0, isQuick ? 1 : undefined)) {
    const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=256', CHILD, name]);
    const { verdict, ms }: { verdict: string; ms: number } = JSON.parse(stdout);
    assert.equal(verdict === 'valid', 'subject' in input, `${name} gave ${verdict}`);
    rows.push([name, verdict, ...judge(ms, { atMost: 1000 }, whole(ms))]);
  }
  const note =
    'Each is verified once, as text, in a new process with a heap of 256 MB. All are JSON-LD but the SD-JWTs.';
  return table('Hard input', note, ['input', 'verdict', 'processor ms', 'target', 'met'], rows);
}
