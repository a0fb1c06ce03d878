// `@owf/mdoc` as issuer, wallet and reader. It leaves cryptography to its caller: here `node:crypto`, with no cache.
import assert from 'node:assert/strict';
import { createHash, type JsonWebKey, randomBytes, sign, verify, X509Certificate } from 'node:crypto';
import {
  CoseKey,
  DateOnly,
  DeviceKey,
  type DeviceNamespaces,
  DeviceRequest,
  DocRequest,
  Holder,
  Issuer,
  IssuerSigned,
  ItemsRequest,
  type MdocContext,
  SessionTranscript,
  SignatureAlgorithm,
  Verifier,
} from '@owf/mdoc';
import { type Authority, MDL, NAMESPACE } from './mdoc-authority.js';

type Elements = Record<string, unknown>;

const toNative = (key: CoseKey) => ({ key: key.jwk as JsonWebKey, format: 'jwk', dsaEncoding: 'ieee-p1363' }) as const;
export const toCose = (jwk: JsonWebKey): CoseKey => CoseKey.fromJwk({ ...jwk, alg: 'ES256' });
const derOf = (pem: string) => new Uint8Array(new X509Certificate(pem).raw);
const unused = (): never => assert.fail('These checks use no MAC and no network.');

export const context: MdocContext = {
  fetch: unused,
  crypto: {
    random: (length) => new Uint8Array(randomBytes(length)),
    digest: ({ digestAlgorithm, bytes }) => new Uint8Array(createHash(digestAlgorithm).update(bytes).digest()),
    hdkf: unused,
  },
  cose: {
    // Its MAC_structure lacks the external AAD, so MACs are tested against `@auth0/mdl`.
    mac0: { authenticate: unused, verify: unused },
    sign1: {
      sign: async ({ toBeSigned, key }) => new Uint8Array(sign('sha256', toBeSigned, toNative(key))),
      verify: async ({ toBeVerified, key, signature }) => verify('sha256', toBeVerified, toNative(key), signature),
    },
  },
  x509: {
    getSubjectNameField: ({ certificate, field }) =>
      new X509Certificate(certificate).subject
        .split('\n')
        .flatMap((line) => (line.startsWith(`${field}=`) ? line.slice(field.length + 1) : [])),
    getPublicKey: async ({ certificate }) =>
      toCose(new X509Certificate(certificate).publicKey.export({ format: 'jwk' })),
    verifyCertificateChain({ trustedCertificates, x5chain, now = new Date() }) {
      const chain = [...x5chain, ...trustedCertificates];
      const [signer, root, more] = chain.map((der) => new X509Certificate(der));
      assert(signer && root?.ca && !more && signer.checkIssued(root) && signer.verify(root.publicKey), 'Another root');
      for (const { validFrom, validTo } of [signer, root])
        assert(new Date(validFrom) <= now && now <= new Date(validTo));
      return { chain };
    },
    getCertificateData({ certificate }) {
      const parsed = new X509Certificate(certificate);
      return {
        issuerName: parsed.issuer,
        subjectName: parsed.subject,
        serialNumber: parsed.serialNumber,
        thumbprint: parsed.fingerprint,
        notBefore: new Date(parsed.validFrom),
        notAfter: new Date(parsed.validTo),
        pem: parsed.toString(),
      };
    },
  },
};

/** Every mdoc is base64url. The two checks reject what is not valid. */
export interface OwfMdoc {
  issue(elements: Elements, deviceKey: JsonWebKey): Promise<string>;
  present(
    mdoc: string,
    names: string[],
    deviceKey: JsonWebKey,
    transcript: Uint8Array,
    signed?: DeviceNamespaces,
  ): Promise<string>;
  verify(mdoc: string): Promise<Elements | undefined>;
  verifyResponse(response: string, transcript: Uint8Array): Promise<Elements | undefined>;
}

export function owfMdoc({ root, signer, signerKey }: Authority): OwfMdoc {
  const trustedCertificates = [{ issuance: [derOf(root)] }];
  const certificates = [derOf(signer)];
  const signingKey = toCose(signerKey);
  const bytesOf = (encoded: string) => new Uint8Array(Buffer.from(encoded, 'base64url'));
  return {
    async issue(elements, deviceKey) {
      const signed = new Date();
      const issued = await new Issuer(MDL, context).addIssuerNamespace(NAMESPACE, elements).sign({
        signingKey,
        certificates,
        algorithm: SignatureAlgorithm.ES256,
        digestAlgorithm: 'SHA-256',
        deviceKeyInfo: { deviceKey: DeviceKey.fromJwk(deviceKey) },
        validityInfo: { signed, validFrom: signed, validUntil: new Date(+signed + 30 * 86_400_000) },
      });
      return Buffer.from(issued.encode()).toString('base64url');
    },
    async present(mdoc, names, deviceKey, sessionTranscript, deviceNamespaces) {
      const asking = (elements: Iterable<string>) => Object.fromEntries(Array.from(elements, (name) => [name, false]));
      const namespaces: Record<string, Record<string, boolean>> = { [NAMESPACE]: asking(names) };
      // It signs only the device's elements that are asked for.
      for (const [namespace, items] of deviceNamespaces?.deviceNamespaces ?? [])
        namespaces[namespace] = asking(items.deviceSignedItems.keys());
      const docRequests = [DocRequest.create({ itemsRequest: ItemsRequest.create({ docType: MDL, namespaces }) })];
      const issuerSigned = IssuerSigned.decode(bytesOf(mdoc));
      const documents = [
        { issuerSigned, docRequestIndex: 0, deviceNamespaces, signature: { signingKey: toCose(deviceKey) } },
      ];
      const request = { deviceRequest: DeviceRequest.create({ docRequests }), sessionTranscript, documents };
      return (await Holder.createDeviceResponseForDeviceRequest(request, context)).encodedForOid4Vp;
    },
    async verify(mdoc) {
      const issuerSigned = IssuerSigned.decode(bytesOf(mdoc));
      await Holder.verifyIssuerSigned({ issuerSigned, trustedCertificates }, context);
      return issuerSigned.getPrettyClaims(NAMESPACE);
    },
    async verifyResponse(response, sessionTranscript) {
      const options = { deviceResponse: bytesOf(response), sessionTranscript, trustedCertificates };
      const { documents } = await Verifier.verifyDeviceResponse(options, context);
      return documents[0]?.document.issuerSigned.getPrettyClaims(NAMESPACE);
    },
  };
}

/** What a request of OpenID4VP 1.0 is made of. */
export interface Handover {
  readonly clientId: string;
  readonly responseUri: string;
  readonly nonce: string;
}

export async function transcriptOf(handover: Handover): Promise<Uint8Array> {
  return (await SessionTranscript.forOid4Vp(handover, context)).encode();
}

export function fullDate(text: string): DateOnly {
  return new DateOnly(text);
}
