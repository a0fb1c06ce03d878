import { TrustWeave } from 'trustweave';
import { afterAll, describe, expect, it } from 'vitest';

let now = new Date('2030-01-01');
const tw = await TrustWeave.build((b) => b.clock(() => now));
afterAll(() => tw.close());
const [issuer, holder] = [(await tw.createDid().getOrThrow()).did, (await tw.createDid().getOrThrow()).did];
const waived = { checkExpiration: false, trustedIssuers: [issuer] };
const codes = (list) => list.map(({ code }) => code);

describe.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('checkExpiration: false, on %s', (format) => {
  const issue = (request) =>
    tw.issue({ format, issuer, type: 'Pass', subject: { id: holder }, ...request }).getOrThrow();
  const over = { validUntil: '2029-01-01T00:00:00Z' };

  it('accepts an expired credential with a warning, and nothing else does', async () => {
    const credential = await issue(over);
    const result = await tw.verify(credential, waived);
    expect([result.valid, codes(result.warnings)]).toEqual([true, ['CHECK_WAIVED']]);
    expect(result.checks.find(({ name }) => name === 'validity').status).toBe('skipped');
    for (const checkExpiration of [true, undefined])
      expect(codes((await tw.verify(credential, { checkExpiration })).errors)).toEqual(['EXPIRED']);
    expect(codes((await tw.verify(credential, { checkExpiration: 0 })).errors)).toEqual(['INVALID_INPUT']);
  });

  it('waives nothing of one that has no end', async () => {
    expect(await tw.verify(await issue({}), waived)).toMatchObject({ valid: true, warnings: [] });
  });

  it('still refuses one that has not begun', async () => {
    const early = await issue({ validFrom: '2031-01-01T00:00:00Z', expiresIn: { days: 1 } });
    expect(codes((await tw.verify(early, waived)).errors)).toEqual(['NOT_YET_VALID']);
  });

  it("reaches into a presentation, but not the age of the holder's proof", async () => {
    const audience = { challenge: 'c', domain: 'd' };
    const shown = await tw.present({ credentials: [await issue(over)], holder, ...audience }).getOrThrow();
    const options = { ...audience, ...waived, maxAge: 60 };
    const result = await tw.verifyPresentation(shown, options);
    expect([result.valid, codes(result.warnings)]).toEqual([true, ['CHECK_WAIVED']]);
    now = new Date(now.getTime() + 3_600_000);
    expect(codes((await tw.verifyPresentation(shown, options)).errors)).toEqual(['EXPIRED']);
  });
});
