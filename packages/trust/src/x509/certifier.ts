// Finds a root that may vouch for a chain. Only what the certificates alone decide is remembered: the time, the
// sources and the CRLs are asked at each use.
import type { X509Certificate } from 'node:crypto';
import { type Environment, lazy, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import { type ChainDemands, nonconforming, subjectOfCertificate } from '@trustweave/credentials/internal';
import type { PublicJwk } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import { LRUCache } from 'lru-cache';
import type { TrustSettings } from '../options.js';
import { typesToCover } from '../scope.js';
import { type Chain, certifiedKey, readChain } from './certificates.js';
import { type CrlCheck, createCrlCheck } from './crl/options.js';
import type { ChainUse } from './purposes.js';
import type { RootPurpose } from './root-source.js';
import { type Root, type RootSet, Roots } from './roots.js';
import type { ValidPath } from './validate-chain.js';

export interface ChainQuestion extends ChainDemands {
  readonly purpose: RootPurpose;
}

export interface Vouched {
  readonly path: ValidPath;
  /** The SHA-256 fingerprint of the root. */
  readonly root: string;
  readonly warnings: readonly Warning[];
}

interface Candidate {
  readonly root: Root;
  readonly certificates: readonly X509Certificate[];
  /** For each certificate below the root whose key the same set names: the entries that do. */
  readonly ownEntries: readonly (readonly Root[])[];
  readonly validated: Partial<Record<ChainUse, ValidPath>>;
}

function haveSameKey(one: X509Certificate, other: X509Certificate): boolean {
  try {
    return one.publicKey.equals(other.publicKey);
  } catch {
    // A key that cannot be read signs nothing.
    return false;
  }
}

const validation = lazy(() => import('./validate-chain.js'));

/** A chain as it was received, with what has been worked out about it. It is not trusted for being here. */
export class KnownChain {
  readonly id: string;
  readonly certificates: Chain;
  readonly subject: string | undefined;
  #key: PublicJwk | undefined;
  #bears: ((issuer: string) => boolean) | undefined;
  #pathTo: ((root: X509Certificate) => readonly X509Certificate[] | undefined) | undefined;
  // A list that changes is a new set, so nothing outlives the root that it rests on.
  readonly #candidates = new WeakMap<RootSet, readonly Candidate[]>();

  constructor(id: string, x5c: unknown) {
    this.id = id;
    this.certificates = readChain(x5c);
    this.subject = subjectOfCertificate(this.certificates[0].raw);
  }

  get key(): PublicJwk {
    this.#key ??= certifiedKey(this.certificates[0]);
    return this.#key;
  }

  async names(issuer: string): Promise<boolean> {
    if (issuer === this.subject) return true;
    this.#bears ??= (await validation()).issuerTest(this.certificates[0]);
    return this.#bears(issuer);
  }

  /** The shortest paths first. */
  async candidates(set: RootSet): Promise<readonly Candidate[]> {
    const known = this.#candidates.get(set);
    if (known) return known;
    this.#pathTo ??= (await validation()).pathFinder(this.certificates);
    const found = set.roots.flatMap((root) => {
      const certificates = this.#pathTo?.(root.certificate);
      if (!certificates) return [];
      // By key, since anybody can respell a certificate's signature, and so change its fingerprint.
      const ownEntries = certificates
        .slice(0, -1)
        .map((one) => set.roots.filter(({ certificate }) => haveSameKey(certificate, one)));
      return { root, certificates, ownEntries: ownEntries.filter(({ length }) => length > 0), validated: {} };
    });
    this.#candidates.set(
      set,
      found.sort((a, b) => a.certificates.length - b.certificates.length),
    );
    return found;
  }
}

