import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { isInstalled } from '@trustweave/real-components';
import { afterAll } from 'vitest';
import { AUTHORITY, certify } from '../openssl.js';

export const hasOpenssl = isInstalled('openssl', 'openssl');
export const TIME_STAMPING = ['keyUsage=critical,digitalSignature', 'extendedKeyUsage=critical,timeStamping'];
export const POLICY = '1.3.6.1.4.1.32473.1';

/** `openssl ts` behind a loopback server, until the end of the test file. Set `answer` to change what it sends. */
export async function startAuthority() {
  const folder = mkdtempSync(join(tmpdir(), 'timestamps-'));
  const save = (name, content) => writeFileSync(join(folder, name), content);
  const openssl = (line, input?) => execFileSync('openssl', line.split(' '), { cwd: folder, input, stdio: 'pipe' });
  const issue = (name, parent, extensions, options?) => certify(folder, name, parent, extensions, options);
  const root = issue('Root', undefined, AUTHORITY);
  const intermediate = issue('Intermediate', root, AUTHORITY);
  const signer = issue('Timestamps', intermediate, TIME_STAMPING);

  function reply(query, { by = signer, chain = [intermediate], ...settings } = {}) {
    save('query.tsq', query);
    save('chain.pem', chain.map(({ pem }) => pem).join(''));
    const section = {
      serial: 'serial',
      signer_cert: `${by.path}.pem`,
      signer_key: `${by.path}.key`,
      signer_digest: 'sha256',
      default_policy: POLICY,
      other_policies: `${POLICY}.2`,
      digests: 'sha256,sha3-256',
      ess_cert_id_alg: 'sha256',
      ...(chain.length > 0 && { certs: 'chain.pem' }),
      ...settings,
    };
    save('tsa.cnf', ['[own]', ...Object.entries(section).map((pair) => pair.join('='))].join('\n'));
    return openssl('ts -reply -config tsa.cnf -section own -queryfile query.tsq');
  }

  const requests = [];
  const server = createServer(async (request, response) => {
    const query = await buffer(request);
    requests.push({ query, headers: request.headers });
    const body = authority.answer(query);
    // openssl blocks this process, so an idle connection could time out under a request.
    response.setHeader('connection', 'close');
    if (typeof body === 'number') response.writeHead(body).end();
    else response.writeHead(200, { 'content-type': 'application/timestamp-reply' }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterAll(() => {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  const host = `127.0.0.1:${server.address().port}`;
  const authority = {
    ...{ root, intermediate, signer, issue, openssl, save, reply, requests },
    answer: (query) => reply(query),
    http: { allowHosts: [host] },
    options: { url: `http://${host}/tsr`, roots: [root.pem] },
  };
  return authority;
}
