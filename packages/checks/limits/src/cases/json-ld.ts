import type { JsonObject, KeyAlgorithm } from 'trustweave';
import { open, openOffline, verifying } from '../fixtures/instance.js';
import { V2 } from '../fixtures/tokens.js';
import { type Limit, listOf, MiB, membersOf, most } from '../limit.js';

const code = 'LIMIT_EXCEEDED';
const says = /maxCanonicalizationWork/;

/** A credential with a sound proof, to be changed. A limit must refuse it before its signature does. */
async function signed(suite = 'eddsa-rdfc-2022', algorithm: KeyAlgorithm = 'Ed25519'): Promise<JsonObject> {
  const { tw, issue } = await open();
  const { did: issuer } = await tw.createDid({ algorithm }).getOrThrow();
  return (await issue({ format: 'vc-ld', issuer, proof: { suite } })).encoded as JsonObject;
}

const about = async (credentialSubject: object, suite?: string, algorithm?: KeyAlgorithm) =>
  verifying({ ...(await signed(suite, algorithm)), credentialSubject });

/** Blank nodes that look alike, each linked to those that `linksOf` names. */
const graphOf = (size: number, linksOf: (index: number) => number[]) => ({
  nodes: listOf(size, (index) => ({ id: `_:n${index}`, knows: linksOf(index).map((to) => ({ id: `_:n${to}` })) })),
});

export const JSON_LD: readonly Limit[] = [
  {
    name: 'maxCanonicalizationWork: claims',
    code,
    at: 9900,
    past: [10_001, 50_000],
    async prepare(size) {
      if (size > 10_000) return about(membersOf(size, 1));
      return verifying(await (await open()).issue({ format: 'vc-ld', subject: membersOf(size, 1) }));
    },
  },
  {
    name: 'maxCanonicalizationWork: values of one array',
    code,
    says,
    past: [10_001, 500_000],
    prepare: (size) => about({ list: listOf(size, Number) }),
  },
  {
    name: 'maxCanonicalizationWork: an array of objects that look alike',
    code,
    says,
    past: [5001],
    prepare: (size) => about({ list: listOf(size, () => ({ n: 1 })) }),
  },
  {
    name: 'maxCanonicalizationWork: empty arrays, up to maxBytes',
    code,
    says: /maxCanonicalizationWork|maxBytes/,
    past: [160_000, 1_700_000],
    async prepare(size) {
      return verifying(JSON.stringify({ ...(await signed()), list: [] }).replace('[]', `[${'[],'.repeat(size)}[]]`));
    },
  },
  {
    name: 'maxCanonicalizationWork: contexts',
    code,
    says,
    past: [501, 50_000],
    prepare: async (size) => verifying({ ...(await signed()), '@context': listOf(size, () => V2) }),
  },
  {
    name: 'maxCanonicalizationWork: a hard graph, every node linked to every other',
    code,
    says,
    past: [8, 16, 60],
    async prepare(size) {
      const document = await signed();
      const graph = graphOf(size, (index) => listOf(size, Number).filter((to) => to !== index));
      return verifying({ ...document, proof: { ...Object(document.proof), ...graph } });
    },
  },
  {
    name: 'maxCanonicalizationWork: a hard graph, a ring',
    code,
    says: /maxCanonicalizationWork|maxDepth/,
    past: [150, 1500],
    prepare: (size) => about(graphOf(size, (index) => [(index + 1) % size])),
  },
  {
    name: 'maxCanonicalizationWork: statements in ecdsa-sd-2023',
    code,
    says,
    past: [2001, 9000],
    prepare: (size) => about(membersOf(size, 1), 'ecdsa-sd-2023', 'P-256'),
  },
  {
    name: 'maxCanonicalizationWork: statements in bbs-2023',
    code,
    says,
    past: [251, 9000],
    prepare: (size) => about(membersOf(size, 1), 'bbs-2023', 'Bls12381G2'),
  },
  {
    name: 'maxDepth: RDF nodes that are written side by side',
    code,
    says: /maxDepth/,
    past: [65, 1500],
    async prepare(size) {
      const nodes = listOf(size, (index) => ({ id: `urn:n:${index}`, next: { id: `urn:n:${index + 1}` } }));
      return verifying({ ...(await signed()), credentialSubject: { id: 'urn:n:0' }, '@included': nodes });
    },
  },
  {
    name: 'maxCanonicalizationWork: values of a document and its proofs together',
    code,
    says,
    // The document, and the rest of each proof, have some values too.
    at: 19_700,
    past: [20_001, 100_000],
    async prepare(size) {
      const { tw, issue } = await openOffline();
      const document = (await issue({ format: 'vc-ld', proof: { suite: 'eddsa-rdfc-2022' } })).encoded as JsonObject;
      // A bad proof would end the check early. An empty array is a value but no statement, so these stay sound.
      const count = Math.ceil(size / 5100);
      const proof = listOf(count, () => ({ ...Object(document.proof), ...membersOf(Math.ceil(size / count), []) }));
      const text = JSON.stringify({ ...document, proof });
      return () => tw.verify(text);
    },
  },
  {
    name: 'maxBytes: RDF statements that repeat a long id, by their number',
    code,
    says: /maxBytes/,
    past: [21, 9000],
    prepare: async (size) =>
      verifying({ ...(await signed()), other: { id: 'urn:id:'.padEnd(MiB, 'a'), ...membersOf(size, 1) } }),
  },
  {
    name: 'selective proofs on a document',
    code,
    ...most(2, 100),
    async prepare(size) {
      const document = await signed('ecdsa-sd-2023', 'P-256');
      return verifying({ ...document, proof: listOf(size, () => document.proof) });
    },
  },
  {
    name: 'maxItems: proofs on a document',
    code,
    ...most(100, 5000),
    async prepare(size) {
      const document = await signed();
      return verifying({ ...document, proof: listOf(size, () => document.proof) });
    },
  },
];
