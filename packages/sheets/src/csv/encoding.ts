import { quote } from '@trustweave/core';
import { fault } from '../fault.js';
import type { Spool } from '../spool.js';

const FIX = 'Save it as "CSV UTF-8", or name its encoding with the option "encoding".';
/** Bytes that Windows-1252 leaves unused, or more accents in a row than its languages have. */
const NOT_WESTERN = /[\u0080-\u009f]|[\u00c0-\u024f]{4}/;

/** The file as text, with every line end as \n. A line end is never split between two chunks. */
export async function* readText(spool: Spool, encoding: string, fatal = true): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  let held = '';
  try {
    for await (const chunk of spool.read()) {
      const text = held + decoder.decode(chunk, { stream: true });
      held = text.endsWith('\r') ? '\r' : '';
      yield text.slice(0, text.length - held.length).replace(/\r\n?/g, '\n');
    }
    yield (held && '\n') + decoder.decode();
  } catch (error) {
    throw error instanceof TypeError ? fault(`The file is not ${encoding} text throughout. ${FIX}`) : error;
  }
}

/** `sample` is a word whose reading depends on a guess. */
export async function detectEncoding(spool: Spool): Promise<{ encoding: string; sample?: string }> {
  const { value: head = Buffer.alloc(0) } = await spool.read().next();
  const mark = head.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff)/.test(mark)) throw fault(`The file is UTF-32. ${FIX}`);
  if (/^(fffe|..00)/.test(mark)) return { encoding: 'utf-16le' };
  if (/^(feff|00)/.test(mark)) return { encoding: 'utf-16be' };
  if (mark.startsWith('efbbbf')) return { encoding: 'utf-8' };

  let hasInvalid = false;
  let hasMultibyte = false;
  for await (const text of readText(spool, 'utf-8', false)) {
    hasInvalid ||= text.includes('\uFFFD');
    hasMultibyte ||= /[\u0080-\uFFFC]/.test(text);
  }
  if (!hasInvalid) return { encoding: 'utf-8' };
  if (hasMultibyte) throw fault(`The file is damaged UTF-8, or mixes encodings. ${FIX}`);

  let sample: string | undefined;
  for await (const text of readText(spool, 'windows-1252')) {
    const odd = NOT_WESTERN.exec(text)?.[0];
    if (odd) throw fault(`The file is not UTF-8, and as Windows-1252 it has ${quote(odd)}. ${FIX}`);
    sample ??= /\w{0,20}[\u0080-\uFFFC]\p{L}{0,20}/u.exec(text)?.[0];
  }
  return { encoding: 'windows-1252', sample };
}
