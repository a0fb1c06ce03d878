import webvh from '@trustweave/did-webvh';
import { apiKeys } from '@trustweave/server';
import { sql } from 'kysely';
import { TrustWeave } from 'trustweave';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PASSPHRASE } from '../src/workload.js';
import { AWKWARD, codeOf, type NewUrl, newDid, open as openPlain, openTables, times, verdict } from './instances.js';

async function open(url: string, clock = () => new Date(), tenant = undefined, more = (b) => b) {
  const tw = await TrustWeave.build((b) =>
    more(
      b
        .use(webvh)
        .storage({ url, tenant })
        .keys({ provider: 'database', passphrase: PASSPHRASE })
        .did('key')
        .did('web', { domain: 'issuer.example' })
        .did('webvh', { domain: 'issuer.example' })
        .clock(clock)
        .issued({ index: ['email', 'name'] })
        .audit(),
    ),
  );
  onTestFinished(() => tw.close());
  return tw;
}

const diploma = (issuer: string, at: number, more = {}) => ({
  format: 'vc-jwt',
  issuer,
  type: at % 10 === 0 ? 'Doctorate' : 'Diploma',
  id: `urn:example:${at}`,
  subject: { id: `did:example:graduate${at}`, email: `graduate${at}@example.org`, name: AWKWARD },
  revocable: true,
  ...more,
});

const idsOf = async (tw, query) =>
  (await tw.issued.list(query).getOrThrow()).items.map(({ id }) => Number(id.split(':').at(-1)));

