import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isJsonObject, nonEmptyText, toTrustWeaveError } from '@trustweave/core';
import type { SheetEvent, SheetRequest } from 'trustweave';
import * as v from 'valibot';
import { publicMessage, Refusal, statusOf } from '../problem.js';
import { defineRoute, type RouteGroup, type RouteRequest } from '../route.js';

const MAX_BODY_BYTES = 4 * 1024 * 1024;
const MAX_ROWS = 10_000;
const MAX_AT_ONCE = 4;
const LIFETIME_MS = 10 * 60_000;
const JSON_LINES = 'application/x-ndjson';

const text = v.optional(nonEmptyText);
const flag = v.optional(v.boolean());
const jsonObject = v.optional(
  v.pipe(v.custom<object>(isJsonObject, 'must be an object'), v.description('A JSON object')),
);
// `issueSheet` checks the values further.
const sheetSchema = v.strictObject({
  file: v.pipe(
    v.string(),
    v.regex(/^[A-Za-z0-9+/]*={0,2}$/, 'must be base64'),
    v.description('CSV or .xlsx, in base64'),
  ),
  issuer: nonEmptyText,
  type: v.union([nonEmptyText, v.array(nonEmptyText)]),
  ...v.entriesFromList(
    ['issuerName', 'name', 'format', 'dataModel', 'validFrom', 'validUntil', 'schema', 'batch'],
    text,
  ),
  ...v.entriesFromList(['encoding', 'delimiter', 'worksheet', 'decimal', 'dateOrder'], text),
  ...v.entriesFromList(['revocable', 'suspendable', 'omitSchema', 'checkOnly'], flag),
  expiresIn: jsonObject,
  map: jsonObject,
  contexts: v.optional(v.array(nonEmptyText)),
  headerLine: v.optional(v.number()),
});

type Upload = RouteRequest<unknown, unknown, v.InferOutput<typeof sheetSchema>>;

/** Checks a spreadsheet, and issues a credential for each row. */
export function sheetRoutes(): RouteGroup {
  const busy = new Set<string>();
  return [
    defineRoute({
      method: 'POST',
      path: '/credentials/issue-sheet',
      operationId: 'issueSheet',
      summary: 'Checks a CSV file or a workbook, and issues a credential for each row',
      scope: 'credentials:issue',
      idempotent: true,
      maxBodyBytes: MAX_BODY_BYTES,
      body: sheetSchema,
      responses: { 200: { description: 'An event on each line. The last is done or error', mediaTypes: [JSON_LINES] } },
      actsAs: ({ body }) => [body.issuer],
      async handle(request) {
        const caller = JSON.stringify([request.tenant.name, request.caller?.id]);
        if (busy.has(caller) || busy.size >= MAX_AT_ONCE)
          throw new Refusal('RATE_LIMITED', 'Other sheets are under way. Try again.', 429, { 'retry-after': '5' });
        busy.add(caller);
        try {
          const { batch, lines } = await openSheet(request);
          // A slow reader slows the work, so that its answers do not pile up here.
          const output = new PassThrough();
          const sent = pipeline(lines, output, { signal: AbortSignal.timeout(LIFETIME_MS) });
          request.server.waitUntil(sent.catch(() => undefined).then(() => busy.delete(caller)));
          return {
            headers: { 'content-type': JSON_LINES, 'x-accel-buffering': 'no' },
            body: toBody(output),
            replayBody: toLine({ event: 'repeated', batch }),
          };
        } catch (error) {
          busy.delete(caller);
          throw error;
        }
      },
    }),
  ];
}

const toLine = (value: object) => `${JSON.stringify(value)}\n`;

/** Not `Readable.toWeb`, which on Node.js 20 can throw where nobody catches it once the reader has left. */
function toBody(output: PassThrough): ReadableStream<Uint8Array> {
  const chunks = output[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(body) {
      const { done, value } = await chunks.next();
      if (done) body.close();
      else body.enqueue(value);
    },
    cancel: () => void output.destroy(),
  });
}

/** Reads as far as the columns, so that a file or option that cannot be used gets a status of its own. */
async function openSheet({ tw, tenant, server, body: { file, issuer, issuerName, ...options } }: Upload) {
  const events = tw.issueSheet({
    ...(options as Partial<SheetRequest>),
    file: Buffer.from(file, 'base64'),
    issuer: issuerName ? { id: issuer, name: issuerName } : issuer,
    maxRows: MAX_ROWS,
    signal: server.closing,
  });
  const first: SheetEvent[] = [];
  let last: SheetEvent;
  do {
    last = (await events.next()).value as SheetEvent;
    first.push(last);
  } while (last.event !== 'columns');

  async function* lines(): AsyncGenerator<string> {
    try {
      yield* first.map(toLine);
      for await (const step of events) yield toLine(toPublic(step));
      yield toLine({ event: 'done' });
    } catch (cause) {
      const error = toTrustWeaveError(cause);
      if (statusOf(error.code) >= 500)
        tenant.parts.logger?.error({ operation: 'issueSheet', codes: [error.code], err: error }, 'A request failed');
      yield toLine({ event: 'error', code: error.code, message: publicMessage(error) });
    }
  }
  return { batch: last.batch, lines: lines() };
}

function toPublic(step: SheetEvent): object {
  if (step.event === 'issued') return { ...step, id: step.credential.id, credential: step.credential.encoded };
  if (step.event === 'fault') return { ...step, message: publicMessage(step) };
  if (step.event !== 'checked' || !step.error) return step;
  return { ...step, error: { ...step.error, message: publicMessage(step.error) } };
}
