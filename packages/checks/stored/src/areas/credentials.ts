import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { anonCreds } from '@trustweave/proof-anoncreds';
import { type Area, AWKWARD, area, newBadge, newDid, verdictOf } from '../area.js';
import type { Instance } from '../site.js';

const FORMATS = ['vc-ld', 'vc-jwt', 'sd-jwt-vc'];

export const status: Area = area(
  async ({ tw }) => {
    const issuer = await newDid(tw);
    const sets = [];
    for (const format of FORMATS) {
      const issue = () => newBadge(tw, issuer, { format, revocable: true });
      const set = { format, good: await issue(), revoked: await issue(), suspended: await issue() };
      await tw.revoke(set.revoked);
      await tw.suspend(set.suspended);
      sets.push(set);
    }
    return { issuer, sets };
  },
  async ({ tw }, { issuer, sets }) => {
    for (const { format, good, revoked, suspended } of sets) {
      const next = await newBadge(tw, issuer, { format, revocable: true });
      const verdicts = () => Promise.all([good, revoked, suspended, next].map((one) => verdictOf(tw, one)));
      assert.deepEqual(await verdicts(), ['valid', 'REVOKED', 'SUSPENDED', 'valid']);
      await tw.revoke(good);
      await tw.reinstate(suspended);
      assert.deepEqual(await verdicts(), ['REVOKED', 'REVOKED', 'valid', 'valid']);
    }
  },
);

export const wallet: Area = area(
  async ({ tw }) => {
    const [issuer, holder] = [await newDid(tw), await newDid(tw)];
    const wallet = await tw.wallet({ holder }).getOrThrow();
    const collection = await wallet.createCollection('Work', AWKWARD);
    const records = [];
    for (const format of FORMATS) {
      const encoded = await newBadge(tw, issuer, {
        format,
        subject: { id: holder, name: AWKWARD },
        expiresIn: { days: 1 },
      });
      const recordId = await wallet.store(encoded);
      await wallet.tag(recordId, format);
      await wallet.setMetadata(recordId, { note: AWKWARD });
      await wallet.addToCollection(recordId, collection);
      if (format === 'vc-jwt') await wallet.archive(recordId);
      records.push({ format, encoded, recordId });
    }
    return { issuer, holder, collection, records };
  },
  async ({ tw }, { issuer, holder, collection, records }) => {
    const wallet = await tw.wallet({ holder }).getOrThrow();
    const found = await wallet.query((q) =>
      q.byType('Badge').byIssuer(issuer).byCollection(collection).valid().includeArchived(),
    );
    assert.deepEqual(
      found.map(({ format, encoded, recordId }) => ({ format, encoded, recordId })),
      records,
    );
    for (const { format, encoded, recordId, subject, tags, metadata, archived } of found) {
      assert.deepEqual(
        [subject.name, tags, metadata, archived],
        [AWKWARD, [format], { note: AWKWARD }, format === 'vc-jwt'],
      );
      assert.equal(await wallet.store(encoded), recordId);
      const audience = { challenge: 'once', domain: 'verifier.example' };
      const shown = await tw.present({ credentials: [encoded], holder, ...audience }).getOrThrow();
      assert.deepEqual((await tw.verifyPresentation(shown.encoded, { ...audience, trustRegistry: false })).errors, []);
    }
    const [{ name, description, credentialCount } = {}] = await wallet.collections();
    assert.deepEqual([name, description, credentialCount], ['Work', AWKWARD, 3]);
    assert.equal((await wallet.query((q) => q.byTag('vc-ld').expired('2027-02-01'))).length, 1);
  },
);

export const trust: Area = area(
  async ({ tw }) => {
    const [ministry, school, stranger] = [await newDid(tw), await newDid(tw), await newDid(tw)];
    await tw.trust.addAnchor({ issuer: ministry, canAccredit: true, description: AWKWARD });
    const subject = { id: school, credentialTypes: ['Badge'] };
    await tw.trust.addAccreditation(await newBadge(tw, ministry, { type: 'AccreditationCredential', subject }));
    return { ofSchool: await newBadge(tw, school), ofStranger: await newBadge(tw, stranger) };
  },
  async ({ tw }, { ofSchool, ofStranger }) => {
    assert.equal((await tw.trust.listAnchors()).find(({ canAccredit }) => canAccredit)?.description, AWKWARD);
    assert.equal(await verdictOf(tw, ofSchool, true), 'valid');
    assert.equal((await tw.verify(ofStranger)).errors[0]?.code, 'UNTRUSTED_ISSUER');
  },
);

async function giveAnonCreds(tw: Instance, definitionId: string, holder: string, age: number): Promise<void> {
  const api = anonCreds(tw);
  const offer = await api.createOffer({ definitionId }).getOrThrow();
  const { request, metadata } = await api.createRequest({ holder, offer }).getOrThrow();
  const credential = await api
    .issue({ offer, request, values: { 'Full Name': 'Test Holder', age, balance: 0 } })
    .getOrThrow();
  const held = await api.process({ holder, credential, metadata }).getOrThrow();
  await (await tw.wallet({ holder }).getOrThrow()).store(held);
}

export const anoncreds: Area = area(
  async ({ tw }) => {
    const keyFile = new URL('../../../../plugins/proof-anoncreds/test/public-test-key.json', import.meta.url);
    const { attributes, value, privateKey, keyCorrectnessProof } = JSON.parse(readFileSync(keyFile, 'utf8'));
    const [issuer, holder] = [await newDid(tw), await newDid(tw)];
    const api = anonCreds(tw);
    const schema = await api.createSchema({ issuer, name: 'Person', version: '1.0', attributes }).getOrThrow();
    const definition = { issuerId: issuer, schemaId: schema.id, type: 'CL', tag: 'sample', value };
    const { id } = await api.importDefinition({ definition, privateKey, keyCorrectnessProof }).getOrThrow();
    await giveAnonCreds(tw, id, holder, 30);
    return { issuer, holder, id };
  },
  async ({ tw }, { issuer, holder, id }) => {
    const age = { name: 'age', restrictions: { cred_def_id: id } };
    const request = { name: 'Entry', version: '1.0', nonce: '1234567890123456789012', requested_attributes: { age } };
    const { encoded } = await anonCreds(tw).present({ holder, request }).getOrThrow();
    const shown = await tw.verifyPresentation(encoded, {
      request,
      challenge: request.nonce,
      domain: null,
      trustedIssuers: [issuer],
      trustRegistry: false,
    });
    assert.equal(shown.valid && String(shown.credentials[0]?.subject.age), '30');
    await giveAnonCreds(tw, id, holder, 31);
  },
);
