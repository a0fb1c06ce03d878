import { spawnSync } from 'node:child_process';
import { crc32, deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { TrustWeave } from '../src/index.js';

const tw = await TrustWeave.quickStart();
const { did } = await tw.createDid().getOrThrow();
const issue = (name: string, request = {}) =>
  tw
    .issue({
      issuer: did,
      type: 'OpenBadgeCredential',
      contexts: ['https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json'],
      subject: { id: did, type: ['AchievementSubject'], achievement: { id: 'urn:x:1', type: ['Achievement'], name } },
      ...request,
    })
    .getOrThrow();
const json = JSON.stringify((await issue('Knots')).encoded);
const other = JSON.stringify((await issue('Surgery')).encoded);
const jwt = (await issue('Knots', { format: 'vc-jwt' })).encoded as string;

function chunk(type: string, ...data: (string | Uint8Array)[]) {
  const content = Buffer.concat([type, ...data].map((part) => Buffer.from(part)));
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  return Buffer.concat([word(content.length - 4), content, word(crc32(content))]);
}
const png = (...chunks: Buffer[]) =>
  Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000001000000010800000000', 'hex')),
    ...chunks,
    chunk('IDAT', deflateSync(Buffer.alloc(2))),
    chunk('IEND'),
  ]);
const iTXt = (text: string, keyword = 'openbadgecredential') => chunk('iTXt', `${keyword}\0\0\0\0\0${text}`);
const NAMESPACE = 'https://purl.imsglobal.org/ob/v3p0';
const svg = (inner = '', namespace = NAMESPACE) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:openbadges="${namespace}">${inner}<circle r="4"/></svg>`;
const element = (text: string, attributes = '') =>
  `<openbadges:credential${attributes}><![CDATA[${text}]]></openbadges:credential>`;
const withToken = (token: string) => `<openbadges:credential verify="${token}"/>`;
const dataUrl = (image: Buffer) => `data:image/png;base64,${image.toString('base64')}`;
const nameIn = (credential) => credential.subject.achievement.name;

async function refusal(input, instance = tw) {
  const { outcome, errors } = await instance.verify(input);
  return `${outcome} ${errors[0]?.code} ${errors[0]?.message}`;
}

describe('a baked badge', () => {
  it.each([
    ['JSON in a PNG', png(iTXt(json))],
    ['a token in a PNG', png(chunk('tEXt', 'Software\0paint'), iTXt(jwt))],
    ['a chunk with a language', png(chunk('iTXt', `openbadgecredential\0\0\0en\0Badge\0${json}`))],
    ['an ArrayBuffer', new Uint8Array(png(iTXt(json))).buffer],
    ['a data URL', dataUrl(png(iTXt(json)))],
    ['JSON in an SVG', svg(element(`\r\n${json}\r\n`))],
    ['a token in the bytes of an SVG', Buffer.from(svg(withToken(jwt)))],
    ['an SVG in UTF-16', Buffer.from(`\uFEFF${svg(element(json))}`, 'utf16le')],
    [
      'an SVG in Latin-2',
      Buffer.from(`<?xml version="1.0" encoding="ISO-8859-2"?>${svg(`${element(json)}é`)}`, 'latin1'),
    ],
    [
      'an SVG with a DOCTYPE',
      `\uFEFF\n<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">${svg(element(json))}`,
    ],
    ['another prefix', svg(`<ns0:credential xmlns:ns0="${NAMESPACE}" verify="${jwt}"/>`)],
  ])('verifies strictly as %s', async (_, image) => {
    const result = await tw.verify(image, { strict: true, trustedIssuers: [did] });
    expect([result.errors, result.warnings, nameIn(result.credential)]).toEqual([[], [], 'Knots']);
  });

  it.each([
    ['keyword "openbadges"', png(iTXt(json, 'openbadges'))],
    ['tEXt', png(chunk('tEXt', `openbadgecredential\0${json}`))],
    ['zTXt', png(chunk('zTXt', 'openbadgecredential\0\0', deflateSync(json)))],
    ['compressed', png(chunk('iTXt', 'openbadgecredential\0\x01\0\0\0', deflateSync(json)))],
    ['more than once', png(iTXt(json), iTXt(json))],
    ['more than once', svg(element(json).repeat(2))],
    ['http://openbadges.org', svg(element(json), 'http://openbadges.org')],
    ['openbadges:assertion', svg(`<openbadges:assertion verify="${jwt}"/>`)],
    ['CDATA alone', svg(element(json, ' verify=""'))],
    ['CDATA alone', svg(element(jwt))],
    ['CDATA alone', svg(withToken(json.replaceAll('"', '&quot;')))],
    ['CDATA alone', svg(`<openbadges:credential>${json}</openbadges:credential>`)],
  ])('is warned of, and refused by strict, for: %s', async (what, image) => {
    const warning = { code: 'NONCONFORMING', message: expect.stringContaining(what) };
    expect(await tw.verify(image)).toMatchObject({ valid: true, warnings: expect.arrayContaining([warning]) });
    expect(await tw.verify(image, { strict: true })).toMatchObject({
      outcome: 'invalid',
      errors: expect.arrayContaining([warning]),
    });
  });

  it('is invalid once its credential is edited', async () => {
    const forged = json.replace('Knots', 'Surgery');
    for (const image of [png(iTXt(forged)), svg(element(forged))])
      expect(await refusal(image)).toMatch(/^invalid INVALID_PROOF/);
  });

  it.each([
    ['two chunks', png(iTXt(json), iTXt(other))],
    ['an older keyword', png(iTXt(json), chunk('tEXt', 'openbadges\0https://example.org/1'))],
    ['a compressed chunk', png(chunk('zTXt', 'openbadgecredential\0\0', deflateSync(other)), iTXt(json))],
    ['a chunk after the end', Buffer.concat([png(iTXt(json)), iTXt(other)])],
    ['a chunk in a chunk', png(chunk('prVt', iTXt(other, 'openbadges')), iTXt(json))],
    ['a translated keyword', png(chunk('iTXt', `openbadgecredential\0\0\0\0${other}\0${json}`))],
    ['a wrapper', png(iTXt(JSON.stringify({ ...JSON.parse(other), proof: { jwt } })))],
    ['many copies in a PNG', png(...Array(9).fill(iTXt(json)))],
    ['many copies in an SVG', svg(element(json).repeat(9))],
    ['two elements', svg(`${element(json)}<g>${element(other)}</g>`)],
    ['another prefix', svg(`<b:credential xmlns:b="${NAMESPACE}" verify="${jwt}"/>${element(other)}`)],
    ['attribute and body', svg(element(other, ` verify="${jwt}"`))],
    ['a comment', svg(`<!-- ${withToken(jwt.replaceAll('--', ''))} -->${element(other)}`)],
    ['an instruction before the root', `<?x ${element(json)}?>${svg(element(other))}`],
    ['capitals', svg(`<openbadges:CREDENTIAL verify="${jwt}"/>${element(other)}`)],
    ['markup in the badge', svg(element(other).replace('>', `><g><![CDATA[${json}]]></g>`))],
  ])('with a second reading by %s is refused', async (_, image) => {
    expect(await refusal(image)).toMatch(/^invalid INVALID_INPUT .*another reader/);
    expect((await tw.decode(image)).ok).toBe(false);
  });

  const badCrc = iTXt(json);
  badCrc[badCrc.length - 1] ^= 1;
  it.each([
    ['holds no credential', png()],
    ['holds no credential', svg(element(''))],
    ['cut short', png(iTXt(json)).subarray(0, -1)],
    ['checksum', png(badCrc)],
    ['lacks fields', png(chunk('iTXt', `openbadgecredential\0${json}`))],
    ['does not inflate', png(chunk('zTXt', `openbadgecredential\0\0${json}`))],
    ['header is wrong', Buffer.from(png(iTXt(json)).toString('latin1').replace('\r\n', '\n'), 'latin1')],
    ['read as text', png(iTXt(json)).toString()],
    ['JPEG', Buffer.from('ffd8ffe000104a464946', 'hex')],
    ['base64', `${dataUrl(png(iTXt(json)))}=AAAA`],
    ['not an SVG', '<html><body/></html>'],
    ['well-formed', svg(element(json)).slice(0, -1)],
    ['undefined entity', svg(`${element(json)}&secret;`)],
    ['entities', `<!DOCTYPE svg [<!ENTITY a "b">]>${svg(element(json))}`],
    ['encoding', `<?xml version="1.0" encoding="UTF-7"?>${svg(element(json))}`],
  ])('is refused with: %s', async (reason, image) => {
    expect(await refusal(image)).toMatch(new RegExp(`^invalid .*${reason}`));
  });

  const assertion = { '@context': 'https://w3id.org/openbadges/v2', recipient: { identity: 'a' }, badge: 'urn:x:1' };
  const signed = (payload: object) =>
    [{ alg: 'RS256' }, payload, 'signature']
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
  it.each([
    ['hosted Open Badges 2.0', png(iTXt(JSON.stringify(assertion), 'openbadges'))],
    ['hosted Open Badges 2.0', assertion],
    ['signed Open Badges 2.0', svg(`<openbadges:assertion verify="${signed(assertion)}"/>`, 'http://openbadges.org')],
    ['signed Open Badges 1.x', signed({ ...assertion, '@context': undefined })],
    ['URL, as a hosted badge', png(chunk('tEXt', 'openbadges\0https://example.org/1'))],
    ['hosted Open Badges 2.0', svg(element(JSON.stringify(assertion), ' verify="https://example.org/1"'))],
  ])('of an older version is named: %s', async (what, input) => {
    expect(await refusal(input)).toMatch(new RegExp(`^indeterminate UNSUPPORTED_OPERATION This is a ${what}`));
  });

  it.each([[png(iTXt(jwt))], [Buffer.from(svg(withToken(jwt)))]])(
    'gives its own claims or a refusal, whichever byte is changed or cut',
    async (image) => {
      const seen = new Set();
      for (let at = 0; at < image.length; at += at < 160 || at > image.length - 60 ? 1 : 17) {
        for (const changed of [image.subarray(0, at), image.with(at, image[at] ^ 0x81), image.with(at, 0x3c)]) {
          const result = await tw.verify(changed, { trustedIssuers: [did] });
          seen.add(
            result.valid ? nameIn(result.credential) : result.errors[0].code.replace(/^(?!INTERNAL).*/, 'refused'),
          );
        }
      }
      expect(seen).toEqual(new Set(['Knots', 'refused']));
    },
  );

  it('may be four times the size of a credential, and is bounded in every other way', async () => {
    const small = await TrustWeave.build((b) => b.limits({ maxBytes: 100_000 }));
    const padded = (size: number) => png(chunk('prVt', Buffer.alloc(size - png(iTXt(json)).length - 12)), iTXt(json));
    expect((await small.verify(padded(400_000))).valid).toBe(true);
    for (const image of [
      padded(400_001),
      png(iTXt(`{"a":"${'a'.repeat(100_000)}"}`)),
      png(chunk('zTXt', 'openbadgecredential\0\0', deflateSync(json.padEnd(100_001)))),
      svg(element(json) + '<g>'.repeat(64) + '</g>'.repeat(64)),
      svg(element(json) + '\n'.repeat(100_001)),
    ])
      expect(await refusal(image, small)).toMatch(/^indeterminate LIMIT_EXCEEDED/);
  });

  it('is taken by decode, a wallet, present and revoke', async () => {
    const image = png(iTXt(JSON.stringify((await issue('Knots', { revocable: true })).encoded)));
    const wallet = await tw.wallet({ holder: did }).getOrThrow();
    expect(nameIn(await wallet.get(await wallet.store(image)))).toBe('Knots');
    expect((await tw.decode(svg(withToken(jwt))).getOrThrow()).encoded).toBe(jwt);
    const audience = { challenge: 'c', domain: 'd' };
    const shown = await tw.present({ credentials: [image], holder: did, ...audience }).getOrThrow();
    expect((await tw.verifyPresentation(shown, audience)).valid).toBe(true);
    expect((await tw.verifyPresentation(image, audience)).errors[0].message).toContain('baked badge');
    await tw.revoke(image);
    expect(await refusal(image)).toMatch(/^invalid REVOKED/);
    await tw.revoke(svg(withToken((await issue('Knots', { revocable: true, format: 'vc-jwt' })).encoded as string)));
  });
});

