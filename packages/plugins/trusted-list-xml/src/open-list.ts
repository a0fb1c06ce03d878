// The enveloped signature of ETSI TS 119 612, annex B. xml-crypto canonicalizes. Its `SignedXml` is not used: it
// searches the document by XPath before it checks the signature, in a time that grows with the square of its size.
import type { X509Certificate } from 'node:crypto';
import { fromUtf8, type Limits, TrustWeaveError } from '@trustweave/core';
import type { SealedTrustList, TrustListContent } from '@trustweave/trust';
import { DOMParser } from '@xmldom/xmldom';
import { ExclusiveCanonicalization } from 'xml-crypto';
import { algorithmOf, digest, isSignedBy } from './algorithms.js';
import { readContent } from './read-content.js';
import { all, one, parseXml, type XmlElement } from './xml.js';

const XMLDSIG = 'http://www.w3.org/2000/09/xmldsig#';
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const TRANSFORMS = `${XMLDSIG}enveloped-signature ${EXCLUSIVE}`;

const refuse = (rule: string) => new TrustWeaveError('INVALID_PROOF', `The trusted list must have ${rule}.`);
const fromBase64 = ({ text }: XmlElement) => Buffer.from(text, 'base64');
const canonicalize = (node: Node) => new ExclusiveCanonicalization().process(node as Element, {});

export function openList(bytes: Uint8Array, limits: Limits): SealedTrustList {
  const text = fromUtf8(bytes, 'The trusted list').replace(/^\ufeff/, '');
  const { children } = parseXml(text, limits);
  const [signature, another] = children.filter(({ namespace, name }) => namespace === XMLDSIG && name === 'Signature');
  if (!signature || another) throw refuse('one signature');
  const value = fromBase64(one(signature, 'SignatureValue'));
  return {
    certificates: all(signature, 'KeyInfo', 'X509Data', 'X509Certificate').map(({ text }) => text),
    read: (signer) => readSigned(text, value, signer, limits),
  };
}

/** Each step parses the very bytes that were signed or digested, so nothing beside or around them is read. */
function readSigned(
  text: string,
  value: Uint8Array,
  signer: X509Certificate,
  limits: Limits,
): TrustListContent | undefined {
  // Left to itself, xmldom ends lines as XML 1.1 does, which would change what was signed.
  const options = { locator: undefined, normalizeLineEndings: (source: string) => source.replace(/\r\n?/g, '\n') };
  const document = new DOMParser(options).parseFromString(text, 'text/xml');
  const root = document.documentElement;
  const signature = childOf(root, 'Signature');
  const signedInfoXml = canonicalize(childOf(signature, 'SignedInfo'));
  const signedInfo = parseXml(signedInfoXml, limits);
  if (algorithmOf(one(signedInfo, 'CanonicalizationMethod')) !== EXCLUSIVE) throw refuse('exclusive canonicalization');
  if (!isSignedBy(signer.publicKey, one(signedInfo, 'SignatureMethod'), signedInfoXml, value)) return undefined;

  const reference = referenceToList(signedInfo, root.getAttribute('Id'));
  root.removeChild(signature);
  const listXml = canonicalize(reference.attributes.URI?.value ? root : document);
  if (!digest(one(reference, 'DigestMethod'), listXml).equals(fromBase64(one(reference, 'DigestValue'))))
    return undefined;
  return readContent(parseXml(listXml, limits));
}

function childOf(parent: Element, name: string): Element {
  const children = Array.from(parent.childNodes) as Element[];
  const child = children.find(({ namespaceURI, localName }) => namespaceURI === XMLDSIG && localName === name);
  if (!child) throw refuse(`a ${name}`);
  return child;
}

/** The other references are to the XAdES properties and the key, from which nothing is believed. */
function referenceToList(signedInfo: XmlElement, id: string | null): XmlElement {
  const names = id ? ['', `#${id}`] : [''];
  const reference = all(signedInfo, 'Reference').find(({ attributes: { URI } }) => URI && names.includes(URI.value));
  if (reference && all(reference, 'Transforms', 'Transform').map(algorithmOf).join(' ') === TRANSFORMS)
    return reference;
  throw refuse('an enveloped signature over all of it, with exclusive canonicalization');
}
