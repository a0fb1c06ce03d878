import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fault, tooLarge } from './fault.js';

export interface Spool {
  /** From the start, as often as needed. */
  read(): AsyncGenerator<Buffer>;
  close(): Promise<void>;
}

const CHUNK_BYTES = 64 * 1024;

export function checkFileSize(bytes: number): void {
  if (bytes > 1024 ** 3) throw tooLarge('The sheet is over 1 GiB.');
}

/** A copy of the file, so that a stream can be read again and nothing can change between the readings. */
export async function openSpool(file: Uint8Array | AsyncIterable<Uint8Array>): Promise<Spool> {
  return file instanceof Uint8Array ? inMemory(file) : onDisk(file);
}

function inMemory(file: Uint8Array): Spool {
  checkFileSize(file.length);
  const copy = Buffer.from(file);
  return {
    async *read() {
      for (let start = 0; start < copy.length; start += CHUNK_BYTES) yield copy.subarray(start, start + CHUNK_BYTES);
    },
    close: async () => undefined,
  };
}

/** The temporary file has no name once it is open, so even a killed process leaves no claims behind. */
async function onDisk(file: AsyncIterable<Uint8Array>): Promise<Spool> {
  const path = join(tmpdir(), `trustweave-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    let size = 0;
    for await (const chunk of file) {
      if (!(chunk instanceof Uint8Array)) throw fault('"file" must give bytes. Open the stream with no encoding.');
      size += chunk.length;
      checkFileSize(size);
      await handle.appendFile(chunk);
    }
  } catch (error) {
    await handle.close();
    throw error;
  }
  return {
    async *read() {
      for (let position = 0; ; ) {
        const { buffer, bytesRead } = await handle.read(Buffer.alloc(CHUNK_BYTES), 0, CHUNK_BYTES, position);
        if (bytesRead === 0) return;
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
    close: () => handle.close(),
  };
}
