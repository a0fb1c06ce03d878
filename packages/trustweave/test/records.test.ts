import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { canonicalJson } from '@trustweave/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { extensionContext, TrustWeave } from '../src/index.js';

async function open(configure = (b) => b.issued({ index: ['email', 'address.city', 'roles'] }).audit()) {
  const time = { now: Date.parse('2030-01-01T00:00:00Z') };
  const tw = await TrustWeave.build((b) =>
    configure(
      b
        .did('key')
        .did('web', { domain: 'issuer.example' })
        .clock(() => new Date(time.now)),
    ),
  );
  onTestFinished(() => tw.close());
  const { did: issuer } = await tw.createDid().getOrThrow();
  return {
    tw,
    issuer,
    time,
    db: await extensionContext(tw).storage.open({ name: 'test', migrations: [] }),
    issue: (more = {}) =>
      tw
        .issue({
          format: 'vc-jwt',
          issuer,
          type: 'Badge',
          subject: { email: 'ada@example.org' },
          revocable: true,
          ...more,
        })
        .getOrThrow(),
    list: async (query = {}) => (await tw.issued.list(query).getOrThrow()).items,
    trail: async (query = {}) => (await tw.audit.list(query).getOrThrow()).items.reverse(),
    async exported(format) {
      let text = '';
      for await (const part of await tw.audit.export({ format }).getOrThrow()) text += part;
      return text;
    },
  };
}

