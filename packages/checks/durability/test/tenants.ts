import { expect, it } from 'vitest';
import { badge, instalment, policy } from '../src/workload.js';
import { codeOf, type NewUrl, newDid, open, verdict } from './instances.js';

const hasWork = ({ outcomes = [], anchored = 0, failures }) => outcomes.length + anchored + failures.length > 0;

export function tenantTests(newUrl: NewUrl) {
  it('two tenants, each with its own passphrase, see nothing of each other', async () => {
    const url = await newUrl();
    const [acme, other] = await Promise.all([
      open(url, { tenant: 'acme', passphrase: 'the first passphrase' }),
      open(url, { tenant: 'Acme', passphrase: 'the second passphrase' }),
    ]);
    expect(await codeOf(open(url, { tenant: 'acme', passphrase: 'the second passphrase' }))).toBe('WRONG_PASSPHRASE');

    const [issuer, web] = [await newDid(acme), await newDid(acme, { method: 'web' })];
    const key = await acme.keys.generate('Ed25519');
    const credential = await acme.issue(badge(issuer)).getOrThrow();
    const record = await (await acme.wallet({ holder: issuer }).getOrThrow()).store(credential);
    await acme.trust.addAnchor({ issuer });
    const contract = await acme.contracts.draft(instalment(issuer, web)).getOrThrow();
    await acme.contracts.bindContract({ contractId: contract.id, issuerDid: issuer }).getOrThrow();
    await acme.contracts.activateContract(contract.id).getOrThrow();
    const runner = await open('sqlite::memory:');
    const insurer = await newDid(runner);
    const copy = await runner.contracts.draft(policy(insurer, issuer)).getOrThrow();
    await runner.contracts.bindContract({ contractId: copy.id, issuerDid: insurer }).getOrThrow();
    const dossier = await runner.contracts.exportContract(copy.id).getOrThrow();
    await acme.contracts.importContract(dossier, { checkAnchors: false }).getOrThrow();
    const { ref } = await acme.blockchains.anchor({ data: 'record', chainId: 'local:main' });

    const sights = async (tw) => ({
      key: (await tw.keys.get(key.id)) !== undefined,
      signing: (await tw.issue({ ...badge(issuer), revocable: false })).ok,
      wallet: (await (await tw.wallet({ holder: issuer }).getOrThrow()).get(record)) !== null,
      status: (await verdict(tw, credential)) === 'valid',
      list: (await tw.getStatusList(credential.document.credentialStatus[0].statusListCredential)).ok,
      revoking: (await codeOf(tw.revoke(credential.id))) === 'ok',
      web: (await tw.resolveDid(web)).ok,
      trust: (await tw.trust.listAnchors()).length > 0,
      contract: (await tw.contracts.getContract(contract.id)).ok,
      contracts: (await tw.contracts.listContracts().getOrThrow()).contracts.length > 0,
      copy: (await tw.contracts.getContract(copy.id)).ok,
      due: hasWork(await tw.contracts.runDue().getOrThrow()),
      receipts: hasWork(await tw.contracts.anchorReceipts().getOrThrow()),
      ledger: (await tw.blockchains.verify({ ref, data: 'record' })).valid,
      anchored: (await codeOf(tw.blockchains.read(ref))) === 'ok',
    });
    expect(Object.entries(await sights(other)).filter(([, sees]) => sees)).toEqual([]);
    expect(await newDid(other, { method: 'web' })).toBe(web);
    await other.deactivateDid(web);
    expect(Object.entries(await sights(acme)).filter(([, sees]) => !sees)).toEqual([]);
  });
}
