import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createPublisher, hour, subscribe } from './publisher.js';

const { root, vical } = createPublisher();
const options = { format: 'vical', signers: [root.pem] };

describe('a list at a URL', () => {
  it('is fetched once for all who ask, and again after an hour, whatever its cache headers say', async () => {
    const site = subscribe(options, { list: vical() });
    expect(site.requests).toBe(0);
    const [first, second] = await Promise.all([site.roots(), site.roots()]);
    site.list = vical({ vicalIssueID: 6, certificateInfos: [] });
    site.now = hour(0.99);
    expect(second).toBe(first);
    expect(await site.roots()).toBe(first);
    expect(site.requests).toBe(1);
    site.now = hour(1);
    expect(await site.roots()).toEqual([]);
  });

  it('gives no roots while it cannot be refreshed, and is tried again after ten seconds', async () => {
    const site = subscribe(options, { list: vical() });
    await site.roots();
    Object.assign(site, { list: undefined, now: hour(1) });
    expect(await site.outcome()).toBe('REMOTE_ERROR');
    site.list = '<html>Maintenance</html>';
    expect([await site.outcome(), site.requests]).toEqual(['REMOTE_ERROR', 2]);
    site.now = hour(1.003);
    expect(await site.outcome()).toBe('INVALID_INPUT');
    Object.assign(site, { list: vical(), now: hour(1.006) });
    expect(await site.outcome()).toBe(1);
  });

  it('goes through the guard', async () => {
    const site = subscribe({ ...options, url: 'http://127.0.0.1/list' }, { list: vical() });
    expect([await site.outcome(), site.requests]).toEqual(['ADDRESS_NOT_ALLOWED', 0]);
  });

  it('is bounded, as is one that is handed in', async () => {
    const limits = { maxBytes: 500 };
    expect(await subscribe(options, { list: vical(), limits }).outcome()).toBe('LIMIT_EXCEEDED');
    expect(await subscribe({ ...options, format: 'lote', content: vical() }, { limits }).outcome()).toBe(
      'LIMIT_EXCEEDED',
    );
  });
});

it('asks a function for the list at each refresh', async () => {
  const answers = [() => vical(), () => Promise.reject(new Error('no such file')), () => 7];
  const list = subscribe({ ...options, content: () => answers.shift()(), refreshAfter: { minutes: 6 } });
  const outcomes = [];
  for (const time of [0, 0.05, 0.1, 0.2]) outcomes.push(await Object.assign(list, { now: hour(time) }).outcome());
  expect(outcomes).toEqual([1, 1, 'UNREACHABLE', 'INVALID_INPUT']);
});

describe('the dates of a list', () => {
  it.each([
    ['at its next update', {}, {}, 24],
    ['after 30 days if it names none', { nextUpdate: undefined }, {}, 720],
    ['after 30 days only then', { nextUpdate: hour(1000) }, {}, 1000],
    ['at an earlier maxAge', {}, { maxAge: { hours: 2 } }, 2],
    ['at its next update despite a later maxAge', {}, { maxAge: { days: 2 } }, 24],
  ])('make it stale %s, even between refreshes', async (_, members, more, hours) => {
    const site = subscribe({ ...options, ...more }, { list: vical(members) });
    site.now = hour(hours - 0.01);
    expect(await site.outcome()).toBe(1);
    site.now = hour(hours);
    expect(await site.outcome()).toBe('EXPIRED');
  });

  it('may be five minutes ahead, and are judged again when the clock goes back', async () => {
    const site = subscribe(options, { list: vical({ date: hour(0.08) }) });
    expect(await site.outcome()).toBe(1);
    site.now = hour(-0.01);
    expect(await site.outcome()).toBe('NOT_YET_VALID');
  });
});

describe.each(installedDatabases())('instances that share a database on %s', (kind) => {
  let server: DatabaseServer;
  beforeAll(async () => {
    server = await startDatabase(kind);
  }, 180_000);
  afterAll(() => server?.stop());

  async function shared() {
    const url = await server.createDatabase();
    return (members, name = 'list') => subscribe(options, { list: vical(members), url, name });
  }

  it('refuse a lower number, or the same one with an earlier date, also after a restart', async () => {
    const start = await shared();
    const first = start({});
    expect(await first.outcome()).toBe(1);
    await first.storage.close();
    expect(await start({ vicalIssueID: 4, date: hour(0.01) }).outcome()).toBe('HISTORY_CONFLICT');
    expect(await start({ vicalIssueID: 4 }).outcome()).toBe('HISTORY_CONFLICT');
    expect(await start({ date: hour(-1) }).outcome()).toBe('HISTORY_CONFLICT');
    expect(await start({}).outcome()).toBe(1);
    expect(await start({ date: hour(0.01) }).outcome()).toBe(1);
    expect(await start({ vicalIssueID: 4 }, 'another').outcome()).toBe(1);
  });

  it('keep the newest when they race, and drop an older one at the next refresh', async () => {
    const start = await shared();
    const early = start({ vicalIssueID: 1 });
    expect(await early.outcome()).toBe(1);
    const outcomes = await Promise.all([3, 2 ** 40, 7, 2].map((vicalIssueID) => start({ vicalIssueID }).outcome()));
    expect(outcomes[1]).toBe(1);
    expect(await start({ vicalIssueID: 2 ** 40 - 1 }).outcome()).toBe('HISTORY_CONFLICT');
    early.now = hour(1);
    expect(await early.outcome()).toBe('HISTORY_CONFLICT');
  });
});

it('remembers nothing of a list that was forged or dated ahead', async () => {
  const forged = vical({ vicalIssueID: 9 });
  forged[forged.length - 1] ^= 1;
  const site = subscribe(options, { list: forged });
  expect(await site.outcome()).toBe('INVALID_PROOF');
  Object.assign(site, { list: vical({ vicalIssueID: 9, date: hour(20) }), now: hour(1) });
  expect(await site.outcome()).toBe('NOT_YET_VALID');
  Object.assign(site, { list: vical(), now: hour(2) });
  expect(await site.outcome()).toBe(1);
});

it('gives no roots when the database cannot say what was seen before', async () => {
  const site = subscribe(options, { list: vical() });
  await site.storage.close();
  expect(await site.outcome()).toBe('CLOSED');
});
