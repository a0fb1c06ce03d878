// Tries every limit, or those whose name holds one of the arguments.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIMITS } from './cases/index.js';
import { faultOf } from './judge.js';
import type { Limit, Trial } from './limit.js';

const HANG_MS = 180_000;

function describe({ size, code = 'taken', wallMs, cpuMs, peakMiB }: Trial): string {
  const shown = size === Infinity ? 'endless' : size.toLocaleString('en');
  const figures = [`${Math.round(wallMs)} ms`, `${Math.round(cpuMs)} ms CPU`, `${Math.round(peakMiB)} MiB`];
  return `${shown.padStart(14)}  ${code.padEnd(22)}${figures.map((text) => text.padStart(13)).join('')}`;
}

async function holds(limit: Limit): Promise<boolean> {
  console.log(limit.name);
  const scratch = mkdtempSync(join(tmpdir(), 'trustweave-limits-'));
  const child = fork(new URL('trial.js', import.meta.url), [String(LIMITS.indexOf(limit))], {
    execArgv: ['--max-old-space-size=256'],
    cwd: scratch,
    env: { PATH: process.env.PATH, HOME: scratch, TMPDIR: scratch },
    serialization: 'advanced',
    timeout: HANG_MS,
    killSignal: 'SIGKILL',
  });
  let sound = 0;
  child.on('message', (trial: Trial) => {
    const fault = faultOf(limit, trial);
    console.log(describe(trial) + (fault ? `  FAILED: ${fault}` : ''));
    if (!fault) sound++;
  });
  const [status, signal] = await once(child, 'close');
  rmSync(scratch, { recursive: true, force: true });
  if (status !== 0) console.log(`  FAILED: the process ended with ${signal ?? status}`);
  return status === 0 && sound === limit.past.length + (limit.at === undefined ? 0 : 1);
}

const words = process.argv.slice(2);
const chosen = LIMITS.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
const failed: string[] = [];
for (const limit of chosen) if (!(await holds(limit))) failed.push(limit.name);

console.log(`\nlimits: ${chosen.length - failed.length} held, ${failed.length} failed`);
for (const name of failed) console.log(`  ${name}`);
process.exitCode = chosen.length > 0 && failed.length === 0 ? 0 : 1;
