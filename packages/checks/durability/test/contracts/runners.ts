import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type Kysely, sql } from 'kysely';
import { expect, onTestFinished } from 'vitest';
import { programPath } from '../instances.js';

/** Two processes on one PostgreSQL database. A spare, started ahead, takes the place of one that dies. */
export function startRunners(url: string, db: Kysely<unknown>) {
  function start() {
    const name = randomUUID();
    const child = fork(programPath('contract-runner'), [url], {
      env: { ...process.env, PGAPPNAME: name },
      execArgv: [],
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const closed = once(child, 'close');
    const answer = () => Promise.race([once(child, 'message').then(([reply]) => reply), closed.then(() => undefined)]);
    return { name, child, closed, answer, ready: answer() };
  }
  const connectionsOf = async (name: string) =>
    (await sql`select 1 from pg_stat_activity where application_name = ${name}`.execute(db)).rows.length;
  const runners = [start(), start()];
  let spare = start();

  return {
    ready: async () => expect(await Promise.all(runners.map(({ ready }) => ready))).toEqual(['ready', 'ready']),
    /** The reply, or nothing where the process died. */
    async send(at: number, order: { call: object; now: number; dieAfter?: number }) {
      const { name, child, closed, answer } = runners[at];
      if (order.dieAfter) expect(await connectionsOf(name)).toBeGreaterThan(0);
      child.send(order);
      const reply = await answer();
      if (!order.dieAfter) return reply ?? expect.fail('A runner died by itself.');
      expect(await closed).toEqual([null, 'SIGKILL']);
      // Its last statement may be a commit that the server is still at.
      await expect.poll(() => connectionsOf(name), { interval: 5, timeout: 30_000 }).toBe(0);
      [runners[at], spare] = [spare, start()];
      return undefined;
    },
  };
}
