import { type Abortable, attempt, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import type { CredentialInput } from '@trustweave/credentials';
import type { CredentialServices, TrustRegistry } from '@trustweave/credentials/internal';
import type { DidResolver } from '@trustweave/did/internal';
import type { Storage } from '@trustweave/storage';
import * as v from 'valibot';
import { type Accreditation, readAccreditation } from './accreditation.js';
import { type DelegationRequest, type DelegationResult, verifyDelegation } from './delegation.js';
import { findPath, type TrustGraph, type TrustPath, type TrustQuery } from './find-path.js';
import { parseAnchor, type TrustAnchor, type TrustSettings } from './options.js';
import { TrustStore } from './store.js';
import { readRoots } from './x509/certificates.js';
import type { Certifier } from './x509/certifier.js';
import { checkDid, type X509CheckOptions, type X509Result } from './x509/check-did.js';

/** Whom an instance trusts. Calls that change or list the registry reject when they fail. */
export interface Trust {
  /**
   * Stores an anchor, in place of any stored for that issuer. From the first one on, `verify` asks the registry.
   *
   * @example
   * await tw.trust.addAnchor({ issuer: bank.did, types: ['KYCCredential'] });
   */
  addAnchor(anchor: TrustAnchor): Promise<void>;
  /** Rejects with `NOT_FOUND` when there is none. Without any anchor left, nobody is trusted. */
  removeAnchor(issuer: string): Promise<void>;
  /** The builder's anchors, then the stored ones. */
  listAnchors(): Promise<TrustAnchor[]>;
  /** Verifies and stores an `AccreditationCredential`. It is verified again at every use. */
  addAccreditation(credential: CredentialInput, options?: Abortable): Promise<Accreditation>;
  /** Rejects with `NOT_FOUND` when there is none. */
  removeAccreditation(id: string): Promise<void>;
  listAccreditations(filter?: { readonly subject?: string }): Promise<Accreditation[]>;
  /** The shortest path from an anchor to the issuer, or the reasons why there is none. */
  findPath(query: TrustQuery & Abortable): Promise<TrustPath>;
  /** Checks a chain of `DelegationCredential`s. It never rejects. */
  verifyDelegation(request: DelegationRequest & Abortable): Promise<DelegationResult>;
  /** Checks a DID's keys against their `x5c` or `x5u` chains. It rejects only when used wrongly. */
  checkX509(did: string, options?: X509CheckOptions & Abortable): Promise<X509Result>;
}

interface TrustContext {
  readonly storage: Storage;
  /** Whether another instance, or an earlier run, may have written to the storage. */
  readonly isShared: boolean;
  readonly resolver: DidResolver;
  readonly certifier: Certifier;
  /** Asked for at each use, because the services in turn hold the registry. */
  services(): CredentialServices;
}

const querySchema = v.strictObject({
  issuer: nonEmptyText,
  types: v.array(nonEmptyText),
  at: v.optional(v.union([v.date(), v.string()])),
  clockSkew: v.optional(v.pipe(v.number(), v.finite(), v.minValue(0))),
});
const filterSchema = v.strictObject({ subject: v.optional(nonEmptyText) });

/** Gives the calls that users make, and the registry that `verify` asks. */
export function createTrust(
  { anchors: fixed, trustedRoots, maxChainLength, x509 }: TrustSettings,
  { storage, isShared, resolver, certifier, services }: TrustContext,
): { trust: Trust; trustRegistry: TrustRegistry } {
  const store = new TrustStore(storage, isShared);
  const roots = readRoots(x509?.roots);
  const fixedFor = (issuer: string) => structuredClone(fixed?.filter((anchor) => anchor.issuer === issuer) ?? []);
  const graph: TrustGraph = {
    maxChainLength,
    anchorsOf: async (issuer) => [...fixedFor(issuer), ...(await store.anchors(issuer))],
    accreditationsOf: (subject, limit) => store.accreditations(subject, limit),
  };

  function checkNotFixed(issuer: string): void {
    if (fixedFor(issuer).length === 0) return;
    throw new TrustWeaveError('INVALID_INPUT', `The anchor ${quote(issuer)} is set by the builder. Change it there.`);
  }

  const trust: Trust = {
    async addAnchor(input) {
      const anchor = parseAnchor(input);
      checkNotFixed(anchor.issuer);
      await store.putAnchor(anchor);
    },
    async removeAnchor(issuer) {
      checkNotFixed(parseInput(nonEmptyText, issuer, 'The issuer'));
      if (!(await store.removeAnchor(issuer)))
        throw new TrustWeaveError('NOT_FOUND', `${quote(issuer)} is not an anchor.`);
    },
    listAnchors: async () => [...structuredClone(fixed ?? []), ...(await store.anchors())],
    async addAccreditation(credential) {
      const accreditation = await readAccreditation(credential, services());
      await store.putAccreditation(accreditation, services().clock());
      return accreditation;
    },
    async removeAccreditation(id) {
      if (await store.removeAccreditation(parseInput(nonEmptyText, id, 'The id'))) return;
      throw new TrustWeaveError('NOT_FOUND', `There is no accreditation ${quote(id)}.`);
    },
    listAccreditations: async (filter = {}) =>
      store.accreditations(parseInput(filterSchema, filter, 'The filter').subject),
    async findPath(input) {
      const { at = services().clock(), ...query } = parseInput(querySchema, input, 'The query');
      return findPath({ ...query, at: toDate(at, '"at"') }, graph, services());
    },
    verifyDelegation: (request) => verifyDelegation(request, maxChainLength, services()),
    checkX509: (did, options = {}) =>
      checkDid(did, options, {
        ...services(),
        resolver,
        roots,
        registryUrl: x509?.registryUrl,
        checkCrls: certifier.checkCrls,
      }),
  };

  const trustRegistry: TrustRegistry = {
    isInForce: async () => fixed !== undefined || trustedRoots !== undefined || store.everHadAnchor(),
    async check(query, warn, certification) {
      const byRoot = trustedRoots && certification && (await attempt(() => certification.narrow({ trustedRoots })));
      if (byRoot?.ok) return byRoot.value;
      const path = await findPath(query, graph, services(), warn);
      if (path.valid) return certification;
      if (byRoot && byRoot.error.code !== 'UNTRUSTED_ISSUER') throw byRoot.error;
      throw new TrustWeaveError(path.error.code, [path.error.message, byRoot?.error.message ?? []].flat().join(' '));
    },
  };
  return { trust, trustRegistry };
}