describe('the register', () => {
  it('is off unless asked for, and a reason is then passed over', async () => {
    const { tw, db, issue } = await open((b) => b);
    await tw.audit.as({ actor: 'dean' }, async () => tw.revoke(await issue({ batch: 'a' }), { reason: 'left' }));
    expect((await tw.issued.list()).error.code).toBe('UNSUPPORTED_OPERATION');
    expect((await tw.audit.list()).error.code).toBe('UNSUPPORTED_OPERATION');
    expect((await db.introspection.getTables()).map(({ name }) => name).join()).not.toMatch(/issued|audit|records/);
  });

  it.each(['vc-ld', 'vc-jwt', 'vc-cose', 'sd-jwt-vc'])(
    'follows a %s credential, and knows it again',
    async (format) => {
      const { tw, issuer, issue, list } = await open();
      const subject = { id: issuer, address: { city: 'Köln' }, roles: ['a', 7], secret: 'x' };
      const credential = await issue({ format, subject, expiresIn: { days: 1 } });
      const statuses = [];
      for (const change of ['suspend', 'reinstate', 'revoke']) {
        await tw[change](credential, { reason: change });
        statuses.push(
          ...(await list({ claim: { 'address.city': ' Ko\u0308ln', roles: '7' } })).map(({ status, reason }) => [
            status,
            reason,
          ]),
        );
      }
      expect(statuses).toEqual([
        ['suspended', 'suspend'],
        ['active', 'reinstate'],
        ['revoked', 'revoke'],
      ]);
      const [item] = await list({ subjectId: issuer });
      expect(item).toMatchObject({ id: credential.id, issuer, format, validUntil: credential.validUntil });
      expect(item.claims).toEqual({ 'address.city': 'Köln', roles: ['a', 7] });
      const plain = await issue({ format, revocable: false });
      expect([await tw.issued.add(credential.encoded), await tw.issued.add(plain.encoded)]).toEqual([false, false]);
    },
  );

  it('holds what issueMany and sign give, but no failure and no status list', async () => {
    const { tw, issuer, list } = await open();
    await tw.issueMany([issuer, 'did:example:other', issuer].map((issuer) => ({ issuer, subject: { a: 1 } })));
    const document = {
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      type: ['VerifiableCredential'],
      issuer,
      credentialSubject: { id: issuer },
    };
    const signed = await tw.sign(document, { revocable: true, batch: 'no id' }).getOrThrow();
    await tw.getStatusList(signed.document.credentialStatus[0].statusListCredential).getOrThrow();
    expect(await list()).toHaveLength(3);
    const events = [];
    tw.on('revoked', (event) => events.push(event));
    await tw.issued.revoke({ batch: 'no id' }, { count: 1 });
    expect([(await tw.verify(signed)).errors[0].code, events]).toEqual(['REVOKED', [{ issuer }]]);
  });

  it('keeps apart one id of two DIDs', async () => {
    const { tw, issuer, issue, list } = await open();
    const { did: other } = await tw.createDid().getOrThrow();
    await Promise.all([issuer, other].map((issuer) => issue({ issuer, id: 'urn:example:1' })));
    await tw.revoke('urn:example:1', { issuer: other });
    expect(await list({ status: 'revoked' })).toMatchObject([{ issuer: other }]);
  });

  it.each([
    [{}, 2, 'INVALID_INPUT'],
    [{ subjectId: undefined, type: 'VerifiableCredential' }, 2, 'INVALID_INPUT'],
    [{ type: 'Badge', claim: { email: undefined } }, 2, 'INVALID_INPUT'],
    [{ type: 'Badge', claim: { constructor: 'x' } }, 2, 'INVALID_INPUT'],
    [{ type: 'Badge', subject: 'did:example:a' }, 2, 'INVALID_INPUT'],
    [{ type: 'Badge', from: 'yesterday' }, 2, 'INVALID_INPUT'],
    [{ type: 'Badge' }, undefined, 'INVALID_INPUT'],
    [{ type: 'Badge' }, 1, 'CONFLICT'],
  ])('revokes nothing for %j and a count of %s', async (query, count, code) => {
    const { tw, issue, list } = await open();
    await Promise.all([issue(), issue()]);
    await expect(tw.issued.revoke(query, { count })).rejects.toMatchObject({ code });
    expect(await list({ status: 'active' })).toHaveLength(2);
  });

  it.each([true, false])('adds only what its own key signed (revocable: %s)', async (revocable) => {
    const [{ tw, issue, list }, stranger] = [await open(), await open()];
    const [header, payload, signature] = (await issue({ revocable })).encoded.split('.');
    const edited = Buffer.from(Buffer.from(payload, 'base64url').toString().replaceAll('urn:uuid:', 'urn:x:')).toString(
      'base64url',
    );
    await expect(tw.issued.add([header, edited, signature].join('.'))).rejects.toMatchObject({ code: 'INVALID_PROOF' });
    await expect(tw.issued.add(await stranger.issue({ revocable }))).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(await list()).toHaveLength(1);
  });

  it('refuses to issue what it could not index whole', async () => {
    const { issue } = await open();
    await expect(issue({ subject: { roles: [...Array(101).keys()] } })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

describe('the audit trail', () => {
  it('names who made each kind of change, and why', async () => {
    const { tw, issuer, issue, trail } = await open((b) => b.audit({ actor: 'back end' }));
    const { did } = await tw.audit.as({ actor: 'dean', reason: 'new faculty' }, () =>
      tw.createDid({ method: 'web' }).getOrThrow(),
    );
    const { previousKeyId: keyId } = await tw.rotateKey({ did }).getOrThrow();
    await tw.retireKey({ did, keyId }).getOrThrow();
    await tw.updateDid({ did, alsoKnownAs: ['https://issuer.example'] }).getOrThrow();
    await tw.deactivateDid(did);
    await tw.keys.delete((await tw.keys.generate('P-256')).id);
    const { id } = await issue();
    for (const actor of ['clerk', 'one who changes nothing']) await tw.revoke(id, { actor, reason: 'fraud' });
    await tw.trust.addAnchor({ issuer });
    await tw.trust.removeAnchor(issuer);
    await expect(tw.trust.removeAnchor(issuer)).rejects.toThrow();
    expect(await trail()).toMatchObject([
      { action: 'did.created', target: issuer, actor: 'back end', at: '2030-01-01T00:00:00.000Z' },
      { action: 'did.created', target: did, actor: 'dean', reason: 'new faculty' },
      { action: 'did.keyRotated', actor: 'back end', details: { version: 2, compromised: false } },
      { action: 'did.keyRetired', details: { keyId } },
      { action: 'did.updated' },
      { action: 'did.deactivated', target: did },
      { action: 'key.created', details: { algorithm: 'P-256' } },
      { action: 'key.deleted' },
      { action: 'credential.issued', credentialId: id, type: 'Badge' },
      { action: 'credential.revoked', credentialId: id, issuer, actor: 'clerk', reason: 'fraud' },
      { action: 'anchor.added', target: issuer },
      { action: 'anchor.removed' },
    ]);
    expect(await trail({ issuer: did })).toHaveLength(5);
  });

  const third = (db) => db.updateTable('tw_audit').where('sequence', '=', 3);
  it.each([
    [
      'an edited entry',
      3,
      (db) => third(db).set((row) => ({ entry: row.fn('replace', ['entry', row.val('clerk'), row.val('dean')]) })),
    ],
    [
      'an edited reason',
      3,
      (db) =>
        third(db).set((row) => ({ personal: row.fn('replace', ['personal', row.val('fraud'), row.val('error')]) })),
    ],
    ['a hidden reason', 3, (db) => third(db).set({ personal: null })],
    ['an entry hidden from searches', 3, (db) => third(db).set({ action: 'other' })],
    ['a removed entry', 2, (db) => db.deleteFrom('tw_audit').where('sequence', '=', 2)],
    ['a removed end', 3, (db) => db.deleteFrom('tw_audit').where('sequence', '=', 3)],
  ])('shows %s', async (_, brokenAt, tamper) => {
    const { tw, db, issue } = await open();
    await tw.revoke(await issue(), { actor: 'clerk', reason: 'fraud' });
    await tamper(db).execute();
    expect(await tw.audit.verify().getOrThrow()).toMatchObject({ valid: false, brokenAt });
  });

  it('shows an edit after the entry is erased, too', async () => {
    const { tw, db, issue } = await open();
    await tw.revoke(await issue(), { reason: 'fraud' });
    await third(db).set({ at: 0 }).execute();
    await tw.erase({ claim: { email: 'ada@example.org' } });
    expect(await tw.audit.verify().getOrThrow()).toMatchObject({ valid: false, brokenAt: 3 });
  });

  it('shows a return to an earlier state only by the head of an earlier check', async () => {
    const { tw, db, issue } = await open();
    const earlier = await db.selectFrom('tw_records_head').select(['sequence', 'hash']).executeTakeFirst();
    await issue();
    const { head } = await tw.audit.verify().getOrThrow();
    await db.deleteFrom('tw_audit').where('sequence', '=', 2).execute();
    await db.updateTable('tw_records_head').set(earlier).execute();
    expect((await tw.audit.verify({ head }).getOrThrow()).valid).toBe(false);
    await issue();
    expect([
      (await tw.audit.verify().getOrThrow()).valid,
      (await tw.audit.verify({ head }).getOrThrow()).valid,
    ]).toEqual([true, false]);
  });

  it('can be checked from its export alone, erased entries included', async () => {
    const { tw, issue, exported } = await open();
    await tw.revoke(await issue(), { reason: 'Ada left' });
    await tw.erase({ claim: { email: 'ada@example.org' }, reason: 'request 7' });
    const sha256 = (value) => createHash('sha256').update(canonicalJson(value)).digest('hex');
    const entries = (await exported('jsonl'))
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    let previous = '0'.repeat(64);
    for (const { hash, erased, salt, target, reason, details, ...link } of entries) {
      expect([link.previous, hash]).toEqual([previous, sha256(link)]);
      if (salt) expect(link.digest).toBe(sha256({ salt, target, reason, details }));
      previous = hash;
    }
    expect(entries.map(({ erased, reason }) => reason ?? erased)).toEqual([false, false, true, 'request 7']);
  });

  it('exports no cell that a spreadsheet would run, wherever it splits the line', async () => {
    const { tw, issue, exported } = await open();
    for (const text of ['=1+1', '+1', '-1', '@SUM(A1)', ' \t=1', '\r=1', 'a;=1', 'a",=1', 'a\n=1', '＝1', 'a;"=1'])
      await tw.revoke(await issue({ batch: text }), { actor: text, reason: text });
    const csv = await exported('csv');
    expect(csv.split('\r\n')).toHaveLength(1 + 1 + 22 + 1);
    expect(csv.split(/[,;\t\r\n]/).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  });
});

describe('pruning', () => {
  it('takes only expired credentials out of the register, when asked, and leaves their status', async () => {
    const { tw, db, time, issue, list, trail } = await open();
    const [short] = await Promise.all([{ days: 1 }, { days: 9 }, undefined].map((expiresIn) => issue({ expiresIn })));
    await tw.revoke(short, { reason: 'Ada left' });
    time.now += 5 * 86_400_000;
    expect((await tw.prune()).credentials).toBe(0);
    await expect(tw.prune({ expiredBefore: '2031-01-01' })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    expect((await tw.prune({ expiredBefore: new Date(time.now) })).credentials).toBe(1);
    expect(await list({ claim: { email: 'ada@example.org' } })).toHaveLength(2);
    expect(await db.selectFrom('tw_issued_terms').select('position').distinct().execute()).toHaveLength(2);
    expect((await tw.verify(short, { at: '2030-01-01T12:00:00Z' })).errors[0].code).toBe('REVOKED');
    expect(JSON.stringify(await trail())).not.toContain('Ada');
    expect((await tw.audit.verify().getOrThrow()).valid).toBe(true);
  });
});

describe('erasure', () => {
  const ada = { claim: { email: 'ada@example.org' } };

  it("takes the reason of a credential with no id, and leaves another DID's under the same id", async () => {
    const { tw, issuer, issue, trail } = await open();
    const { did: other } = await tw.createDid().getOrThrow();
    const bare = { '@context': ['https://www.w3.org/ns/credentials/v2'], type: ['VerifiableCredential'], issuer };
    const document = { ...bare, credentialSubject: ada.claim };
    await tw.audit.as({ reason: 'for Ada' }, () => tw.sign(document, { format: 'vc-jwt' }).getOrThrow());
    await tw.revoke(await issue({ id: 'urn:example:1' }), { reason: 'Ada left' });
    await tw.revoke(await issue({ id: 'urn:example:1', issuer: other, subject: { email: 'bob@example.org' } }), {
      reason: 'Bob left',
    });
    const reasons = async () => (await trail()).flatMap(({ reason }) => reason ?? []);
    expect(await reasons()).toEqual(['for Ada', 'Ada left', 'Bob left']);
    await tw.erase(ada);
    expect(await reasons()).toEqual(['Bob left']);
    expect(await tw.audit.verify().getOrThrow()).toMatchObject({ valid: true });
  });

  it("leaves nothing in SQLite's files while the instance is open", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'erasure-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { tw } = await open((b) =>
      b.storage({ url: `sqlite:${join(folder, 'tw.db')}` }).issued({ index: ['email'] }),
    );
    await tw.openid4vc.identities.save({ issuer: 'staff', identifier: ada.claim.email }).getOrThrow();
    const isStored = () =>
      readdirSync(folder).some((file) => readFileSync(join(folder, file)).includes(ada.claim.email));
    expect(isStored()).toBe(true);
    await tw.erase(ada);
    expect(isStored()).toBe(false);
  });
});