describe('bake', () => {
  const bake = async (credential, image, replace?: boolean) =>
    Buffer.from(await tw.bake({ credential, image, replace }).getOrThrow());

  it('writes what the specification shows, and leaves the picture as it was', async () => {
    expect(await bake(json, png())).toEqual(png(iTXt(json)));
    expect(`${await bake(json, svg())}`).toBe(`${svg(element(json))}\n`);
    expect(`${await bake(jwt, '<?xml version="1.0" encoding="UTF-16"?><svg id="a/>" />')}`).toBe(
      `<?xml version="1.0" encoding="UTF-8"?><svg id="a/>"  xmlns:openbadges="${NAMESPACE}"><openbadges:credential verify="${jwt}"></openbadges:credential></svg>\n`,
    );
  });

  it.each([[png()], [svg()]])('keeps any claim as text', async (image) => {
    const name = `]]><script/>${element('x')} $& Łódź 🎓 \uFFFE\r\n`;
    const baked = await bake(await issue(name), image);
    expect(nameIn((await tw.verify(baked, { strict: true })).credential)).toBe(name);
  });

  it('overwrites a badge of any version only when told to', async () => {
    for (const [image, fresh] of [
      [png(iTXt(other), iTXt('https://example.org/1', 'openbadges')), png()],
      [svg(`<openbadges:assertion verify="https://example.org/1"/>`, 'http://openbadges.org'), svg()],
    ]) {
      expect((await tw.bake({ credential: json, image })).error.code).toBe('ALREADY_EXISTS');
      expect(await bake(json, image, true)).toEqual(await bake(json, fresh));
    }
  });

  it('refuses what is no signed Open Badge, and what is no image', async () => {
    const sdJwt = await tw
      .issue({ issuer: did, type: 'OpenBadgeCredential', subject: { a: 1 }, format: 'sd-jwt-vc' })
      .getOrThrow();
    for (const credential of [
      await issue('Knots', { type: 'EndorsementCredential' }),
      sdJwt,
      { ...JSON.parse(json), proof: undefined },
    ])
      expect((await tw.bake({ credential, image: png() })).error.message).toContain('signed OpenBadgeCredential');
    expect((await tw.bake({ credential: json, image: 'art.png' })).error.message).toContain('content of a PNG or SVG');
  });
});

it('the XML parser loads with the first SVG, and not before', () => {
  const program = `
    import { createRequire } from 'node:module';
    import { TrustWeave } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((name) => name.includes('saxes'));
    const tw = await TrustWeave.quickStart();
    for (const input of process.argv.slice(1)) console.log((await tw.verify(input)).valid, isLoaded());`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program, jwt, svg(withToken(jwt))], {
    env: {},
  });
  expect(`${stdout}`).toBe('true false\ntrue true\n');
});
