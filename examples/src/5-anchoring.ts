// Tutorial 5. An anchor shows that data existed at a time, and has not changed since.
import { type AnchorRef, TrustWeave } from 'trustweave';

// `local` is a log in your own database. With @trustweave/anchor-evm the same calls reach a blockchain.
const tw = await TrustWeave.build((b) => b.anchor('local:main', { provider: 'local' }));
const chainId = 'local:main';

const record = { event: 'graduation', graduates: 412 };
const { ref } = await tw.blockchains.anchor({ data: record, chainId });
console.log(`Anchored on ${ref.chainId}; only a salted digest is on the chain`);
console.log(`Read back: ${JSON.stringify(await tw.blockchains.read(ref))}`);
console.log(`The record: ${(await tw.blockchains.verify({ ref, data: record })).outcome}`);
console.log(`An edited record: ${(await tw.blockchains.verify({ ref, data: { ...record, graduates: 413 } })).outcome}`);

// A status list is anchored with its entries as they stand, so any change of status shows.
const issuer = (await tw.createDid().getOrThrow()).did;
const list = await tw.createStatusList({ issuer, purpose: 'revocation' }).getOrThrow();
const credential = await tw.issue({ issuer, type: 'Degree', subject: { year: 2026 }, revocable: true }).getOrThrow();
const outcomeOf = async (ref: AnchorRef) => (await tw.blockchains.verify({ ref, data: list })).outcome;

const first = await tw.blockchains.anchor({ data: list, chainId });
console.log(`The status list: ${await outcomeOf(first.ref)}`);
await tw.revoke(credential);
console.log(`After a revocation: ${await outcomeOf(first.ref)}`);
const second = await tw.blockchains.anchor({ data: list, chainId });
console.log(`Anchored again: ${await outcomeOf(second.ref)}`);

await tw.close();
