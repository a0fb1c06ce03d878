import { execFileSync } from 'node:child_process';
import { randomUUID, X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyPair } from '@trustweave/real-components';

export const AUTHORITY = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign'];

/** Makes a certificate with the openssl command. Without a parent it signs itself. */
export function certify(
  folder,
  name,
  parent,
  extensions,
  { days = 30, digest = 'sha256', type = 'ec', subject = `/O=Example/CN=${name}` } = {},
) {
  const path = join(folder, randomUUID());
  const { privateKey, publicKey } = keyPair(type, { namedCurve: 'P-256', modulusLength: 2048 });
  writeFileSync(`${path}.key`, privateKey.export({ type: 'pkcs8', format: 'pem' }));
  writeFileSync(`${path}.cnf`, ['[req]', 'distinguished_name=dn', '[dn]', '[x]', ...extensions].join('\n'));
  execFileSync(
    'openssl',
    [
      ...['req', '-new', '-x509', '-config', `${path}.cnf`, '-extensions', 'x', '-key', `${path}.key`, `-${digest}`],
      ...['-subj', subject, '-days', String(days), '-out', `${path}.pem`],
      ...(parent ? ['-CA', `${parent.path}.pem`, '-CAkey', `${parent.path}.key`] : []),
    ],
    { stdio: 'pipe' },
  );
  const pem = readFileSync(`${path}.pem`, 'utf8');
  const der = new X509Certificate(pem).raw.toString('base64');
  return { path, pem, der, privateKey, jwk: publicKey.export({ format: 'jwk' }) };
}
