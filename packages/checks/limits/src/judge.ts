import { availableParallelism, loadavg } from 'node:os';
import type { Limit, Trial } from './limit.js';

const MOST_MS = 1000;
/** Of the whole process, since the heap's bound does not count buffers. */
const MOST_MIB = 512;

/** What is wrong with a trial, if anything. */
export function faultOf(limit: Limit, trial: Trial): string | undefined {
  const { size, code, message = '', wallMs, cpuMs, peakMiB } = trial;
  if (size === limit.at) return code && `it was refused: ${message}`;
  if (!code) return 'it was taken';
  if (code !== limit.code) return `the code is not ${limit.code}: ${message}`;
  if (limit.at === undefined && !limit.says) return 'the case has neither "at" nor "says"';
  if (!(limit.says ?? /\w/).test(message)) return `the message does not tell the limit: ${message}`;
  // Time in which other programs had the processor is not the product's. Threads can make the CPU time the larger.
  const crowding = Math.max(1, (loadavg()[0] ?? 0) / availableParallelism());
  if (Math.min(wallMs, cpuMs) > MOST_MS || wallMs > MOST_MS * crowding) return 'it took more than a second';
  return peakMiB > MOST_MIB ? `it took more than ${MOST_MIB} MiB` : undefined;
}
