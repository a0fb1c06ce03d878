// Reading an SVG as XML, within bounds. No entity is declared or expanded, and nothing that it names is loaded.
import { isUtf8 } from 'node:buffer';
import { type Limits, limitExceeded, quote, TrustWeaveError } from '@trustweave/core';
import { decodeTextFile, printable } from '@trustweave/core/internal';
import { SaxesParser, type SaxesTagNS } from 'saxes';

export interface XmlElement {
  readonly tag: SaxesTagNS;
  /** Where its start tag begins and ends in the text, and where the whole of it ends. */
  readonly start: number;
  readonly tagEnd: number;
  end: number;
  text: string;
  hasTextOutsideCdata: boolean;
  /** An element, a comment or an instruction. */
  hasMarkup: boolean;
}

/** In any other, such as UTF-7, another reader could see tags where we see text. */
const ENCODINGS = /^(utf-?(8|16([lb]e)?)|(us-)?ascii|iso-8859-\d+|latin-?1|windows-125\d)$/i;
const SINGLE_BYTE = /^<\?xml[^>]*encoding\s*=\s*["'](iso-8859-(?:[2-8]|1[0345]?)|windows-125[0-8])["']/i;
/** Each of these can cost the parser an object. */
const SIGNS = /[<"'&?[\]\t\r\n-]/g;
const BYTES_PER_SIGN = 5;
const SIGNS_ALWAYS_ALLOWED = 100_000;

export function decodeXml(bytes: Buffer): string {
  const declared = SINGLE_BYTE.exec(bytes.toString('latin1', 0, 200))?.[1];
  return declared && !isUtf8(bytes) ? new TextDecoder(declared).decode(bytes) : decodeTextFile(bytes, 'The SVG');
}

/** Gives the root, and then each element that `isWanted`. All of the text must be well formed. */
export function findElements(xml: string, isWanted: (tag: SaxesTagNS) => boolean, limits: Limits): XmlElement[] {
  checkSigns(xml, limits);
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const found: XmlElement[] = [];
  const open: (XmlElement | undefined)[] = [];
  const inOpenElement = (change: (element: XmlElement) => void) => {
    const element = open.at(-1);
    if (element) change(element);
  };
  const noteMarkup = () => inOpenElement((element) => Object.assign(element, { hasMarkup: true }));

  parser.on('error', ({ message }) => {
    throw refused(`is not well-formed XML, at ${printable(message.slice(0, 200)).replace(/\.$/, '')}`);
  });
  parser.on('xmldecl', ({ encoding = 'utf-8' }) => {
    if (!ENCODINGS.test(encoding)) throw refused(`declares the encoding ${quote(encoding)}. Save it as UTF-8`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('[')) throw refused('declares XML entities or defaults in its DOCTYPE. Save it without them');
  });
  parser.on('opentag', (tag) => {
    if (open.length >= limits.maxDepth) throw limitExceeded('The nesting of the SVG', 'maxDepth', limits);
    noteMarkup();
    if (open.length > 0 && !isWanted(tag)) return void open.push(undefined);
    const tagEnd = parser.position;
    const start = xml.lastIndexOf('<', tagEnd - 1);
    const element = { tag, start, tagEnd, end: tagEnd, text: '', hasTextOutsideCdata: false, hasMarkup: false };
    found.push(element);
    open.push(element);
  });
  parser.on('closetag', () => Object.assign(open.pop() ?? {}, { end: parser.position }));
  parser.on('text', (text) =>
    inOpenElement((element) => {
      element.text += text;
      element.hasTextOutsideCdata ||= text.trim() !== '';
    }),
  );
  parser.on('cdata', (text) => inOpenElement((element) => Object.assign(element, { text: element.text + text })));
  parser.on('comment', noteMarkup);
  parser.on('processinginstruction', noteMarkup);
  parser.write(xml).close();
  return found;
}

function checkSigns(xml: string, limits: Limits): void {
  let left = Math.max(SIGNS_ALWAYS_ALLOWED, limits.maxBytes / BYTES_PER_SIGN);
  for (const signs = new RegExp(SIGNS); signs.test(xml); )
    if (--left < 0)
      throw limitExceeded(`The SVG, at ${BYTES_PER_SIGN} bytes for each sign of markup,`, 'maxBytes', limits);
}

function refused(reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `The SVG ${reason}.`);
}
