import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { open, type Party } from '../fixtures/instance.js';
import { BOMB, serveSized } from '../fixtures/site.js';
import { encode, ISSUER, jwt } from '../fixtures/tokens.js';
import { KiB, type Limit, listOf, most } from '../limit.js';

/** Credentials from each of so many DIDs to the next, and the last DID. */
async function chainOf({ tw, did, issue }: Party, size: number, type: string, claims: object) {
  const links = [];
  let issuer = did;
  while (links.length < size) {
    const { did: id } = await tw.createDid().getOrThrow();
    links.push(await issue({ issuer, type, subject: { id, ...claims } }));
    issuer = id;
  }
  return { links, last: issuer };
}

const ACCREDITED = { credentialTypes: ['Test'], canAccredit: true };

async function withChain(x5c: readonly string[]) {
  const { tw } = await open((b) => b.trust({ x509: { roots: rootCertificates.slice(0, 1) } }));
  const token = `${jwt('dc+sd-jwt', { iss: 'https://issuer.example', vct: 'Test' }, { x5c })}~`;
  return () => tw.verify(token);
}

/** Of the roots that come with Node, the one with an elliptic key that lasts longest. */
function lastingRoot(): X509Certificate {
  return rootCertificates
    .map((pem) => new X509Certificate(pem))
    .filter(({ publicKey }) => publicKey.asymmetricKeyType === 'ec')
    .reduce((best, root) => (Date.parse(root.validTo) > Date.parse(best.validTo) ? root : best));
}

export const TRUST: readonly Limit[] = [
  {
    name: 'maxChainLength: accreditations',
    code: 'UNTRUSTED_ISSUER',
    ...most(4),
    async prepare(size) {
      const party = await open();
      const { links, last } = await chainOf(party, size, 'AccreditationCredential', ACCREDITED);
      await party.tw.trust.addAnchor({ issuer: party.did, canAccredit: true });
      for (const link of links) await party.tw.trust.addAccreditation(link);
      const credential = await party.issue({ issuer: last });
      return () => party.tw.verify(credential);
    },
  },
  {
    name: 'maxChainLength: delegations',
    code: 'LIMIT_EXCEEDED',
    ...most(4),
    async prepare(size) {
      const [party, capabilities] = [await open(), ['join']];
      const { links, last } = await chainOf(party, size, 'DelegationCredential', { capabilities, canDelegate: true });
      return () =>
        party.tw.trust.verifyDelegation({ delegator: party.did, delegate: last, capabilities, chain: links });
    },
  },
  {
    name: 'maxItems: accreditations in a search',
    code: 'LIMIT_EXCEEDED',
    says: /maxItems/,
    past: [101],
    async prepare(size) {
      const { tw, did, issue } = await open();
      const { did: stranger } = await tw.createDid().getOrThrow();
      await tw.trust.addAnchor({ issuer: did, canAccredit: true });
      for (const n of listOf(size, Number)) {
        const subject = { id: ISSUER, n, ...ACCREDITED };
        await tw.trust.addAccreditation(await issue({ issuer: stranger, type: 'AccreditationCredential', subject }));
      }
      return () => tw.trust.findPath({ issuer: ISSUER, types: ['Test'] });
    },
  },
  {
    name: 'X.509: certificates in a chain',
    code: 'INVALID_INPUT',
    says: /\b10 certificates/,
    past: [11, 2000],
    prepare: (size) => withChain(listOf(size, () => rootCertificates[0]?.replace(/-----.*-----|\s/g, '') ?? '')),
  },
  {
    name: 'X.509: characters of a certificate',
    code: 'INVALID_INPUT',
    says: /32768 characters/,
    past: [32_769],
    prepare: (size) => withChain(['A'.repeat(size)]),
  },
  {
    name: 'X.509: bytes of a chain at an x5u',
    code: 'missing_certificate_chain',
    says: /262144 bytes/,
    ...most(256 * KiB, BOMB, Infinity),
    async prepare(size) {
      const root = lastingRoot();
      const x5u = await serveSized(size, () => root.toString());
      const { tw } = await open((b) => b.trust({ x509: { roots: [root.toString()] } }));
      return () => tw.trust.checkX509(`did:jwk:${encode({ ...root.publicKey.export({ format: 'jwk' }), x5u })}`);
    },
  },
];
