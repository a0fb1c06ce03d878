import { createPrivateKey, type JsonWebKey } from 'node:crypto';
import { generate } from 'selfsigned';

export const MDL = 'org.iso.18013.5.1.mDL';
export const NAMESPACE = 'org.iso.18013.5.1';

/** A root and a document signer under it, as PEM, with the signer's private P-256 key. */
export interface Authority {
  readonly root: string;
  readonly signer: string;
  readonly signerKey: JsonWebKey;
}

export async function createAuthority(): Promise<Authority> {
  const certify = (name: string, options: Parameters<typeof generate>[1]) =>
    generate(
      Object.entries({ C: 'DE', CN: name }).map(([shortName, value]) => ({ shortName, value })),
      {
        keyType: 'ec',
        algorithm: 'sha256',
        notBeforeDate: new Date(Date.now() - 3_600_000),
        ...options,
      },
    );
  const root = await certify('Test Root', {
    extensions: [
      { name: 'basicConstraints', cA: true, critical: true },
      { name: 'keyUsage', keyCertSign: true, critical: true },
    ],
  });
  const signer = await certify('Test Signer', {
    ca: { key: root.private, cert: root.cert },
    extensions: [{ name: 'keyUsage', digitalSignature: true, critical: true }],
  });
  return {
    root: root.cert,
    signer: signer.cert,
    signerKey: createPrivateKey(signer.private).export({ format: 'jwk' }),
  };
}

export async function createDeviceKey(): Promise<{ privateKey: JsonWebKey; publicKey: JsonWebKey }> {
  const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, ['sign']);
  const { kty, crv, x, y, d } = await crypto.subtle.exportKey('jwk', pair.privateKey);
  return { privateKey: { kty, crv, x, y, d }, publicKey: { kty, crv, x, y } };
}
