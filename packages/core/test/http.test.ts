import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkUrl, isPublicAddress } from '../src/http/address-guard.js';
import { lookUpPublic } from '../src/http/transport.js';
import { createHttp, DEFAULT_LIMITS } from '../src/internal.js';

describe('the address guard', () => {
  it('knows public addresses from all others', () => {
    const others = `0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 169.254.1.1 172.16.0.1 172.31.255.255
      192.0.0.1 192.0.2.1 192.168.1.1 198.18.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1
      ::ffff:127.0.0.1 ::ffff:a00:1 ::127.0.0.1 ::a00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1
      2002:7f00:1:: 3fff::1 fc00::1 fd00::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 0x7f.1 2130706433 name`.split(/\s+/);
    expect(others.filter(isPublicAddress)).toEqual([]);
    const open = ['8.8.8.8', '172.32.0.1', '100.128.0.1', '2606:4700::1', '::ffff:8.8.8.8', '64:ff9b::808:808'];
    expect(open.filter(isPublicAddress)).toEqual(open);
  });

  it.each([
    ...['http://example.com', 'ftp://example.com', 'file:///a', 'https://user@example.com', 'https://LOCALHOST.'],
    ...['https://a.localhost', 'https://0x7f.1', 'https://2130706433', 'https://[::ffff:10.0.0.1]', 'http://dev:81'],
  ])('refuses the URL %s', (url) => {
    expect(() => checkUrl(new URL(url), ['dev:80'])).toThrow(expect.objectContaining({ code: 'ADDRESS_NOT_ALLOWED' }));
  });

  it.each([true, false])('refuses a name by its address (all: %s)', async (all) => {
    const error = await new Promise((resolve) => lookUpPublic('localhost', { all }, resolve));
    expect(error).toMatchObject({ code: 'ADDRESS_NOT_ALLOWED' });
  });
});

async function serve(handle, options = {}) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    handle(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  const time = { now: Date.now() };
  const http = createHttp({ allowHosts: [host], ...options }, () => new Date(time.now), DEFAULT_LIMITS);
  onTestFinished(async () => {
    await http.close();
    server.close().closeAllConnections();
  });
  return { http, url: `http://${host}`, seen, time, server };
}
const codeOf = (request) =>
  request.then(
    () => 'answered',
    ({ code }) => code,
  );

describe('a request', () => {
  it('does not reach a host that was not allowed', async () => {
    const { http, url, seen } = await serve((_, response) => response.end(), { allowHosts: [] });
    for (const address of [url, url.replace('http', 'https')])
      expect(await codeOf(http.send(address))).toBe('ADDRESS_NOT_ALLOWED');
    expect(seen).toEqual([]);
  });

  it('follows a few redirects, within its origin', async () => {
    const other = await serve((_, response) => response.end());
    const moves = { '/moved': '/here', '/loop': '/loop', '/away': other.url, '/broken': 'http://' };
    const { http, url } = await serve(
      ({ url }, response) => (moves[url] ? response.writeHead(302, { location: moves[url] }).end() : response.end('1')),
      { allowHosts: ['127.0.0.1'] },
    );
    expect(await http.json(`${url}/moved`)).toBe(1);
    expect(await codeOf(http.send(`${url}/loop`))).toBe('BAD_RESPONSE');
    expect(await codeOf(http.send(`${url}/broken`))).toBe('BAD_RESPONSE');
    expect(await codeOf(http.send(`${url}/away`))).toBe('ADDRESS_NOT_ALLOWED');
    expect(other.seen).toEqual([]);
  });

  it('leaves its origin only for a request that asks, and gives that answer to no other', async () => {
    const other = await serve((_, response) => response.writeHead(200, { 'cache-control': 'max-age=60' }).end('1'));
    const { http, url } = await serve((_, response) => response.writeHead(302, { location: other.url }).end(), {
      allowHosts: ['127.0.0.1'],
    });
    expect(await http.json(url, { crossOrigin: true })).toBe(1);
    expect(await codeOf(http.json(url))).toBe('ADDRESS_NOT_ALLOWED');
  });

  it.each([
    ['no answer', () => {}],
    ['a body that stalls', (_, response) => response.write('a')],
  ])('times out on %s', async (_, handle) => {
    const { http, url } = await serve(handle, { timeoutMs: 150 });
    expect(await codeOf(http.send(url))).toBe('TIMEOUT');
  });

  it('hangs up on an endless body', async () => {
    let closed: Promise<unknown> | undefined;
    const { http, url } = await serve((_, response) => {
      closed = once(response, 'close');
      const pour = () => response.write(Buffer.alloc(65_536), (error) => error || setImmediate(pour));
      pour();
    });
    expect(await codeOf(http.send(url, { maxBytes: 200_000 }))).toBe('LIMIT_EXCEEDED');
    await closed;
  });

  it('counts a compressed body as it unpacks', async () => {
    const bomb = gzipSync(Buffer.alloc(20_000_000));
    const { http, url } = await serve((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(bomb),
    );
    expect(await codeOf(http.send(url))).toBe('LIMIT_EXCEEDED');
  });

  it('fails on a body that is cut short', async () => {
    const { http, url } = await serve((_, response) =>
      response.writeHead(200, { 'content-length': 9 }).write('1', () => response.destroy()),
    );
    expect(await codeOf(http.json(url))).toBe('UNREACHABLE');
  });

  it.each([
    [200, { 'cache-control': 'max-age=60' }, 1],
    [200, { 'cache-control': 'max-age=60', age: '45' }, 2],
    [200, { 'cache-control': 'max-age=60, no-store' }, 2],
    [200, { 'cache-control': 'max-age=60', vary: 'accept, *' }, 2],
    [200, { expires: '0' }, 2],
    [200, {}, 2],
    [500, { 'cache-control': 'max-age=60' }, 2],
  ])('answered with %i and %j is sent %i times in 30 seconds', async (status, headers, count) => {
    const { http, url, seen, time } = await serve((_, response) => response.writeHead(status, headers).end());
    await http.request(url);
    time.now += 30_000;
    await http.request(url);
    expect(seen).toHaveLength(count);
    time.now += 31_000;
    await http.request(url);
    expect(seen).toHaveLength(count + 1);
  });

  it("is shared by callers at one time, and outlives one's abort", async () => {
    const { http, url, seen } = await serve((_, response) => setTimeout(() => response.end('1'), 50));
    const aborted = codeOf(http.json(url, { signal: AbortSignal.abort() }));
    expect(await Promise.all([http.json(url), http.json(url), aborted])).toEqual([1, 1, 'ABORTED']);
    expect(seen).toHaveLength(1);
  });

  it('ends when it is aborted, or the client closes', async () => {
    const { http, url, server } = await serve(() => {});
    const stop = new AbortController();
    const aborted = codeOf(http.send(url, { signal: stop.signal }));
    await once(server, 'request');
    stop.abort();
    expect(await aborted).toBe('ABORTED');
    const pending = codeOf(http.send(url));
    await once(server, 'request');
    await http.close();
    expect([await pending, await codeOf(http.send(url))]).toEqual(['CLOSED', 'CLOSED']);
  });
});
