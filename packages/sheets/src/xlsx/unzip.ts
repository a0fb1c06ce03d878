import { setImmediate as nextTurn } from 'node:timers/promises';
import { Unzip, UnzipInflate } from 'fflate';
import { tooLarge } from '../fault.js';
import type { Spool } from '../spool.js';

const MAX_FILE_BYTES = 32 * 1024 * 1024;
const MAX_INFLATED_BYTES = 32 * 1024 * 1024;
const MAX_ENTRIES = 1000;
/** Deflate gives at most some 1,000 bytes for one, so the bound is never passed by more than 4 MiB. */
const STEP_BYTES = 4096;
const NEEDED = /^xl\/(?!theme|drawings|charts|pivot|calcChain|externalLinks).*\.xml(\.rels)?$/;

/** The XML of a workbook by path. It counts the bytes that come out, whatever sizes the archive declares. */
export async function unzipWorkbook(spool: Spool): Promise<Map<string, Uint8Array[]>> {
  const parts = new Map<string, Uint8Array[]>();
  let [size, inflated, entries] = [0, 0, 0];
  let failure: unknown;
  const archive = new Unzip((entry) => {
    entries++;
    const chunks: Uint8Array[] = [];
    // One that is never started is not inflated.
    if (!NEEDED.test(entry.name)) return;
    parts.set(entry.name, chunks);
    entry.ondata = (error, chunk) => {
      failure ??= error;
      if (error) return;
      inflated += chunk.length;
      chunks.push(chunk);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for await (const chunk of spool.read()) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge('The workbook is over 32 MiB.');
    for (let start = 0; start < chunk.length; start += STEP_BYTES) {
      archive.push(chunk.subarray(start, start + STEP_BYTES));
      if (inflated > MAX_INFLATED_BYTES) throw tooLarge('The workbook unpacks to over 32 MiB.');
      if (entries > MAX_ENTRIES) throw tooLarge(`The workbook has over ${MAX_ENTRIES} parts.`);
      if (failure) throw failure;
    }
    await nextTurn();
  }
  archive.push(new Uint8Array(), true);
  if (failure) throw failure;
  return parts;
}
