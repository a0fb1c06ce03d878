// Open Badges 3.0, "Baked Badge", in SVG.
import { type Limits, quote, TrustWeaveError } from '@trustweave/core';
import type { SaxesTagNS } from 'saxes';
import type { Encoded } from '../credential.js';
import { ambiguousImage, type Carried, type Image, MAX_BADGES } from './image.js';
import { findElements, type XmlElement } from './xml.js';

const NAMESPACE = 'https://purl.imsglobal.org/ob/v3p0';
const OLDER_NAMESPACE = 'http://openbadges.org';
const ELEMENT = 'openbadges:credential';
/** What a reader finds that searches the text, or that reads it as HTML. */
const MARKER = /<openbadges:(credential|assertion)/i;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

export function readSvg(text: string, limits: Limits): Image {
  const svg = text.trim();
  const [root, ...elements] = findElements(svg, isBadge, limits);
  if (root?.tag.local !== 'svg')
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', `The input is ${quote(root?.tag.name)} markup, not an SVG image.`);
  if (elements.length > MAX_BADGES) throw ambiguousImage(`has more than ${MAX_BADGES} badges`);
  if (elements.some(({ hasMarkup }) => hasMarkup)) throw ambiguousImage('has elements or comments inside its badge');
  const prolog = svg.slice(0, root.start);
  const rest = [root.tagEnd, ...elements.map(({ end }) => end)].map((from, at) => svg.slice(from, elements[at]?.start));
  if ([prolog, ...rest].some((part) => MARKER.test(part)))
    throw ambiguousImage('has a badge in a comment or other text');

  return {
    badges: elements.flatMap(readBadgeElement),
    withBadge(encoded) {
      const declaration = prolog.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
      const opening = svg
        .slice(root.start, root.tagEnd)
        .replace(ATTRIBUTE, (attribute, name) => (name === 'xmlns:openbadges' ? '' : attribute))
        .replace(/\/?>$/, ` xmlns:openbadges="${NAMESPACE}">`);
      const closing = root.tag.isSelfClosing ? `</${root.tag.name}>` : '';
      return Buffer.from(`${declaration}${opening}${toElement(encoded)}${closing}${rest.join('')}\n`);
    },
  };
}

/** Some readers go by the prefix and some by the namespace, so either counts. */
function isBadge({ local, prefix, uri }: SaxesTagNS): boolean {
  const isOurs = prefix === 'openbadges' || uri === NAMESPACE || uri === OLDER_NAMESPACE;
  return isOurs && (local === 'credential' || local === 'assertion');
}

function readBadgeElement({ tag, text, hasTextOutsideCdata }: XmlElement): Carried[] {
  const verify = tag.attributes.verify?.value.trim();
  const body = text.trim();
  const isMisplaced = body ? verify !== undefined || !body.startsWith('{') : verify?.startsWith('{') === true;
  const departures = [
    (tag.local !== 'credential' || tag.uri !== NAMESPACE) &&
      `The SVG has its credential in ${quote(tag.name)} of ${quote(tag.uri)}, not in "${ELEMENT}" of "${NAMESPACE}"`,
    (isMisplaced || hasTextOutsideCdata) &&
      'The SVG does not have its credential as a token in "verify" alone, or as JSON in CDATA alone',
  ].filter((departure) => departure !== false);
  return [verify, body].flatMap((carried) => (carried ? [{ text: carried, departures }] : []));
}

function toElement(encoded: Encoded): string {
  if (typeof encoded === 'string') return `<${ELEMENT} verify="${encoded}"></${ELEMENT}>`;
  // As escapes, these can neither end the CDATA nor depend on the file's encoding.
  const json = JSON.stringify(encoded).replace(
    /[<>\x7f-\uffff]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<${ELEMENT}><![CDATA[${json}]]></${ELEMENT}>`;
}
