import { expect, it } from 'vitest';
import { fromBase64Url, fromUtf8, toBase64Url } from '../src/index.js';
import { decodeTextFile } from '../src/internal.js';

it('base64url carries text there and back', () => {
  expect(toBase64Url('é?>')).toBe('w6k_Pg');
  expect(fromUtf8(fromBase64Url('w6k_Pg', 'It'), 'It')).toBe('é?>');
});

it.each(['QQ==', 'QR', 'Q Q', 'w6k/Pg', 'Q'])('%s is not canonical base64url', (text) => {
  expect(() => fromBase64Url(text, 'It')).toThrow(/not base64url/);
});

it.each(['', '\uFEFF'])('a file is read in UTF-8 and both UTF-16s, after the mark %j', (mark) => {
  const text = `${mark}{"é":"😀"}`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect(decodeTextFile(bytes, 'It')).toBe('{"é":"😀"}');
  }
});

it('a legacy code page is refused, not guessed', () => {
  expect(() => decodeTextFile(Buffer.from('{"é":1}', 'latin1'), 'It')).toThrow(/save it as UTF-8/);
});
