// Telling a file of JSON Lines from one credential, and reading either within the limits.
import { attempt, isJsonObject, type Limits } from '@trustweave/core';
import { imageKindOf } from '@trustweave/credentials/internal';
import { collect, mostBytes, readChunks } from './files.js';
import { unwrapMdoc } from './mdoc/bytes.js';
import type { Session } from './session.js';
import { readStructure } from './structure.js';

export interface Line {
  /** As an editor counts. */
  readonly number: number;
  /** Missing where the line is past `maxBytes`. */
  readonly bytes: Buffer | undefined;
}

export type Input = { readonly bytes: Uint8Array } | { readonly lines: AsyncIterable<Line> };

const [LF, CR] = [0x0a, 0x0d];
const TOKEN = /^(ey[\w-]+)\.[\w-]+\.[\w.~-]*$/;

export async function openInput(session: Session, file: string, isLines: boolean, limits: Limits): Promise<Input> {
  const source = readChunks(session, file);
  if (isLines || /\.(jsonl|ndjson)$/i.test(file)) return { lines: splitLines(source, limits) };
  const head: Buffer[] = [];
  async function* peek() {
    for (let size = 0; size <= mostBytes(limits); ) {
      const { done, value } = await source.next();
      if (done) return;
      head.push(value);
      size += value.length;
      yield value;
    }
  }
  async function* whole() {
    try {
      yield* head.splice(0);
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return (await hasRecords(splitLines(peek(), limits), limits))
    ? { lines: splitLines(whole(), limits) }
    : { bytes: await collect(whole(), limits) };
}

/** One credential may also take many lines: indented JSON, or a wrapped token. The first three lines tell. */
async function hasRecords(lines: AsyncIterable<Line>, limits: Limits): Promise<boolean> {
  const kinds: (string | undefined)[] = [];
  for await (const { bytes } of lines) {
    if (kinds.length === 0 && imageKindOf(bytes)) return false;
    const kind = (await kindOfRecord(bytes?.toString().trim() ?? '')) ?? (await kindOfMdoc(bytes, limits));
    if (kinds[0] === 'json' || (kind && kinds.at(-1))) return true;
    if (kinds.push(kind) === 3) break;
  }
  return false;
}

async function kindOfRecord(text: string): Promise<'json' | 'token' | undefined> {
  const header = TOKEN.exec(text)?.[1];
  // A holder's proof on a line of its own is the end of the SD-JWT above it.
  if (header) return Buffer.from(header, 'base64url').includes('kb+jwt') ? undefined : 'token';
  const value: unknown = (await attempt(() => JSON.parse(text))).getOrNull();
  return isJsonObject(value) || (typeof value === 'string' && /^(ey|\{)/.test(value)) ? 'json' : undefined;
}

/** A piece of a wrapped mdoc is no whole CBOR. */
async function kindOfMdoc(line: Buffer | undefined, limits: Limits): Promise<'token' | undefined> {
  const structure =
    line && (await attempt(async () => readStructure(await unwrapMdoc(line, limits), limits)).getOrNull());
  return structure?.format === 'mdoc' ? 'token' : undefined;
}

/** Leaves out blank lines. It splits bytes, so that text which is not UTF-8 spoils only its own line. */
async function* splitLines(chunks: AsyncIterable<Buffer>, limits: Limits): AsyncGenerator<Line> {
  let parts: Buffer[] = [];
  let size = 0;
  let number = 0;
  let previous: number | undefined;
  function add(part: Buffer): void {
    size += part.length;
    if (size <= limits.maxBytes) parts.push(part);
  }
  function* end(): Generator<Line> {
    const bytes = size > limits.maxBytes ? undefined : Buffer.concat(parts);
    [parts, size] = [[], 0];
    number++;
    if (bytes?.toString().trim() !== '') yield { number, bytes };
  }
  for await (const chunk of toUtf8(chunks)) {
    let start = 0;
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      if (chunk[at] !== LF && chunk[at] !== CR) continue;
      add(chunk.subarray(start, at));
      start = at + 1;
      if (chunk[at] === CR || previous !== CR) yield* end();
    }
    add(chunk.subarray(start));
  }
  yield* end();
}

/** PowerShell's `>` writes UTF-16. */
async function* toUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let opening: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of chunks) {
    if (opening) {
      chunk = opening = Buffer.concat([opening, chunk]);
      if (opening.length < 2) continue;
      const [first, second] = opening;
      if ((first === 0xfe && second === 0xff) || first === 0) decoder = new TextDecoder('utf-16be');
      else if ((first === 0xff && second === 0xfe) || second === 0) decoder = new TextDecoder('utf-16le');
      opening = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  yield opening ?? Buffer.from(decoder?.decode() ?? '');
}
