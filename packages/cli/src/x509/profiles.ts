// A root and a document signer after ISO 18013-5, annex B. They name no CRL, since nobody would publish it.
import { randomBytes, type X509Certificate } from 'node:crypto';
import { toEpochSeconds } from '@trustweave/core';
import type { PublicJwk, Signer } from '@trustweave/kms';
import * as asn1 from 'asn1js';
import { Certificate } from 'pkijs';
import {
  algorithmOf,
  integer,
  keyIdentifierOf,
  keyInfoOf,
  nameOf,
  oid,
  type Party,
  sequence,
  setOf,
  signAsPem,
  tagged,
  taggedBytes,
  unsigned,
} from './der.js';

const EXTENSIONS = {
  subjectKeyIdentifier: '2.5.29.14',
  keyUsage: '2.5.29.15',
  subjectAltName: '2.5.29.17',
  issuerAltName: '2.5.29.18',
  basicConstraints: '2.5.29.19',
  authorityKeyIdentifier: '2.5.29.35',
  extKeyUsage: '2.5.29.37',
};
const CRITICAL = ['keyUsage', 'basicConstraints', 'extKeyUsage'];
const DOCUMENT_SIGNER = '1.0.18013.5.1.2';
const EXTENSION_REQUEST = '1.2.840.113549.1.9.14';
/** The profile wants a way to reach the root's owner. */
const NO_CONTACT = 'https://test.invalid';
const [DNS_NAME, URI] = [2, 6];

type Extensions = Partial<Record<keyof typeof EXTENSIONS, asn1.AsnType | undefined>>;

export interface Period {
  readonly from: Date;
  readonly until: Date;
}

const yes = () => new asn1.Boolean({ value: true });
const bits = (byte: number, unusedBits: number) => new asn1.BitString({ valueHex: Uint8Array.of(byte), unusedBits });
const generalName = (kind: number, text: string) => taggedBytes(kind, Buffer.from(text));

function encodeExtensions(extensions: Extensions): asn1.Sequence {
  const entries = Object.entries(extensions).flatMap(([name, value]) => {
    if (!value) return [];
    const id = oid(EXTENSIONS[name as keyof typeof EXTENSIONS]);
    return sequence(id, ...(CRITICAL.includes(name) ? [yes()] : []), new asn1.OctetString({ valueHex: value.toBER() }));
  });
  return sequence(...entries);
}

function timeOf(date: Date): asn1.AsnType {
  const valueDate = new Date(toEpochSeconds(date) * 1000);
  return date.getUTCFullYear() < 2050 ? new asn1.UTCTime({ valueDate }) : new asn1.GeneralizedTime({ valueDate });
}

function signerExtensions({ uri }: Party): Extensions {
  return {
    keyUsage: bits(0x80, 7), // digitalSignature
    extKeyUsage: sequence(oid(DOCUMENT_SIGNER)),
    subjectAltName: uri ? sequence(generalName(URI, uri), generalName(DNS_NAME, new URL(uri).hostname)) : undefined,
  };
}

function certify(
  subject: { party: Party; key: PublicJwk; extensions: Extensions },
  issuer: { name: asn1.AsnType; signer: Signer },
  { from, until }: Period,
): Promise<string> {
  const subjectKeyIdentifier = new asn1.OctetString({ valueHex: keyIdentifierOf(subject.key) });
  const body = sequence(
    tagged(0, integer(2)),
    unsigned(randomBytes(16)),
    algorithmOf(issuer.signer.publicKey),
    issuer.name,
    sequence(timeOf(from), timeOf(until)),
    nameOf(subject.party),
    keyInfoOf(subject.key),
    tagged(3, encodeExtensions({ subjectKeyIdentifier, ...subject.extensions })),
  );
  return signAsPem('CERTIFICATE', body, issuer.signer);
}

export function createRoot(party: Party, signer: Signer, period: Period): Promise<string> {
  const extensions = {
    keyUsage: bits(0x06, 1), // keyCertSign and cRLSign
    basicConstraints: sequence(yes(), integer(0)),
    issuerAltName: sequence(generalName(URI, party.uri ?? NO_CONTACT)),
  };
  return certify({ party, key: signer.publicKey, extensions }, { name: nameOf(party), signer }, period);
}

export function createSigner(
  party: Party,
  key: PublicJwk,
  root: { certificate: X509Certificate; signer: Signer },
  period: Period,
): Promise<string> {
  const fields = Certificate.fromBER(new Uint8Array(root.certificate.raw));
  function ofRoot(id: string): asn1.AsnType | undefined {
    const found = fields.extensions?.find(({ extnID }) => extnID === id);
    return found && asn1.fromBER(found.extnValue.valueBlock.valueHexView).result;
  }
  const rootId = ofRoot(EXTENSIONS.subjectKeyIdentifier);
  const id =
    rootId instanceof asn1.OctetString ? rootId.valueBlock.valueHexView : keyIdentifierOf(root.signer.publicKey);
  const extensions = {
    authorityKeyIdentifier: sequence(taggedBytes(0, id)),
    ...signerExtensions(party),
    issuerAltName: ofRoot(EXTENSIONS.issuerAltName),
  };
  return certify({ party, key, extensions }, { name: fields.subject.toSchema(), signer: root.signer }, period);
}

export function createRequest(party: Party, signer: Signer): Promise<string> {
  const wanted = sequence(oid(EXTENSION_REQUEST), setOf(encodeExtensions(signerExtensions(party))));
  const body = sequence(integer(0), nameOf(party), keyInfoOf(signer.publicKey), tagged(0, wanted));
  return signAsPem('CERTIFICATE REQUEST', body, signer);
}