export class Certifier {
  readonly roots: Roots;
  readonly checkCrls: CrlCheck;
  readonly #clock: Environment['clock'];
  /** Only those that once led to a root, so that strangers cannot fill it. */
  readonly #chains = new LRUCache<string, KnownChain>({
    max: 256,
    maxSize: 2_000_000,
    sizeCalculation: (_, key) => key.length,
  });

  constructor(settings: TrustSettings, { clock, http, limits, storage }: Environment & { readonly storage: Storage }) {
    this.checkCrls = createCrlCheck(settings.x509 ?? {}, { clock, http });
    this.roots = new Roots(settings, { clock, http, limits, storage, checkCrls: this.checkCrls });
    this.#clock = clock;
  }

  read(x5c: unknown): KnownChain {
    const id = JSON.stringify(x5c ?? null);
    return this.#chains.get(id) ?? new KnownChain(id, x5c);
  }

  /** Throws `UNTRUSTED_ISSUER` only when every root that might have vouched for the chain could be asked. */
  async certify(chain: KnownChain, { purpose, at, trustedRoots, types }: ChainQuestion): Promise<Vouched> {
    const now = this.#clock();
    // The verifier's time, never one that the signer gives. A chain made since then is judged as it stands now.
    const timeFor = ({ certificates }: Candidate) =>
      at && at < now && certificates.every(({ validFrom }) => new Date(validFrom) <= at) ? at : now;
    const wanted = types && typesToCover(types);
    const covers = (scope: readonly string[] | undefined) =>
      !scope || !wanted || wanted.every((type) => scope.includes(type));
    const serves = ({ purposes }: Root) =>
      purposes.includes(purpose) || (purpose === 'status' && purposes.includes('credential'));
    const allows = (root: Root) => serves(root) && covers(root.types);
    let doubt: TrustWeaveError | undefined;
    let refusal: TrustWeaveError | undefined;
    let reason = 'it does not lead from its first certificate to a trusted root';

    for (const choice of trustedRoots ? this.roots.named(trustedRoots) : this.roots.all) {
      if (!covers(choice.types)) {
        reason = `it leads to no root that is trusted for ${quote(wanted?.join(', '))}`;
        continue;
      }
      const set = await choice.load();
      doubt ??= set.fault;
      for (const candidate of await chain.candidates(set)) {
        if (!serves(candidate.root)) reason = `its root may not vouch for the signer of a ${purpose}`;
        else if (!covers(candidate.root.types)) reason = `its root may not vouch for ${quote(wanted?.join(', '))}`;
        else if (!candidate.ownEntries.every((entries) => entries.some(allows)))
          reason = 'one of its certificates is listed itself, as withdrawn or for something else';
        else {
          try {
            const vouched = await this.#judge(
              candidate,
              purpose === 'request' ? 'request' : 'credential',
              timeFor(candidate),
              () => this.known(chain, trustedRoots),
            );
            if (!this.#chains.has(chain.id)) this.#chains.set(chain.id, chain);
            return vouched;
          } catch (cause) {
            const error = toTrustWeaveError(cause);
            if (error.code === 'UNTRUSTED_ISSUER') refusal = error;
            else doubt = error;
          }
        }
      }
    }
    throw (
      doubt ?? refusal ?? new TrustWeaveError('UNTRUSTED_ISSUER', `The certificate chain is not trusted: ${reason}.`)
    );
  }

  /** Every root, whatever it is trusted for, and those of the chain's certificates that lead to one. */
  async known(chain: KnownChain, trustedRoots: ChainDemands['trustedRoots'] = []): Promise<X509Certificate[]> {
    const sets = await Promise.all([...this.roots.named(trustedRoots), ...this.roots.all].map(({ load }) => load()));
    const candidates = await Promise.all(sets.map((set) => chain.candidates(set)));
    const known = [
      ...sets.flatMap(({ roots }) => roots.map(({ certificate }) => certificate)),
      ...candidates.flat().flatMap(({ certificates }) => certificates),
    ];
    // A list that is out of reach may hold the issuer that has revoked one of them.
    const fault = sets.find((set) => set.fault)?.fault;
    if (fault && !(await import('./issuers.js')).hasAllIssuers(chain.certificates[0], known)) throw fault;
    return known;
  }

  async #judge(
    { root, certificates, validated }: Candidate,
    use: ChainUse,
    time: Date,
    known: () => Promise<X509Certificate[]>,
  ): Promise<Vouched> {
    let path = validated[use];
    if (!path || time < path.notBefore || time > path.notAfter) {
      path = await (await validation()).validatePath(certificates, time, use);
      validated[use] = path;
    }
    const warnings = [...path.departures.map(nonconforming), ...(await this.checkCrls(path, time, known))];
    return { path, root: root.fingerprint, warnings };
  }
}
