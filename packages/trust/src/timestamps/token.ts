// Reads a TimeStampToken: RFC 3161, section 2.4.2, in the SignedData of RFC 5652, section 5.
import { type AsnType, GeneralizedTime, Integer, ObjectIdentifier, OctetString, Primitive, Sequence } from 'asn1js';
import {
  AlgorithmIdentifier,
  Certificate,
  ContentInfo,
  EncapsulatedContentInfo,
  type GeneralName,
  IssuerAndSerialNumber,
  IssuerSerial,
  SignerInfo,
  TSTInfo,
} from 'pkijs';
import { digestNamed, readScheme, type Scheme, SHA_256 } from './algorithms.js';
import { badToken, encodingOf, expectType, hasTag, membersOf, readDer } from './der.js';

const SIGNED_DATA = '1.2.840.113549.1.7.2';
const TST_INFO = '1.2.840.113549.1.9.16.1.4';
const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_CERTIFICATE = '1.2.840.113549.1.9.16.2.12';
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47';
const MAX_CERTIFICATES = 10;

/** An ESSCertID (RFC 2634) or an ESSCertIDv2 (RFC 5035, allowed here by RFC 5816). */
export interface CertificateId {
  readonly digest: string;
  readonly hash: Buffer;
  readonly issuerSerial: IssuerSerial | undefined;
}

interface Statement {
  readonly policy: string;
  /** `undefined` where it is not a SHA-256 hash. */
  readonly imprint: Buffer | undefined;
  readonly time: Date;
  readonly nonce: bigint | undefined;
  readonly authority: GeneralName | undefined;
}

interface Signature {
  /** The issuer and serial number of the signer's certificate, or its key identifier. */
  readonly signerId: IssuerAndSerialNumber | Buffer;
  readonly certificateIds: readonly CertificateId[];
  readonly contentDigest: Buffer;
  readonly signedAttributes: Buffer;
  readonly scheme: Scheme;
  readonly signature: Buffer;
}

/** What a token says. None of it has been checked against a key. */
export interface Token extends Statement, Signature {
  /** The encoded TSTInfo. */
  readonly content: Buffer;
  readonly certificates: readonly { readonly raw: Buffer; readonly fields: Certificate }[];
}

const octetsOf = (value: unknown) => Buffer.from(expectType(OctetString, value).getValue());

export function readToken(bytes: Uint8Array): Token {
  return readDer(bytes, (schema) => {
    const { contentType, content: signedData } = new ContentInfo({ schema });
    if (contentType !== SIGNED_DATA) throw badToken('it is not signed data');
    // PKI.js has a class for SignedData, but it keeps no certificate's bytes.
    const [version, , encapsulated, ...rest] = membersOf(signedData);
    if (![3n, 4n, 5n].includes(expectType(Integer, version).toBigInt())) throw badToken('its CMS version is unknown');
    const { eContentType, eContent } = new EncapsulatedContentInfo({ schema: expectType(Sequence, encapsulated) });
    if (eContentType !== TST_INFO) throw badToken('its content is not a timestamp');
    const [signer, ...others] = membersOf(rest.pop());
    if (!signer || others.length > 0) throw badToken('it must have exactly one signature');
    // The set may also hold attribute certificates, which have tags.
    const certificates = rest.flatMap((field) => (hasTag(field, 0) ? membersOf(field) : [])).filter(isSequence);
    if (certificates.length > MAX_CERTIFICATES) throw badToken(`it holds over ${MAX_CERTIFICATES} certificates`);
    const content = octetsOf(eContent);
    return {
      content,
      certificates: certificates.map((one) => ({ raw: encodingOf(one), fields: new Certificate({ schema: one }) })),
      ...readSignature(new SignerInfo({ schema: signer })),
      ...readDer(content, readStatement),
    };
  });
}

const isSequence = (value: unknown): boolean => value instanceof Sequence;

function readStatement(schema: AsnType): Statement {
  const written = Buffer.from(expectType(GeneralizedTime, membersOf(schema)[4]).valueBlock.valueHexView).toString();
  const { version, policy, messageImprint, nonce, tsa, extensions = [] } = new TSTInfo({ schema });
  if (version !== 1) throw badToken('its version is not 1');
  const critical = extensions.find((extension) => extension.critical);
  if (critical) throw badToken(`it has the unknown critical extension ${critical.extnID}`);
  const { hashAlgorithm, hashedMessage } = messageImprint;
  const imprint = hashAlgorithm.algorithmId === SHA_256 ? octetsOf(hashedMessage) : undefined;
  return { policy, imprint, time: readTime(written), nonce: nonce?.toBigInt(), authority: tsa };
}

/** ASN.1.js would also take a local time, or a thirteenth month. */
function readTime(written: string): Date {
  const [, year, month, day, hour, minute, second, fraction = ''] =
    /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(?:\.(\d+))?Z$/.exec(written) ?? [];
  const text = `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const time = new Date(text);
  if (time.toJSON() !== text) throw badToken('its time is not a time in UTC');
  return time;
}

function readSignature(signer: SignerInfo): Signature {
  const { version, sid, signedAttrs, signature } = signer;
  if (!signedAttrs) throw badToken('it has no signed attributes');
  const attribute = (id: string): unknown => {
    const [found, ...repeats] = signedAttrs.attributes.filter(({ type }) => type === id);
    if (repeats.length > 0 || (found && found.values.length !== 1))
      throw badToken(`its attribute ${id} must have one value`);
    return found?.values[0];
  };
  if (expectType(ObjectIdentifier, attribute(CONTENT_TYPE)).getValue() !== TST_INFO)
    throw badToken('it was not signed as a timestamp');
  const isByIssuer = sid instanceof IssuerAndSerialNumber;
  if (version !== (isByIssuer ? 1 : 3)) throw badToken("its signer's version is wrong");
  const [first, second] = [attribute(SIGNING_CERTIFICATE), attribute(SIGNING_CERTIFICATE_V2)];
  if (!first && !second) throw badToken('it does not sign the identifier of its certificate');
  return {
    signerId: isByIssuer ? sid : Buffer.from(expectType(Primitive, sid).valueBlock.valueHexView),
    certificateIds: [
      ...(first ? [readCertificateId(first, 1)] : []),
      ...(second ? [readCertificateId(second, 2)] : []),
    ],
    contentDigest: octetsOf(attribute(MESSAGE_DIGEST)),
    // PKI.js has put the tag of a SET in front, as section 5.4 asks.
    signedAttributes: Buffer.from(signedAttrs.encodedValue),
    scheme: readScheme(signer),
    signature: octetsOf(signature),
  };
}

/** The first identifier in the attribute is the signer's. */
function readCertificateId(attribute: unknown, version: 1 | 2): CertificateId {
  const fields = [...membersOf(membersOf(membersOf(attribute)[0])[0])];
  const named = version === 2 && isSequence(fields[0]) && new AlgorithmIdentifier({ schema: fields.shift() });
  const [hash, schema] = fields;
  return {
    digest: named ? digestNamed(named) : version === 1 ? 'sha1' : 'sha256',
    hash: octetsOf(hash),
    issuerSerial: schema && new IssuerSerial({ schema }),
  };
}
