import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { createStorage } from '@trustweave/storage/internal';
import { expect, it, onTestFinished } from 'vitest';
import { createUniversalRegistrar } from '../src/index.js';
import { createJobs, createSqlJobStorage } from '../src/internal.js';

const did = 'did:example:1';
const create = { operation: 'create', method: 'example' };
const secret = { verificationMethod: [{ type: 'JsonWebKey2020', privateKeyJwk: { kty: 'OKP', d: 'hush' } }] };
const waiting = [200, { jobId: 'theirs', didState: { state: 'wait' } }];
const done = [
  201,
  { jobId: null, didState: { state: 'finished', did, secret }, didRegistrationMetadata: { seed: 'hush' } },
];

/** Gives these answers in turn, and then the last one again. */
async function upstream(...answers) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, ...(await json(request)) });
    const [status, body] = answers[Math.min(requests.length, answers.length) - 1];
    response.writeHead(status).end(JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const registrar = createUniversalRegistrar({ url, pollMs: 1, http: { allowHosts: ['127.0.0.1'] } });
  onTestFinished(() => registrar.close().then(() => void server.close()));
  return { registrar, requests, url };
}

function jobStorage() {
  const storage = createStorage();
  onTestFinished(() => storage.close());
  return createSqlJobStorage(storage);
}

it.each(['/1.0', '/1.0.0/universal-registrar'])('adds no version to the address %s', async (path) => {
  const { url, requests } = await upstream(done);
  const registrar = createUniversalRegistrar({ url: `${url}${path}/`, http: { allowHosts: ['127.0.0.1'] } });
  onTestFinished(() => registrar.close());
  await registrar.create({ method: 'example' });
  expect(requests[0].url).toBe(`${path}/create?method=example`);
});

it('polls a long job through a passing fault, and sends the secret once', async () => {
  const { registrar, requests } = await upstream(waiting, [503, {}], waiting, done);
  expect((await registrar.create({ method: 'example', secret })).didState).toEqual({ state: 'finished', did, secret });
  const url = '/1.0/create?method=example';
  expect(requests).toEqual([{ url, secret }, ...Array(3).fill({ url, jobId: 'theirs' })]);
});

it('gives the job back when the wait is over, whatever pause the registrar asks for', async () => {
  const { registrar } = await upstream([200, { jobId: 'theirs', didState: { state: 'wait', waitTime: 1e12 } }]);
  expect(await registrar.deactivate({ did }, { waitMs: 20 })).toMatchObject(waiting[1]);
});

it.each([
  ['success under an error status', [500, done[1]], 'REMOTE_ERROR'],
  ['another DID', [200, { didState: { state: 'finished', did: 'did:example:2' } }], 'BAD_RESPONSE'],
  ['a wait with no job', [200, { didState: { state: 'wait' } }], 'BAD_RESPONSE'],
  ['an unknown state', [200, { didState: { state: 'fine' } }], 'BAD_RESPONSE'],
])('refuses %s, and does not send the operation again', async (_, answer, code) => {
  const { registrar, requests } = await upstream(answer);
  await expect(registrar.deactivate({ did })).rejects.toMatchObject({ code });
  expect(requests).toHaveLength(1);
});

it('reaches a private address only where that is allowed', async () => {
  const { url, requests } = await upstream(done);
  await expect(createUniversalRegistrar({ url }).create({ method: 'example' })).rejects.toMatchObject({
    code: 'ADDRESS_NOT_ALLOWED',
  });
  expect(requests).toEqual([]);
});

it.each([
  [true, true],
  [true, false],
  [false, true],
])('picks a job up after a restart (server allows secrets: %s, request asks: %s)', async (returnSecrets, asks) => {
  const { registrar, requests } = await upstream(waiting, [503, {}], done);
  const options = { registrar, storage: jobStorage(), returnSecrets };
  const { jobId } = await createJobs(options).submit({ ...create, options: { returnSecrets: asks } });
  await expect(createJobs(options).get(jobId)).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
  const answer = await createJobs(options).get(jobId);
  expect(answer).toMatchObject({ jobId, didState: { state: 'finished', did } });
  expect(JSON.stringify(answer).includes('hush')).toBe(returnSecrets && asks);
  expect(requests[0].options.returnSecrets).toBe(returnSecrets && asks);
  expect(JSON.stringify([await options.storage.get(jobId), await createJobs(options).get(jobId)])).not.toContain(
    'hush',
  );
  expect(requests).toHaveLength(3);
});

it('keeps a secret for the caller who asked, and a job for its own operation', async () => {
  const jobs = createJobs({ ...(await upstream(waiting, done)), storage: jobStorage(), returnSecrets: true });
  const { jobId } = await jobs.submit({ ...create, options: { returnSecrets: true } }, 'alice');
  expect((await jobs.get(jobId, 'bob')).didState).toEqual({ state: 'wait' });
  await expect(jobs.submit({ operation: 'deactivate', did, jobId }, 'alice')).rejects.toMatchObject({
    code: 'INVALID_INPUT',
  });
  expect((await jobs.get(jobId, 'alice')).didState.secret).toEqual(secret);
});

it('reports a job with no answer as interrupted, until an answer comes', async () => {
  let finish = (_: unknown) => {};
  let now = 0;
  const registrar = {
    create: () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
  };
  const jobs = createJobs({ registrar, storage: jobStorage(), answerWithinMs: 1, clock: () => new Date(now) });
  const { jobId, didState } = await jobs.submit(create);
  expect(didState.state).toBe('wait');
  now = 301_000;
  expect((await jobs.get(jobId)).didState).toMatchObject({ state: 'failed', error: 'ABORTED' });
  finish(done[1]);
  await expect.poll(async () => (await jobs.get(jobId)).didState).toEqual({ state: 'finished', did });
});

it('counts jobs, keeps a finished one as it is, and cleans up all but open and recent ones', async () => {
  const storage = jobStorage();
  const job = (id, state, updatedAt = 1) => ({ id, target: create, updatedAt, registration: { didState: { state } } });
  for (const each of [
    job('a', 'finished'),
    job('a', 'wait'),
    job('b', 'failed'),
    job('c', 'wait'),
    job('d', 'finished', 9),
  ])
    await storage.store(each);
  expect(await storage.get('a')).toEqual(job('a', 'finished'));
  expect([await storage.count(), await storage.cleanUp(new Date(5))]).toEqual([4, 2]);
  expect([await storage.remove('c'), await storage.remove('c'), await storage.count()]).toEqual([true, false, 1]);
});
