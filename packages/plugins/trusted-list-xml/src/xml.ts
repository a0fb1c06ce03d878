// A strict, bounded reader. xmldom forgives faults and has no bounds, so it sees only what passed here.
import { type Limits, limitExceeded, quote, TrustWeaveError } from '@trustweave/core';
import { SaxesParser } from 'saxes';

/** Elements, attributes, comments and the like. */
const MAX_NODES = 200_000;
/** xmldom takes longer for each of these than for the last. */
const MAX_NODES_BESIDE_ROOT = 100;
const MAX_ATTRIBUTES = 64;
/** The canonical form may repeat a namespace on every element. */
const MAX_NAMESPACE_LENGTH = 256;

export interface XmlElement {
  readonly namespace: string;
  readonly name: string;
  /** By the name as written. */
  readonly attributes: Readonly<Record<string, { readonly value: string }>>;
  readonly children: XmlElement[];
  text: string;
}

export const unreadable = (reason: string): TrustWeaveError =>
  new TrustWeaveError('INVALID_INPUT', `The trusted list ${reason}.`);

export function parseXml(text: string, limits: Limits): XmlElement {
  const document: XmlElement = { namespace: '', name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const current = () => open.at(-1) as XmlElement;
  let nodes = 0;
  let besideRoot = 0;
  let attributeCount = 0;
  const tooMany = (what: string) => new TrustWeaveError('LIMIT_EXCEEDED', `The trusted list has more than ${what}.`);
  function count(): void {
    if (++nodes > MAX_NODES) throw tooMany(`${MAX_NODES} XML nodes`);
  }

  const parser = new SaxesParser({ xmlns: true });
  parser.on('error', ({ message }) => {
    throw unreadable(`is not well-formed XML: ${quote(message)}`);
  });
  parser.on('doctype', () => {
    throw unreadable('has a document type declaration, which could define entities');
  });
  for (const event of ['comment', 'processinginstruction'] as const) {
    parser.on(event, () => {
      count();
      if (open.length === 1 && ++besideRoot > MAX_NODES_BESIDE_ROOT)
        throw tooMany(`${MAX_NODES_BESIDE_ROOT} nodes outside its root`);
    });
  }
  parser.on('attribute', ({ name, value }) => {
    count();
    if (name.startsWith('xmlns') && value.length > MAX_NAMESPACE_LENGTH)
      throw tooMany(`${MAX_NAMESPACE_LENGTH} characters in a namespace`);
    if (++attributeCount > MAX_ATTRIBUTES) throw tooMany(`${MAX_ATTRIBUTES} attributes on one element`);
  });
  parser.on('opentag', ({ uri, local, attributes }) => {
    count();
    attributeCount = 0;
    if (open.length > limits.maxDepth) throw limitExceeded('The trusted list', 'maxDepth', limits);
    const element = { namespace: uri, name: local, attributes, children: [], text: '' };
    current().children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', (part) => {
    current().text += part;
  });
  parser.on('cdata', (part) => {
    count();
    current().text += part;
  });
  parser.write(text).close();
  return document.children[0] as XmlElement;
}

/** The elements at a path of names, all in the namespace of `parent`. */
export function all(parent: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, step) =>
      found.flatMap(({ children }) =>
        children.filter(({ namespace, name }) => namespace === parent.namespace && name === step),
      ),
    [parent],
  );
}

export function one(parent: XmlElement, ...path: string[]): XmlElement {
  const [first, second] = all(parent, ...path);
  if (!first || second) throw unreadable(`must have one ${path.join('/')} in each ${parent.name}`);
  return first;
}
