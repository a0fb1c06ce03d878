import { execFileSync } from 'node:child_process';
import { randomUUID, sign, X509Certificate } from 'node:crypto';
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

const HOUR = 3_600_000;

/** Makes a CRL with the openssl command, as PEM. Times are in hours from now. */
export function revoke(
  authority,
  revoked,
  { from = -1, until = 96, since = from, reason = '', lines = [], digest = 'sha256', flags = [] } = {},
) {
  const path = `${authority.path}.${randomUUID()}`;
  const time = (hours) => `${new Date(Date.now() + hours * HOUR).toISOString().replace(/\D/g, '').slice(2, 14)}Z`;
  const rows = revoked.map(({ pem }, index) => {
    const when = [time(since), reason || []].flat().join();
    return `R\t${time(9999)}\t${when}\t${new X509Certificate(pem).serialNumber}\tunknown\t/CN=${index}\n`;
  });
  writeFileSync(`${path}.txt`, rows.join(''));
  writeFileSync(`${path}.cnf`, ['[own]', `database=${path}.txt`, 'crl_extensions=x', '[x]', ...lines].join('\n'));
  return execFileSync(
    'openssl',
    [
      ...['ca', '-gencrl', '-config', `${path}.cnf`, '-name', 'own', '-md', digest, ...flags],
      ...['-cert', `${authority.path}.pem`, '-keyfile', `${authority.path}.key`],
      ...['-crl_lastupdate', time(from), '-crl_nextupdate', time(until)],
    ],
    { stdio: 'pipe', encoding: 'utf8' },
  );
}

/** An ES256 token with the chain as its `x5c`. */
export function signUnder(typ, chain, claims, signer = chain[0]) {
  const header = { alg: 'ES256', typ, x5c: chain.map(({ der }) => der) };
  const data = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${data}.${sign('sha256', Buffer.from(data), { key: signer.privateKey, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
}