export function recordTests(newUrl: NewUrl) {
  describe('the register and the audit trail', () => {
    it('are shared by two instances that issue and revoke at once', async () => {
      const url = await newUrl();
      const both = await times(2, () => open(url));
      const [one, two] = both;
      const issuer = await newDid(one);
      await times(250, (at) => both[at % 2].issue(diploma(issuer, at, { batch: `b${at % 5}` })).getOrThrow());
      await Promise.all([
        one.issued.revoke({ batch: 'b1' }, { count: 50, reason: AWKWARD, actor: AWKWARD }),
        times(10, (at) => two.suspend(`urn:example:${at * 5}`)),
        times(10, (at) => both[at % 2].issue(diploma(issuer, 1001 + at)).getOrThrow()),
      ]);

      const seen = [];
      for (let cursor: string, more = true; more; more = cursor !== undefined) {
        const page = await two.issued.list({ type: 'Diploma', issuer, limit: 100, cursor }).getOrThrow();
        seen.push(...page.items.map(({ id }) => id));
        cursor = page.nextCursor;
      }
      expect([seen.length, new Set(seen).size]).toEqual([234, 234]);
      const count = (query) => two.issued.count(query).getOrThrow();
      expect(await count({ status: 'revoked' })).toBe(50);
      expect(await count({ status: 'suspended', type: 'Doctorate', issuer: [issuer, 'did:example:other'] })).toBe(5);
      expect(await count({ claim: { name: AWKWARD }, status: 'active' })).toBe(200);
      expect(await count({ issuer: [] })).toBe(0);
      expect((await two.issued.list({ claim: { email: 'Graduate6@Example.org' } }).getOrThrow()).items).toMatchObject([
        { id: 'urn:example:6', status: 'revoked', reason: AWKWARD, subjectId: 'did:example:graduate6' },
      ]);
      expect((await two.audit.list({ actor: AWKWARD, issuer }).getOrThrow()).items).toHaveLength(50);
      expect(await two.audit.verify().getOrThrow()).toMatchObject({ valid: true, entries: 2 + 260 + 60 });
      expect(await (await open(url, undefined, 'other')).issued.count().getOrThrow()).toBe(0);
    });

    it('find and count by day', async () => {
      let now = new Date('2030-01-01T23:59:59Z');
      const tw = await open(await newUrl(), () => now, 'acme');
      const issuer = await newDid(tw);
      await times(2, (at) => tw.issue(diploma(issuer, at)).getOrThrow());
      now = new Date('2030-01-03T00:00:00Z');
      await tw.issue(diploma(issuer, 2)).getOrThrow();
      await tw.revoke('urn:example:0');
      expect(await idsOf(tw, { from: '2030-01-03' })).toEqual([2]);
      expect(await idsOf(tw, { until: '2030-01-03', type: 'Diploma' })).toEqual([1]);
      expect(await idsOf(tw, { from: '2030-01-02', until: '2030-01-03' })).toEqual([]);
      expect(await tw.issued.countByDay({ issuer }).getOrThrow()).toEqual([
        { day: '2030-01-01', issued: 2, revoked: 0 },
        { day: '2030-01-03', issued: 1, revoked: 1 },
      ]);
      expect(await tw.issued.countByDay({ from: '2030-01-02', until: '2030-01-03' }).getOrThrow()).toEqual([]);
      expect((await tw.audit.list({ from: '2030-01-02' }).getOrThrow()).items).toHaveLength(2);
    });

    it('forget a person, and keep the revocation and the chain', async () => {
      const url = await newUrl();
      const [tw, db] = [await open(url), await openTables(url)];
      const [issuer, holder] = [await newDid(tw), await newDid(tw)];
      const subject = { id: holder, email: 'ada@example.org' };
      const [hers] = await times(3, (at) => tw.issue(diploma(issuer, at, at < 2 && { subject })).getOrThrow());
      await tw.revoke(hers, { reason: 'Ada cheated' });
      await tw.openid4vc.identities.save({ issuer: 'staff', identifier: 'Ada@example.org' }).getOrThrow();
      await apiKeys(tw).create({ scopes: ['*'] });
      const { head } = await tw.audit.verify().getOrThrow();
      const countTerms = async () => (await db.selectFrom('tw_issued_terms').selectAll().execute()).length;
      const terms = await countTerms();

      const request = { subjectId: holder, claim: { email: subject.email } };
      await expect((await openPlain(url)).erase(request)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
      expect(await tw.erase(request)).toEqual({
        credentials: 2,
        auditEntries: 2,
        identities: 1,
        requests: 0,
        replies: 0,
      });
      const left = [(await tw.issued.list().getOrThrow()).items, (await tw.audit.list().getOrThrow()).items];
      expect(JSON.stringify(left)).not.toMatch(new RegExp(`ada@|cheated|${holder}`));
      expect(await countTerms()).toBe(terms - 4);
      expect(await idsOf(tw, { claim: { email: 'graduate2@example.org' } })).toEqual([2]);
      expect([await verdict(tw, hers), await idsOf(tw, { status: 'revoked' })]).toEqual(['REVOKED', [0]]);
      expect((await tw.audit.verify({ head }).getOrThrow()).valid).toBe(true);
    });

    it('are whole after a re-key', async () => {
      const [tw, to] = [await open(await newUrl()), await newUrl()];
      await tw.revoke(await tw.issue(diploma(await newDid(tw), 1)).getOrThrow(), { reason: 'fraud' });
      const { head } = await tw.audit.verify().getOrThrow();
      await tw.rekeyStorage({ to, current: PASSPHRASE, next: 'another' }).getOrThrow();
      const moved = await open(to, undefined, undefined, (b) =>
        b.keys({ provider: 'database', passphrase: 'another' }),
      );
      const query = { claim: { email: 'graduate1@example.org' } };
      expect((await moved.issued.list(query).getOrThrow()).items).toMatchObject([{ reason: 'fraud' }]);
      expect(await moved.erase(query)).toMatchObject({ credentials: 1, auditEntries: 1 });
      expect((await moved.audit.verify({ head }).getOrThrow()).valid).toBe(true);
    });

    it('prune what has expired', async () => {
      const url = await newUrl();
      let now = new Date('2030-01-01T00:00:00Z');
      const tw = await open(url, () => now);
      const issuer = await newDid(tw);
      await times(2, (at) => tw.issue(diploma(issuer, at, { expiresIn: { days: 1 + at * 100 } })).getOrThrow());
      await tw.openid4vc.issuer.saveTemplate({ id: 'kyc', issuer, type: 'KYC' }).getOrThrow();
      const offering = await open(
        url,
        () => now,
        undefined,
        (b) => b.openid4vc({ baseUrl: 'https://issuer.example/oid' }),
      );
      await offering.openid4vc.issuer.createOffer({ template: 'kyc', claims: { level: 1 } }).getOrThrow();
      await offering.close();
      now = new Date('2030-02-01T00:00:00Z');
      expect(await tw.prune({ expiredBefore: now })).toMatchObject({ credentials: 1, requests: 1 });
      expect(await idsOf(tw, {})).toEqual([1]);
    });

    it('make no change whose entry cannot be written', async () => {
      const url = await newUrl();
      const [tw, db] = [await open(url), await openTables(url)];
      const [issuer, logged] = [await newDid(tw, { method: 'web' }), await newDid(tw, { method: 'webvh' })];
      const credential = await tw.issue(diploma(issuer, 1)).getOrThrow();
      const [key, { id }] = [await tw.keys.generate('P-256'), await apiKeys(tw).create({ scopes: ['*'] })];
      const addServices = [{ id: '#site', type: 'Site', serviceEndpoint: 'https://issuer.example' }];
      const state = async () => [
        await verdict(tw, credential),
        (await tw.issued.list().getOrThrow()).items,
        await times(2, (at) => tw.getDidFiles([issuer, logged][at]).getOrThrow()),
        await tw.trust.listAnchors(),
        await apiKeys(tw).list(),
        await db.selectFrom('tw_keys').select('id').orderBy('id').execute(),
      ];
      const before = await state();

      await sql`alter table tw_audit rename to tw_away`.execute(db);
      for (const change of [
        () => tw.issue(diploma(issuer, 2)),
        () => tw.revoke(credential),
        () => tw.createDid(),
        () => tw.updateDid({ did: issuer, addServices }),
        () => tw.updateDid({ did: logged, addServices }),
        () => tw.deactivateDid(issuer),
        () => tw.keys.delete(key.id),
        () => tw.trust.addAnchor({ issuer }),
        () => apiKeys(tw).create({ scopes: ['*'] }),
        () => apiKeys(tw).revoke(id),
      ])
        expect(await codeOf(change()), String(change)).toBe('STORAGE_ERROR');
      await sql`alter table tw_away rename to tw_audit`.execute(db);
      expect(await state()).toEqual(before);
      expect((await tw.audit.verify().getOrThrow()).valid).toBe(true);
    });
  });
}
