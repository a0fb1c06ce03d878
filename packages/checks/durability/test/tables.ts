import { createOutbox } from '@trustweave/anchor';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { badge, FLOOD, instalment, policy } from '../src/workload.js';
import { AWKWARD, build, codeOf, type NewUrl, newDid, open, openStorage, times, verdict } from './instances.js';

const chainId = 'local:main';

export function tableTests(newUrl: NewUrl) {
  describe('two instances that start together on an empty database', () => {
    let url: string;
    let one: Awaited<ReturnType<typeof build>>;
    let two: typeof one;
    const either = (at: number) => (at % 2 ? one : two);
    beforeAll(async () => {
      url = await newUrl();
      [one, two] = await times(2, () => build(url));
    });
    afterAll(() => Promise.all([one.close(), two.close()]));

    it('share keys', async () => {
      const seed = 'ab'.repeat(32);
      expect(new Set(await times(4, (at) => newDid(either(at), { seed }))).size).toBe(1);
      const key = await one.keys.generate('P-256');
      expect(await two.keys.get(key.id)).toEqual(key);
      expect(await two.keys.get(key.id.toLowerCase())).toBeUndefined();
      expect(await two.keys.get(AWKWARD.repeat(9))).toBeUndefined();
      await two.keys.delete(key.id);
      expect(await two.keys.get(key.id)).toBeUndefined();
    });

    it('share a wallet', async () => {
      const holder = await newDid(one);
      const [mine, same] = await times(2, (at) => either(at).wallet({ holder }).getOrThrow());
      const request = { ...badge(holder), revocable: false, subject: { name: AWKWARD } };
      const credentials = await times(3, () => one.issue(request).getOrThrow());
      const ids = await times(6, (at) => (at % 2 ? mine : same).store(credentials[at % 3]));
      await mine.tag(ids[0], [AWKWARD, 'kyc']);
      await mine.archive(ids[1]);
      const collection = await mine.createCollection('Work');
      await same.addToCollection(ids[0], collection);
      const count = async (query) => (await same.query(query)).length;
      expect((await same.get(ids[0])).subject).toEqual({ name: AWKWARD });
      expect(await count((q) => q.byType('Badge').byTag(AWKWARD).valid())).toBe(1);
      expect(await count((q) => q.byCollection(collection))).toBe(1);
      expect([await count((q) => q.byTag('KYC')), await count((q) => q.byTag('kyc '))]).toEqual([0, 0]);
      const { next } = await same.query((q) => q.limit(1));
      expect(await count((q) => q.after(next))).toBe(1);
      await same.delete(ids[0]);
      expect(await mine.getStatistics()).toMatchObject({
        totalCredentials: 2,
        archivedCredentials: 1,
        collections: 1,
        tags: 0,
      });
    });

    it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('share the status of a %s credential', async (format) => {
      const issuer = await newDid(one);
      const [credential, other] = await times(2, (at) =>
        either(at)
          .issue({ ...badge(issuer), format, id: `urn:example:${format}:${'aA'[at]}` })
          .getOrThrow(),
      );
      const verdicts = [];
      for (const change of ['suspend', 'reinstate', 'revoke']) {
        await one[change](credential.id);
        verdicts.push(await verdict(two, credential));
      }
      expect([...verdicts, await verdict(two, other)]).toEqual(['SUSPENDED', 'valid', 'REVOKED', 'valid']);
    });

    it.each(['web', 'webvh'])('create a did:%s once, and lose none of its updates', async (method) => {
      const attempts = await times(4, (at) => either(at).createDid({ method }));
      expect(attempts.map(({ error }) => error?.code ?? 'ok').sort()).toEqual([
        ...Array(3).fill('ALREADY_EXISTS'),
        'ok',
      ]);
      const { did } = attempts.find(({ ok }) => ok).value;
      const service = (at) => ({ id: `#s${at}`, type: 'Site', serviceEndpoint: `https://issuer.example/${at}` });
      await times(4, (at) =>
        either(at)
          .updateDid({ did, addServices: [service(at)] })
          .getOrThrow(),
      );
      const credential = await one.issue(badge(did)).getOrThrow();
      await two.rotateKey({ did }).getOrThrow();
      expect(
        (await one.resolveDid(did).getOrThrow()).document.service.filter(({ type }) => type === 'Site'),
      ).toHaveLength(4);
      expect((await one.resolveDid(did, { versionTime: new Date('2100-01-01') })).ok).toBe(true);
      expect(await verdict(two, credential)).toBe('valid');
      await one.deactivateDid(did);
      expect(await verdict(two, credential)).toBe('DID_DEACTIVATED');
    });

    it.each([2, 4])('resolve the short form of a did:peer:%i', async (numalgo) => {
      const { document } = await one.createDid({ method: 'peer', options: { numalgo } }).getOrThrow();
      const [short] = document.alsoKnownAs;
      expect((await two.resolveDid(short).getOrThrow()).document.id).toBe(short);
    });

    it('share anchored data, in one unbroken ledger', async () => {
      const items = Array.from({ length: 250 }, (_, at) => ({ at, AWKWARD }));
      const { refs } = await one.blockchains.anchorMany({ items, chainId });
      expect(await two.blockchains.read(refs[249])).toEqual(items[249]);
      const anchored = await times(8, (at) =>
        either(at).blockchains.anchor({ data: at >> 1, chainId, idempotencyKey: `${AWKWARD}${at >> 1}` }),
      );
      expect(new Set(anchored.map(({ ref }) => ref.txHash)).size).toBe(4);
      const outcomeOf = async (change) =>
        (await either(1).blockchains.verify({ ref: { ...refs[0], ...change }, data: items[0] })).outcome;
      const txHash = 'f'.repeat(64);
      expect(await outcomeOf({ txHash })).toBe('invalid');
      expect(await outcomeOf({ txHash, location: { ledger: 'another' } })).toBe('indeterminate');
      for (const [at, { ref }] of anchored.entries())
        expect((await two.blockchains.verify({ ref, data: at >> 1 })).valid).toBe(true);
      expect(await one.blockchains.resume({ chainId })).toEqual([]);
    });

    // Only plugins for real chains use the outbox, so it is driven as they drive it.
    it('give each nonce of the outbox to one transaction', async () => {
      const outboxes = [0, 1].map(() => createOutbox({ chainId, storage: openStorage(url), clock: () => new Date() }));
      const add = (at, turn) => outboxes[at % 2].add({ request: `r${at}`, attempt: 0, signed: `s${at}`, turn });
      const turn = { account: 'A', nonce: 9, revision: 0 };
      expect((await times(6, (at) => add(at, turn))).filter(Boolean)).toHaveLength(1);
      expect([await add(6, undefined), await add(7, undefined), await add(7, undefined)]).toEqual([true, true, false]);
      await add(8, { ...turn, revision: 1 });
      await add(9, { ...turn, nonce: 10 });
      expect(await outboxes[0].inTurn('A', 9, 5)).toMatchObject([{ signed: 's8' }, { signed: 's9' }]);
      expect([await outboxes[1].nextNonce('A'), await outboxes[1].nextNonce('a')]).toEqual([11, 0]);
      expect(await outboxes[1].attemptsOf('r6')).toMatchObject([{ signed: 's6', turn: undefined }]);
    });

    it('execute a contract once', async () => {
      const [issuerDid, partyDid] = await times(2, () => newDid(one));
      const request = { ...policy(issuerDid, partyDid), contractData: { AWKWARD } };
      const { id } = await one.contracts.draft(request).getOrThrow();
      await times(4, (at) => either(at).contracts.bindContract({ contractId: id, issuerDid }).getOrThrow());
      await two.contracts.activateContract(id).getOrThrow();
      const codes = await times(20, (at) => codeOf(either(at).contracts.executeContract(id, FLOOD)));
      expect(codes.sort()).toEqual([...Array(19).fill('INVALID_TRANSITION'), 'ok']);
      const { contracts } = await one.contracts.listContracts({ partyDid, status: 'EXECUTED' }).getOrThrow();
      expect(contracts).toMatchObject([{ id, contractData: { AWKWARD } }]);
    });

    it('hand out what is due once, anchor its receipt, and keep one copy of its dossier', async () => {
      const [issuerDid, partyDid] = await times(2, () => newDid(one));
      const { id } = await one.contracts
        .draft({ ...instalment(issuerDid, partyDid), contractData: { AWKWARD } })
        .getOrThrow();
      await one.contracts.bindContract({ contractId: id, issuerDid }).getOrThrow();
      const offer = await two.contracts.exportContract(id, { anchor: false }).getOrThrow();
      await two.contracts.activateContract(id).getOrThrow();
      const runs = await times(6, (at) => either(at).contracts.runDue().getOrThrow());
      const anchorings = await times(2, (at) => either(at).contracts.anchorReceipts().getOrThrow());
      expect([...runs, ...anchorings].flatMap(({ failures }) => failures)).toEqual([]);
      const { history } = await two.contracts.getContract(id).getOrThrow();
      expect(history.filter(({ receiptAnchor }) => receiptAnchor)).toHaveLength(3);
      expect(history[3].outcomes[0].scheduledFor).toBe('2020-02-29T00:00:00.000Z');
      expect(runs.flatMap(({ outcomes }) => outcomes)).toEqual(history[3].outcomes);
      expect(await one.contracts.verifyContract(id).getOrThrow()).toBe(true);

      const dossier = await one.contracts.exportContract(id).getOrThrow();
      const elsewhere = await newUrl();
      const auditors = await times(2, () => open(elsewhere));
      await times(4, (at) =>
        auditors[at >> 1].contracts.importContract(at % 2 ? offer : dossier, { checkAnchors: false }).getOrThrow(),
      );
      const { contracts } = await auditors[0].contracts.listContracts({ partyDid }).getOrThrow();
      expect(contracts).toMatchObject([{ id, status: 'ACTIVE', history, contractData: { AWKWARD } }]);
    });

    // Last, because an anchor puts the registry in force.
    it('share a trust registry', async () => {
      const [issuer, school] = await times(2, () => newDid(one));
      await times(4, (at) => either(at).trust.addAnchor({ issuer, canAccredit: true, description: AWKWARD }));
      expect(await two.trust.listAnchors()).toMatchObject([{ issuer, description: AWKWARD }]);
      const subject = { id: school, credentialTypes: ['Badge'] };
      const accreditation = await one
        .issue({ ...badge(issuer), type: 'AccreditationCredential', subject })
        .getOrThrow();
      const credential = await one.issue(badge(school)).getOrThrow();
      const [{ id }] = await times(2, (at) => either(at).trust.addAccreditation(accreditation));
      expect(await verdict(two, credential)).toBe('valid');
      await one.trust.removeAccreditation(id);
      expect(await verdict(two, credential)).toBe('UNTRUSTED_ISSUER');
      await one.trust.removeAnchor(issuer);
      expect(await verdict(two, accreditation)).toBe('UNTRUSTED_ISSUER');
    });
  });
}
