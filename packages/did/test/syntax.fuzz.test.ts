import { parse } from 'did-resolver';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { normalUrl, parseDid, webFolderOf, webIdOf } from '../src/index.js';
import { parseDidUrl } from '../src/internal.js';

// DID Core's ABNF, rule by rule, with the "~" that did:web paths have.
const escaped = '%[0-9A-Fa-f]{2}';
const idchar = `(?:[A-Za-z0-9._~-]|${escaped})`;
const pchar = `(?:[A-Za-z0-9._~!$&'()*+,;=:@-]|${escaped})`;
const did = `did:[a-z0-9]+:(?:${idchar}*:)*${idchar}+`;
const DID_URL = new RegExp(`^(${did})((?:/${pchar}*)+)?(?:\\?((?:${pchar}|[/?])*))?(?:#((?:${pchar}|[/?])*))?$`);

const textOf = (good: string[], bad: string[]) =>
  fc
    .array(fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...good) }, fc.constantFrom(...bad)), { maxLength: 6 })
    .map((parts) => parts.join(''));
const strange = ['%', '%4', '%zz', ' ', '\n', '\0', 'é', '\ud800', '\\', '[', '"', '@', '#', '?', '/', ';', 'K'];
const rest = textOf(['/', '?', '#', 'a', '=', '&', '%2F', ':', '..', '+'], strange);
const didUrl = fc
  .tuple(textOf(['a', '7'], ['A', '-', ':']), textOf(['a', 'Z', '1', '.', '-', '_', ':', '%3A', '~'], strange), rest)
  .map(([method, id, after]) => `did:${method}:${id}${after}`);

function outcomeOf(read) {
  try {
    return read();
  } catch (error) {
    return error.code;
  }
}

it('a DID URL is accepted and split as the ABNF has it', () => {
  fc.assert(
    fc.property(didUrl, (url) => {
      const [whole, did, path, query, fragment] = DID_URL.exec(url) ?? [];
      const parsed = outcomeOf(() => parseDidUrl(url));
      expect(outcomeOf(() => parseDid(url).did)).toBe(did === url ? url : 'INVALID_DID');
      if (!whole) return void expect(parsed).toBe('INVALID_DID');
      expect(parsed).toMatchObject({ did, path, query, fragment });
      if (!did.includes('~')) expect(parse(url)).toMatchObject({ did, method: parsed.method, id: parsed.id });
    }),
  );
});

it('a domain and a path come back from the URL of their did:web', () => {
  const segment = fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), textOf(['a', '.', '%2e', ':', '~'], strange));
  const port = fc.option(fc.integer({ min: 1, max: 65_535 }), { nil: 443 });
  fc.assert(
    fc.property(fc.domain(), port, fc.array(segment, { maxLength: 3 }), (host, port, path) => {
      fc.pre(URL.canParse(`https://${host}`));
      const id = outcomeOf(() => webIdOf(`${host}:${port}`, path));
      const isUnsafe = (text) =>
        ['', '.', '..'].includes(text) || [...text].some((c) => c < ' ' || '/\\\x7f'.includes(c));
      if (path.some(isUnsafe)) return void expect(id).toBe('INVALID_DID');
      const url = webFolderOf(parseDid(`did:web:${id}`).id);
      expect([url.hostname, Number(url.port || 443)]).toEqual([host, port]);
      expect(url.pathname.split('/').slice(1, -1).map(decodeURIComponent)).toEqual(
        path.length > 0 ? path.map((text) => text.toWellFormed()) : ['.well-known'],
      );
    }),
  );
});

it('a did:web is refused, or points to the name and the segments that it spells', () => {
  const host = textOf(['a', 'b.c', 'x-y', '1'], ['.', '%3A80', '%3a0', '%40', '%2F', '%23', '0x7f', '%2e', '-', 'A']);
  const segment = textOf(['a', '%20', '~', '%41', '%3F', '%23', '.'], ['%2e', '%2F', '%5c', '%00', '%25']);
  fc.assert(
    fc.property(host, fc.array(segment, { maxLength: 3 }), (host, path) => {
      const url = outcomeOf(() => webFolderOf([host, ...path].join(':')));
      if (url === 'INVALID_DID') return;
      const origin = `https://${host.toLowerCase().replace('%3a', ':')}`;
      expect(url.href).toBe(`${origin}/${path.join('/') || '.well-known'}/`);
      expect(url.hostname).toMatch(/[a-z]/);
      const segments = path.map(decodeURIComponent);
      expect(segments.filter((text) => /^\.\.?$|[/\\\0]/.test(text))).toEqual([]);
      expect(normalUrl(webFolderOf(webIdOf(url.host, segments)))).toBe(normalUrl(url));
    }),
  );
});
