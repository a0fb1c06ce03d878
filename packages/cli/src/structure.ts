// Takes input apart by its syntax alone, with no key, context or data model. Nothing here is verified.
import {
  fromUtf8,
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseJson,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { toEncoded } from '@trustweave/credentials/internal';
import { asBytes, decodeCbor, parseSign1 } from '@trustweave/kms/cose';
import { readMdocParts } from './mdoc/parts.js';

interface Token {
  readonly header: JsonObject;
  readonly payload: JsonObject;
}

export interface Structure extends Partial<Token> {
  readonly kind: 'credential' | 'presentation';
  readonly format: 'vc-ld' | 'vc-jwt' | 'sd-jwt-vc' | 'vc-cose' | 'mdoc';
  readonly document?: JsonObject;
  readonly disclosures?: readonly Json[];
  readonly keyBinding?: Token;
  readonly enclosed?: readonly Uint8Array[];
}

export function readStructure(input: unknown, limits: Limits): Structure {
  const encoded = toEncoded(input, limits);
  if (typeof encoded === 'string') return readMdoc(encoded, limits) ?? readCompact(encoded, limits);
  if (encoded['@context'] === undefined && typeof encoded.payload === 'string')
    return readCompact(toCompact(encoded), limits);
  if (!['@context', 'credentialSubject', 'verifiableCredential'].some((name) => name in encoded)) throw unknownFormat();
  return { kind: isPresentation(encoded) ? 'presentation' : 'credential', format: 'vc-ld', document: encoded };
}

function readMdoc(text: string, limits: Limits): Structure | undefined {
  const bytes = /^[o-v][\w-]+=*$/.test(text) && Buffer.from(text, 'base64url');
  const parts = bytes && (bytes.includes('issuerAuth') || bytes.includes('version')) && readMdocParts(bytes, limits);
  return parts ? { format: 'mdoc', ...parts } : undefined;
}

function isPresentation(document: JsonObject): boolean {
  return toList(document.type ?? document['@type']).includes('VerifiablePresentation');
}

function readCose(text: string, limits: Limits): Structure {
  const what = 'The COSE message';
  const { payload } = parseSign1(decodeCbor(Buffer.from(text, 'base64'), what, limits), what, limits);
  const document = parseJson(fromUtf8(asBytes(payload, 'Its payload'), 'Its payload'), 'Its payload', limits);
  if (!isJsonObject(document)) throw unknownFormat();
  return { kind: isPresentation(document) ? 'presentation' : 'credential', format: 'vc-cose', document };
}

function readCompact(text: string, limits: Limits): Structure {
  if (/^(0oR|h[EF])[\w+/=-]{16,}$/.test(text)) return readCose(text, limits);
  const [jwt = '', ...rest] = text.split('~');
  const token = readToken(jwt, limits);
  const keyBinding = rest.at(-1)?.includes('.') ? readToken(rest.pop() ?? '', limits) : undefined;
  const isEnvelope =
    isPresentation(token.payload) || /^(application\/)?vp\+/.test(`${token.header.typ}`) || 'vp' in token.payload;
  const kind = keyBinding || isEnvelope ? 'presentation' : 'credential';
  if (!text.includes('~')) return { kind, format: 'vc-jwt', ...token };
  const disclosures = rest.filter(Boolean).map((part) => readPart(part, 'A disclosure', limits));
  return { kind, format: 'sd-jwt-vc', ...token, disclosures, keyBinding };
}

/** The JSON serialisation of an SD-JWT (RFC 9901, section 8). */
function toCompact(jws: JsonObject): string {
  const [first] = isJsonArray(jws.signatures) ? jws.signatures : [jws];
  if (!isJsonObject(first)) throw unknownFormat();
  const { disclosures, kb_jwt = '' } = isJsonObject(first.header) ? first.header : {};
  return [`${first.protected}.${jws.payload}.${first.signature}`, ...toList(disclosures), kb_jwt].join('~');
}

function readToken(jwt: string, limits: Limits): Token {
  const [, head, body] = /^([\w-]+)\.([\w-]+)\.[\w-]*$/.exec(jwt) ?? [];
  if (!head || !body) throw unknownFormat();
  const header = readPart(head, "The token's header", limits);
  const payload = readPart(body, "The token's payload", limits);
  if (!isJsonObject(header) || !isJsonObject(payload)) throw unknownFormat();
  return { header, payload };
}

function readPart(part: string, what: string, limits: Limits): Json {
  return parseJson(fromUtf8(Buffer.from(part, 'base64url'), what), what, limits);
}

function unknownFormat(): TrustWeaveError {
  return new TrustWeaveError('UNSUPPORTED_FORMAT', 'The input is not a JSON-LD, JWT or SD-JWT credential, or an mdoc.');
}
