import { inspect } from 'node:util';
import { SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { Operations } from '@trustweave/core/internal';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { TrustWeave } from '../src/index.js';

const MARKER = 'zq-marker';

async function setUp(logger?) {
  const lines = [];
  const tw = await TrustWeave.build((b) =>
    b
      .did('web', { domain: 'issuer.example' })
      .status({ baseUrl: 'https://issuer.example/status' })
      .logger(logger ?? pino({ level: 'debug' }, { write: (line) => lines.push(JSON.parse(line)) })),
  );
  onTestFinished(() => tw.close());
  const { did, keyId } = await tw.createDid().getOrThrow();
  const subject = { id: `did:example:${MARKER}`, name: MARKER };
  const issue = (more = {}) => tw.issue({ issuer: did, type: 'Badge', format: 'vc-jwt', subject, ...more });
  return { tw, did, keyId, issue, lines };
}

function startTracing() {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  onTestFinished(() => trace.disable());
  return exporter;
}

test('with nothing watching, a caller gets the very promise of the work', () => {
  const work = Promise.resolve();
  expect(new Operations(undefined).run('verify', {}, () => work)).toBe(work);
});

test('events tell what was done, and no claim', async () => {
  const { tw, did, keyId, issue } = await setUp();
  const heard = [];
  const names = ['issued', 'suspended', 'reinstated', 'revoked', 'keyRotated', 'keyRetired'];
  const [stopIssued] = names.map((name) => tw.on(name, (event) => heard.push([name, event])));
  const credential = await issue({ revocable: true }).getOrThrow();
  await tw.suspend(credential.id);
  await tw.reinstate(credential.id);
  await tw.revoke(credential.encoded);
  await expect(tw.reinstate(credential)).rejects.toThrow();
  const rotated = await tw.rotateKey({ did }).getOrThrow();
  await tw.retireKey({ did, keyId }).getOrThrow();
  stopIssued();
  await issue().getOrThrow();
  const named = { credentialId: credential.id, issuer: did };
  expect(heard).toEqual([
    ['issued', { ...named, format: 'vc-jwt' }],
    ['suspended', named],
    ['reinstated', named],
    ['revoked', named],
    ['keyRotated', { did, keyId: rotated.keyId, previousKeyId: keyId }],
    ['keyRetired', { did, keyId }],
  ]);
  expect(() => tw.on('issue', () => {})).toThrow('There is no event');
});

test('a listener, logger or tracer that throws harms nothing', async () => {
  const fail = () => {
    throw new Error('broken');
  };
  trace.setGlobalTracerProvider({ getTracer: fail });
  onTestFinished(() => trace.disable());
  const { tw, issue } = await setUp({ debug: fail, info: fail, warn: async () => fail(), error: fail });
  let heard = 0;
  for (const listener of [fail, async () => fail(), () => heard++]) tw.on('issued', listener);
  expect((await tw.verify(await issue().getOrThrow())).valid).toBe(true);
  expect(heard).toBe(1);
});

test('logs and spans give outcomes and codes, and nothing that a message quotes', async () => {
  const { tw, issue, lines } = await setUp();
  const exporter = startTracing();
  tw.on('issued', () => Promise.reject(new Error(MARKER)));
  const credential = await issue().getOrThrow();
  expect((await issue({ validFrom: MARKER })).error.message).toContain(MARKER);
  await tw.verify(credential, { trustedIssuers: [`did:example:${MARKER}`] });
  await tw.verify(credential, { signal: AbortSignal.abort(MARKER) });
  await tw.createDid({ privateKey: MARKER });

  expect(lines.filter(({ operation }) => operation).slice(1, 5)).toMatchObject([
    { level: 20, operation: 'issue', outcome: 'ok', durationMs: expect.any(Number) },
    { level: 40, operation: 'issue', outcome: 'failed', codes: ['INVALID_INPUT'] },
    { level: 30, operation: 'verify', outcome: 'invalid', codes: ['UNTRUSTED_ISSUER'] },
    { level: 40, operation: 'verify', outcome: 'indeterminate', codes: ['ABORTED'] },
  ]);
  expect(lines).toContainEqual(expect.objectContaining({ level: 40, event: 'issued' }));
  const spans = exporter
    .getFinishedSpans()
    .map(({ name, attributes, status, events }) => ({ name, attributes, status, events }));
  expect(spans.map(({ name, status, attributes }) => [name, status.code, attributes['trustweave.codes']])).toEqual([
    ['trustweave.issue', SpanStatusCode.UNSET, undefined],
    ['trustweave.issue', SpanStatusCode.ERROR, ['INVALID_INPUT']],
    ['trustweave.verify', SpanStatusCode.UNSET, ['UNTRUSTED_ISSUER']],
    ['trustweave.verify', SpanStatusCode.ERROR, ['ABORTED']],
    ['trustweave.createDid', SpanStatusCode.ERROR, ['INVALID_INPUT']],
  ]);
  expect(inspect([lines, spans], { depth: null })).not.toContain(MARKER);
});

test("a span is the child of the caller's, and is active while the call runs", async () => {
  const { tw, issue } = await setUp();
  const exporter = startTracing();
  const active = new Promise((resolve) => tw.on('issued', () => resolve(trace.getActiveSpan())));
  const parent = await trace.getTracer('app').startActiveSpan('request', (span) => issue().then(() => span));
  const [span] = exporter.getFinishedSpans();
  expect(span.parentSpanContext.spanId).toBe(parent.spanContext().spanId);
  expect(await active).toBe(span);
});
