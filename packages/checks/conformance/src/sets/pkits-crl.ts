// NIST publishes no private keys with these, so each chain is judged as that of a DID's key.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson, VECTORS_DIR } from '../vectors.js';

interface Entry {
  id: string;
  name: string;
  root: string;
  certificates: string[];
  crls: string[];
  expected: 'valid' | 'invalid';
  reason?: string;
}

const DID = 'did:test:pkits';

/** OpenSSL's reason for a refusal, and ours. */
const REASONS: Readonly<Record<string, RegExp>> = {
  'certificate signature failure': /does not lead/,
  'unable to get local issuer certificate': /does not lead/,
  'certificate revoked': /has been revoked/,
  'unable to get certificate CRL': /No CRL of its issuer/,
  'CRL signature failure': /not signed by a key that may/,
  'key usage does not include CRL signing': /not signed by a key that may/,
  'unhandled critical CRL extension': /unknown critical extension/,
  'CRL has expired': /past its next update/,
  'different CRL scope': /for other certificates/,
};
/** Here the revoked certificate is that of the CRL's key, which leaves the signer's own status unknown. */
const OWN_REASONS: Readonly<Record<string, RegExp>> = { '4.4.21': /not signed by a key that may/ };

const read = (path: string) => readFileSync(join(VECTORS_DIR, 'pkits-crl', path));
const certificate = (file: string) => new X509Certificate(read(`certs/${file}`));

function isValidForOpenSsl(root: X509Certificate, [leaf, ...others]: X509Certificate[], crls: Buffer[], at: Date) {
  const folder = mkdtempSync(join(tmpdir(), 'pkits-'));
  function file(name: string, text: string): string {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  }
  try {
    const pems = crls.map((der) => `-----BEGIN X509 CRL-----\n${der.toString('base64')}\n-----END X509 CRL-----\n`);
    const { status, error } = spawnSync('openssl', [
      ...['verify', '-crl_check_all', '-extended_crl', '-attime', String(+at / 1000), '-no-CApath', '-no-CAstore'],
      ...['-CAfile', file('root', `${root}`), '-untrusted', file('others', others.join(''))],
      ...['-CRLfile', file('crls', pems.join('')), file('leaf', `${leaf}`)],
    ]);
    assert.ifError(error);
    return status === 0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function* cases(): Iterable<Case> {
  const manifest = readJson<{ at: string; cases: Entry[] }>('pkits-crl/manifest.json');
  const at = new Date(manifest.at);
  for (const entry of manifest.cases) {
    yield {
      name: `${entry.id} ${entry.name}`,
      async run() {
        const root = certificate(entry.root);
        const all = entry.certificates.map(certificate).reverse();
        const crlSigners = entry.certificates.filter((file) => file.includes('CRLSigning')).map(certificate);
        const chain = all.filter(({ raw }) => !crlSigners.some((signer) => signer.raw.equals(raw)));
        const crls = entry.crls.map((file) => read(`crls/${file}`));

        const publicKeyJwk = {
          ...chain[0]?.publicKey.export({ format: 'jwk' }),
          x5c: chain.map(({ raw }) => raw.toString('base64')),
        };
        const document = {
          id: DID,
          verificationMethod: [{ id: `${DID}#key`, type: 'JsonWebKey2020', controller: DID, publicKeyJwk }],
        };
        const method = { kind: 'did', name: 'test', create: () => ({ resolve: async () => ({ document }) }) } as const;
        const x509 = { roots: [`${root}`], checkCrls: 'all', crls: [...crls, ...crlSigners.map(String)] } as const;
        const fetch = async (url: string) => assert.fail(`${url} was asked for`);
        const tw = await TrustWeave.build((b) =>
          b
            .use(method)
            .did('test', {})
            .trust({ x509 })
            .http({ fetch })
            .clock(() => at),
        );
        const { valid, errors } = await tw.trust.checkX509(DID);
        await tw.close();

        assert.equal(valid, entry.expected === 'valid', JSON.stringify(errors));
        assert.equal(isValidForOpenSsl(root, all, crls, at), valid, 'OpenSSL disagrees');
        if (!valid)
          assert.match(errors[0]?.message ?? '', OWN_REASONS[entry.id] ?? REASONS[entry.reason ?? ''] ?? /^$/);
      },
    };
  }
}
