import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../../storage/dist/connect.js';
import { parseStorageOptions } from '../../../storage/dist/options.js';
import { badge, PASSPHRASE } from '../src/workload.js';
import { build, type NewUrl, newDid, open, openTables, programPath, times, verdict } from './instances.js';

const NEXT = 'the next test passphrase';
const ROWS = 6000;
const ballast = {
  name: 'ballast',
  migrations: [
    (db, types) =>
      db.schema
        .createTable('tw_ballast')
        .addColumn('id', types.integer, (column) => column.primaryKey())
        .execute(),
  ],
};

export function killedCopyTests(newUrl: NewUrl, kills: number, seed: string) {
  it.each([
    ['copy', []],
    ['re-key', [NEXT]],
  ])(`a %s killed at ${kills} moments loses nothing, and never leaves a part that opens`, async (kind, next) => {
    const url = await newUrl();
    const tw = await open(url);
    const issuer = await newDid(tw, { method: 'web' });
    const [valid, revoked] = await times(2, async () => (await tw.issue(badge(issuer)).getOrThrow()).encoded);
    await tw.revoke(revoked);
    const recordId = await (await tw.wallet({ holder: issuer }).getOrThrow()).store(valid);
    const source = await openTables(url, ballast);
    await source
      .insertInto('tw_ballast')
      .values(Array.from({ length: ROWS }, (_, id) => ({ id })))
      .execute();

    async function expectWhole(at: string, passphrase: string) {
      const whole = await open(at, { passphrase });
      expect([await verdict(whole, valid), await verdict(whole, revoked)]).toEqual(['valid', 'REVOKED']);
      expect(await (await whole.wallet({ holder: issuer }).getOrThrow()).get(recordId)).toMatchObject({
        encoded: valid,
      });
      expect(await verdict(whole, await whole.issue(badge(issuer)).getOrThrow())).toBe('valid');
      expect(await (await openTables(at)).selectFrom('tw_ballast').selectAll().execute()).toHaveLength(ROWS);
    }

    function start(to: string) {
      const child = spawn(process.execPath, [programPath('copier'), url, to, ...next], { stdio: 'inherit' });
      onTestFinished(() => void child.kill('SIGKILL'));
      return { child, closed: once(child, 'close') };
    }

    // Each run takes over what the last one left. The moment is a share of the rows, so a slow machine gets as far.
    let to = await newUrl();
    let unfinished = 0;
    for (let moment = 0; moment < kills; moment++) {
      const [share, delay] = hash('sha256', `${seed} ${kind} ${moment}`, 'buffer');
      const peek = openPlainly(to);
      const before = await peek.mark();
      const { child, closed } = start(to);
      const isRunning = () => child.exitCode === null;
      while (isRunning() && (await peek.mark()) === before) await sleep(2);
      // The first falls while tables are made, and the last after the ballast, as late as the check.
      const rows = moment === 0 ? 0 : moment === kills - 1 ? ROWS : (share / 256) * ROWS;
      while (isRunning() && (await peek.rows()) < rows) await sleep(2);
      await sleep(moment === kills - 1 ? share : delay % 16);
      child.kill('SIGKILL');
      expect((await closed)[0] ?? 0).toBe(0);
      const refusal = await build(to, { passphrase: next[0] }).then((copy) => copy.close(), String);
      if (refusal) {
        expect(refusal).toMatch(/not finished/);
        unfinished++;
      } else {
        await expectWhole(to, next[0] ?? PASSPHRASE);
        to = await newUrl();
      }
    }
    expect(unfinished).toBeGreaterThan(0);
    expect(await start(to).closed).toEqual([0, null]);
    await expectWhole(to, next[0] ?? PASSPHRASE);
    await expectWhole(url, PASSPHRASE);
  });
}

/** Looks into a database that no instance would open. */
function openPlainly(url: string) {
  const opening = openDatabase(parseStorageOptions({ url }));
  onTestFinished(async () => (await opening).close());
  const ask = async (query) =>
    Number((await query.execute((await opening).db).catch(() => undefined))?.rows[0]?.n ?? 0);
  return {
    mark: () => ask(sql`select version as n from tw_schema_versions where name = 'trustweave'`),
    rows: () => ask(sql`select count(*) as n from tw_ballast`),
  };
}
