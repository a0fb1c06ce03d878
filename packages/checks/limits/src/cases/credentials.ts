import { AUDIENCE, open, openUnbounded, verifying } from '../fixtures/instance.js';
import { digest, encode, jwt, sdJwt, unsigned, vcJwt } from '../fixtures/tokens.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

const code = 'LIMIT_EXCEEDED';

const withClaim = (json: string) => jwt('vc+jwt', JSON.stringify(unsigned()).replace('"n":1', `"n":${json}`));

export const CREDENTIALS: readonly Limit[] = [
  ...(['vc-ld', 'vc-jwt', 'sd-jwt-vc'] as const).map((format) => ({
    name: `maxBytes: ${format}`,
    code,
    ...most(5 * MiB, 40 * MiB),
    async prepare(size: number) {
      const { encoded } = await (await open()).issue({ format, subject: { photo: 'x'.repeat(3.7 * MiB) } });
      return verifying(Buffer.from((typeof encoded === 'string' ? encoded : JSON.stringify(encoded)).padEnd(size)));
    },
  })),
  {
    name: 'maxBytes: objects and arrays in a token',
    code,
    ...most(163_840, 1_300_000),
    prepare: (size) => verifying(withClaim(`[${'{},'.repeat(size - 6)}{}]`)),
  },
  {
    name: 'maxBytes: objects and arrays, spread over disclosures',
    code,
    at: 160_000,
    past: [170_000, 1_250_000],
    prepare(size) {
      const disclosures = listOf(10, (n) => encode(['salt', `n${n}`, Array(size / 10).fill([])]));
      return verifying(sdJwt({ _sd: disclosures.map(digest) }, disclosures));
    },
  },
  {
    name: 'maxBytes: paths that repeat a long name, by their disclosures',
    code,
    at: 5,
    past: [21, 10_000],
    prepare(size) {
      const disclosures = listOf(size, (n) => encode(['salt', `n${n}`, 1]));
      return verifying(sdJwt({ ['a'.repeat(MiB)]: { _sd: disclosures.map(digest) } }, disclosures));
    },
  },
  {
    name: 'maxBytes: a subject to issue',
    code,
    says: /maxBytes/,
    past: [5 * MiB + 1, 40 * MiB],
    async prepare(size) {
      const { issue } = await open();
      return () => issue({ subject: { photo: 'x'.repeat(size) } });
    },
  },
  {
    name: 'maxBytes: an object that holds one part many times over, by powers of two',
    code,
    at: 8,
    past: [21, 60],
    async prepare(size) {
      const { issue } = await open();
      const part = listOf(size, String).reduce<object>((half) => [half, half], []);
      return () => issue({ subject: { part } });
    },
  },
  {
    name: 'maxDepth: JSON',
    code,
    ...most(64, 1_000_000),
    prepare: (size) => verifying(withClaim('['.repeat(size - 2) + ']'.repeat(size - 2))),
  },
  {
    name: 'maxDepth: disclosures within disclosures',
    code,
    ...most(64, 10_000),
    prepare(size) {
      const disclosures: string[] = [];
      let claims: object = {};
      for (let depth = 1; depth < size; depth++) {
        const disclosure = encode(['salt', 'child', claims]);
        disclosures.push(disclosure);
        claims = { _sd: [digest(disclosure)] };
      }
      return verifying(sdJwt(claims, disclosures));
    },
  },
  {
    name: 'maxDepth: the setting',
    code: 'INVALID_INPUT',
    ...most(512),
    prepare: (maxDepth) => () => open((b) => b.limits({ maxDepth })),
  },
  {
    name: 'maxItems: credentials in a presentation',
    code,
    ...most(100, 2000),
    async prepare(size) {
      const [holder, { tw }] = [await openUnbounded(), await open()];
      const credential = vcJwt({ credentialSubject: { id: holder.did } });
      const request = { credentials: listOf(size, () => credential), holder: holder.did, ...AUDIENCE };
      const { encoded } = await holder.tw.present(request).getOrThrow();
      return () => tw.verifyPresentation(encoded, AUDIENCE);
    },
  },
  {
    name: 'maxItems: recipients of a message',
    code,
    says: /maxItems/,
    past: [101, 5000],
    async prepare(size) {
      const { tw, did } = await open();
      const { encoded } = await tw.messaging.encrypt({ type: 'urn:test', to: did, body: {} }).getOrThrow();
      const envelope = JSON.parse(encoded);
      const padded = JSON.stringify({ ...envelope, recipients: listOf(size, () => envelope.recipients[0]) });
      return () => tw.messaging.decrypt(padded, { recipient: did });
    },
  },
];
