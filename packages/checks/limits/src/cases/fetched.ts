// What a credential makes its verifier fetch.
import { constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { openOffline, verifying } from '../fixtures/instance.js';
import { BOMB, gzipOf, listen, serve, serveSized } from '../fixtures/site.js';
import { ISSUER, JWK, jwt, sdJwt, vcJwt } from '../fixtures/tokens.js';
import { KiB, type Limit, listOf, MiB, most } from '../limit.js';

const code = 'LIMIT_EXCEEDED';

const bitstringList = (id: string, gzip = gzipSync(Buffer.alloc(16 * KiB)), statusPurpose = 'revocation') =>
  vcJwt({
    id,
    type: ['VerifiableCredential', 'BitstringStatusListCredential'],
    credentialSubject: { type: 'BitstringStatusList', statusPurpose, encodedList: `u${gzip.toString('base64url')}` },
  });
const entry = (origin: string, more = {}) => ({
  type: 'BitstringStatusListEntry',
  statusPurpose: 'revocation',
  statusListCredential: `${origin}/list`,
  statusListIndex: '0',
  ...more,
});
const listedAt = (origin: string, more?: object) => verifying(vcJwt({ credentialStatus: entry(origin, more) }));
const serveList = (gzip?: Buffer<ArrayBuffer>, purpose?: string) =>
  serve((origin) => bitstringList(`${origin}/list`, gzip, purpose));

/** The start of a zlib stream of `BOMB` zeros. No reader should get as far as its end. */
function zlibBomb(): Buffer {
  const block = deflateRawSync(Buffer.alloc(MiB), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.of(0x78, 0x9c), ...listOf(BOMB / MiB, () => block)]);
}

const describedAt = (origin: string) =>
  verifying(vcJwt({ credentialSchema: { id: `${origin}/1`, type: 'JsonSchema' } }));

export const FETCHED: readonly Limit[] = [
  {
    name: 'outbound: redirects',
    code: 'BAD_RESPONSE',
    ...most(3, Infinity),
    async prepare(size) {
      let redirects = 0;
      const origin = await listen(({ headers }, response) =>
        redirects++ < size
          ? response.writeHead(302, { location: `/${redirects}` }).end()
          : response.end(JSON.stringify({ issuer: `http://${headers.host}`, jwks: { keys: [JWK] } })),
      );
      return verifying(sdJwt({ iss: origin }));
    },
  },
  {
    name: "issuer's URL: bytes of its metadata",
    code,
    ...most(256 * KiB, BOMB, Infinity),
    prepare: async (size) =>
      verifying(sdJwt({ iss: await serveSized(size, (issuer) => ({ issuer, jwks: { keys: [JWK] } })) })),
  },
  {
    name: "issuer's URL: keys in its set",
    code: 'BAD_RESPONSE',
    ...most(256),
    prepare: async (size) =>
      verifying(sdJwt({ iss: await serve((issuer) => ({ issuer, jwks: { keys: listOf(size, () => JWK) } })) })),
  },
  {
    name: "issuer's URL: bytes of its document",
    code,
    ...most(256 * KiB, BOMB, Infinity),
    async prepare(size) {
      const key = { id: '#1', type: 'JsonWebKey', publicKeyJwk: JWK };
      const issuer = await serveSized(size, (id) => ({ id, assertionMethod: [{ ...key, controller: id }] }));
      return verifying(vcJwt({ issuer }));
    },
  },
  {
    name: 'status: bytes of the answer',
    code,
    ...most(5 * MiB, BOMB, Infinity),
    prepare: async (size) => listedAt(await serveSized(size, (origin) => bitstringList(`${origin}/list`))),
  },
  {
    name: 'status: inflated bytes of a bitstring',
    code,
    ...most(5 * MiB, BOMB),
    prepare: async (size) =>
      listedAt(await serveList(size === BOMB ? gzipOf(BOMB / MiB, 0) : gzipSync(Buffer.alloc(size)))),
  },
  {
    name: 'status: inflated bytes of a token list',
    code,
    ...most(5 * MiB, BOMB),
    async prepare(size) {
      const lst = (size === BOMB ? zlibBomb() : deflateSync(Buffer.alloc(size))).toString('base64url');
      const claims = { iss: ISSUER, iat: 1, status_list: { bits: 1, lst } };
      const origin = await serve((at) => jwt('statuslist+jwt', { ...claims, sub: `${at}/list` }));
      return verifying(sdJwt({ status: { status_list: { uri: `${origin}/list`, idx: 0 } } }));
    },
  },
  ...(['vc-jwt', 'sd-jwt-vc'] as const).map((format) => ({
    name: `status: capacity of a list for ${format}`,
    code: 'INVALID_INPUT',
    says: /capacity/,
    ...most(4_194_304, 2 ** 40),
    prepare: (capacity: number) => async () => {
      const { tw, issue } = await openOffline((b) => b.status({ baseUrl: 'http://127.0.0.1/status', capacity }));
      const credential = await issue({ format, revocable: true });
      // The largest list must still be one that another instance reads with the default limits.
      const fetch = async (url: string) => new Response((await tw.getStatusList(url).getOrThrow()).body);
      return (await openOffline((b) => b.http({ fetch }))).tw.verify(credential.encoded);
    },
  })),
  {
    name: 'status: statusSize',
    code: 'STATUS_UNAVAILABLE',
    ...most(32),
    prepare: async (statusSize) =>
      listedAt(await serveList(undefined, 'refresh'), { statusPurpose: 'refresh', statusSize }),
  },
  {
    name: 'maxItems: status entries',
    code,
    ...most(100, 10_000),
    async prepare(size) {
      const origin = await serveList();
      return verifying(vcJwt({ credentialStatus: listOf(size, () => entry(origin)) }));
    },
  },
  {
    name: 'schemas: bytes of a document',
    code: 'SCHEMA_UNAVAILABLE',
    ...most(512 * KiB, BOMB, Infinity),
    prepare: async (size) => describedAt(await serveSized(size, () => ({ type: 'object' }))),
  },
  {
    name: 'schemas: documents',
    code: 'SCHEMA_UNAVAILABLE',
    // Each one more compiles the others again, and a busy machine would run out of time at 32.
    at: 8,
    says: /32 documents/,
    past: [33, Infinity],
    async prepare(size) {
      const next = (origin: string, number: number) =>
        number < size ? { $ref: `${origin}/${number + 1}` } : { type: 'object' };
      return describedAt(await serve((origin, path) => next(origin, Number(path.slice(1)))));
    },
  },
];
