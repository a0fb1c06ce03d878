import { crc32, deflateSync } from 'node:zlib';
import { verifying } from '../fixtures/instance.js';
import { vcJwt } from '../fixtures/tokens.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

const code = 'LIMIT_EXCEEDED';

const svg = (inner: string) =>
  `<svg xmlns:openbadges="https://purl.imsglobal.org/ob/v3p0"><openbadges:credential verify="${vcJwt()}"/>${inner}</svg>`;

function chunk(type: string, data: Uint8Array = Buffer.alloc(0)): Buffer {
  const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  framed.writeUInt32BE(data.length);
  framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
  return framed;
}

function png(text: Buffer, padding: Buffer = Buffer.alloc(0)): Buffer {
  const badge = chunk('zTXt', Buffer.concat([Buffer.from('openbadgecredential\0\0'), deflateSync(text)]));
  const signature = Buffer.from('89504e470d0a1a0a', 'hex');
  return Buffer.concat([signature, chunk('IHDR', Buffer.alloc(13)), badge, padding, chunk('IEND')]);
}

export const BADGES: readonly Limit[] = [
  {
    name: 'badge: bytes of a PNG, as empty chunks',
    code,
    ...most(20 * MiB, 40 * MiB),
    prepare(size) {
      const padding = Buffer.alloc(12 * Math.floor((size - 4096) / 12), chunk('prVt'));
      return verifying(Buffer.concat([png(Buffer.from(vcJwt()), padding)], size));
    },
  },
  {
    name: 'badge: bytes that a PNG inflates to',
    code,
    ...most(5 * MiB, 100 * MiB),
    prepare: (size) => verifying(png(Buffer.from(vcJwt().padEnd(size)))),
  },
  {
    name: 'badge: bytes of an SVG',
    code,
    ...most(20 * MiB, 40 * MiB),
    prepare: (size) => verifying(Buffer.from(svg('x'.repeat(size - svg('').length)))),
  },
  {
    name: 'badge: nesting of an SVG',
    code,
    ...most(64, 400_000),
    prepare: (size) => verifying(svg('<g>'.repeat(size - 1) + '</g>'.repeat(size - 1))),
  },
  ...Object.entries({
    elements: (size: number) => '<g/>'.repeat(size),
    attributes: (size: number) => `<g ${listOf(size / 2, (n) => `a${n}=""`).join(' ')}/>`,
    tabs: (size: number) => `<g a="${'a\t'.repeat(size)}"/>`,
  }).map(([name, make]) => ({
    name: `badge: signs of markup in an SVG, as ${name}`,
    code,
    at: MiB - 1000,
    past: [MiB + 1000, 3 * MiB],
    prepare: (size: number) => verifying(svg(make(size))),
  })),
];
