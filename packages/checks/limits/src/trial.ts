// Runs in a process of its own: tries each size of one limit, and sends what happened.
import { LIMITS } from './cases/index.js';
import type { Call, Trial } from './limit.js';

type Refusal = Pick<Trial, 'code' | 'message'>;

async function refusalOf(call: Call): Promise<Refusal | undefined> {
  try {
    const answer: { ok?: boolean; valid?: boolean; error?: Refusal; errors?: Refusal[] } = Object(await call());
    return answer.ok === false || answer.valid === false ? (answer.error ?? answer.errors?.[0] ?? {}) : undefined;
  } catch (error) {
    return error as Refusal;
  }
}

const limit = LIMITS[Number(process.argv[2])];
if (!limit) throw new Error('There is no such limit.');

const now = () => Number(process.hrtime.bigint()) / 1e6;

// What is taken comes first, and so pays for the code that loads on first use.
for (const size of limit.at === undefined ? limit.past : [limit.at, ...limit.past]) {
  const call = await limit.prepare(size);
  const [start, cpu] = [now(), process.cpuUsage()];
  const refusal = await refusalOf(call);
  const { user, system } = process.cpuUsage(cpu);
  const trial: Trial = {
    size,
    code: refusal && (refusal.code ?? 'no code'),
    message: refusal?.message,
    wallMs: now() - start,
    cpuMs: (user + system) / 1000,
    peakMiB: process.resourceUsage().maxRSS / 1024,
  };
  await new Promise((sent) => process.send?.(trial, sent));
}
process.exit();
