// The protocol `org-iso-mdoc` of the Digital Credentials API: ISO/IEC 18013-7, Annex C.
import { randomBytes } from 'node:crypto';
import { fromBase64Url, type Limits, TrustWeaveError, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import { type PublicJwk, parsePublicJwk } from '@trustweave/kms';
import {
  asBytes,
  asList,
  asMap,
  type Cbor,
  type CborMap,
  cborMap,
  createSign1,
  decodeCbor,
  EncodedCbor,
  embedCbor,
  encodeCbor,
  HEADER,
  toCoseKey,
  toX5Chain,
} from '@trustweave/kms/cose';
import { generatePrivateJwk } from '@trustweave/kms/internal';
import * as hpke from 'hpke';
import type { CredentialQuery, PresentationQuery } from '../query/query.js';
import { isDistinct } from '../schemas.js';
import { type Binding, transcriptOf } from './binding.js';
import type { Client } from './client.js';

export const ISO_MDOC = 'org-iso-mdoc';

const suite = new hpke.CipherSuite(hpke.KEM_DHKEM_P256_HKDF_SHA256, hpke.KDF_HKDF_SHA256, hpke.AEAD_AES_128_GCM);

/** What the verifier keeps of a request. */
export interface MdocSession {
  readonly encryptionInfo: string;
  /** The `d` of a P-256 key. */
  readonly secret: string;
}

export function mdocBinding(encryptionInfo: string, origin: string): Binding {
  return { sessionTranscript: transcriptOf('dcapi', [encryptionInfo, origin]), challenge: null, domain: null };
}

/** ReaderAuthenticationBytes: ISO/IEC 18013-5, 9.1.4. */
export function readerAuthentication(transcript: Uint8Array, itemsRequest: Cbor): Uint8Array {
  return encodeCbor(embedCbor(['ReaderAuthentication', new EncodedCbor(transcript), itemsRequest]));
}

const wrap = (members: Record<string, Cbor>) => toBase64Url(encodeCbor(['dcapi', cborMap(members)]));

export function unwrap(text: string, what: string, limits: Limits): CborMap {
  const [name, members] = asList(decodeCbor(fromBase64Url(text, what), what, limits), what);
  if (name !== 'dcapi') throw new TrustWeaveError('INVALID_INPUT', `${what} must start with "dcapi".`);
  return asMap(members, what);
}

export const docTypeOf = ({ meta }: CredentialQuery): string | undefined =>
  'doctype_value' in meta ? meta.doctype_value : undefined;

function toItemsRequest(asked: CredentialQuery): Cbor {
  const nameSpaces = new Map<string, Map<string, boolean>>();
  for (const { path, intent_to_retain = false } of asked.claims ?? []) {
    const [namespace, element] = path as [string, string];
    nameSpaces.set(namespace, (nameSpaces.get(namespace) ?? new Map()).set(element, intent_to_retain));
  }
  return embedCbor(cborMap({ docType: docTypeOf(asked), nameSpaces }));
}

/** A client with a certificate signs each document's request, for this origin. */
export async function createMdocRequest(
  { credentials, credential_sets }: PresentationQuery,
  origin: string,
  client: Client | undefined,
): Promise<{ data: { deviceRequest: string; encryptionInfo: string }; session: MdocSession }> {
  const isPlain = credentials.every((one) => docTypeOf(one) && one.claims && !one.claim_sets);
  if (!isPlain || credential_sets || !isDistinct(credentials.map(docTypeOf)))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `${ISO_MDOC} asks for mdocs alone: each of another type, with "claims", and with no sets.`,
    );
  const { d: secret, ...point } = await generatePrivateJwk('P-256');
  const recipientPublicKey = toCoseKey(parsePublicJwk(point, 'The key'));
  const encryptionInfo = wrap({ nonce: randomBytes(16), recipientPublicKey });
  const { sessionTranscript } = mdocBinding(encryptionInfo, origin);
  const docRequests = credentials.map(toItemsRequest).map(async (itemsRequest) => {
    if (!client?.chain) return cborMap({ itemsRequest });
    const readerAuth = await createSign1(client.signer, {
      unprotectedHeader: new Map([[HEADER.x5chain, toX5Chain(client.chain.map(({ raw }) => raw))]]),
      payload: readerAuthentication(sessionTranscript, itemsRequest),
      detached: true,
    });
    return cborMap({ itemsRequest, readerAuth });
  });
  const deviceRequest = toBase64Url(
    encodeCbor(cborMap({ version: '1.0', docRequests: await Promise.all(docRequests) })),
  );
  return { data: { deviceRequest, encryptionInfo }, session: { encryptionInfo, secret: secret as string } };
}

export async function sealMdocResponse(response: Uint8Array, key: PublicJwk, info: Uint8Array): Promise<string> {
  if (key.kty !== 'EC' || key.crv !== 'P-256')
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', "The verifier's key must be on P-256.");
  const point = Buffer.concat([Buffer.of(4), Buffer.from(key.x, 'base64url'), Buffer.from(key.y, 'base64url')]);
  const recipient = await suite.DeserializePublicKey(point).catch((cause: unknown) => {
    const code = cause instanceof hpke.DeserializeError ? 'INVALID_INPUT' : 'INTERNAL_ERROR';
    throw toTrustWeaveError(cause, code, "The verifier's key cannot be used");
  });
  const { encapsulatedSecret, ciphertext } = await suite.Seal(recipient, response, {
    info,
  });
  return wrap({ enc: encapsulatedSecret, cipherText: ciphertext });
}

/** Gives the DeviceResponse. One that was made for another origin or request does not open. */
export async function openMdocResponse(
  response: string,
  { encryptionInfo, secret }: MdocSession,
  origin: string,
  limits: Limits,
): Promise<Uint8Array> {
  const sealed = unwrap(response, 'The response', limits);
  const [enc, cipherText] = [asBytes(sealed.get('enc'), '"enc"'), asBytes(sealed.get('cipherText'), '"cipherText"')];
  // Extractable, since on Node.js 20 that is the library's only way to the public half.
  const key = await suite.DeserializePrivateKey(Buffer.from(secret, 'base64url'), true);
  const info = mdocBinding(encryptionInfo, origin).sessionTranscript;
  return suite.Open(key, enc, cipherText, { info }).catch((cause: unknown) => {
    const isRefused = [hpke.OpenError, hpke.DecapError, hpke.DeserializeError].some((kind) => cause instanceof kind);
    throw toTrustWeaveError(
      cause,
      isRefused ? 'DECRYPTION_FAILED' : 'INTERNAL_ERROR',
      'The response cannot be decrypted',
    );
  });
}
