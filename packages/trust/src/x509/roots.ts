// Which roots may vouch for what: the builder's, those of its sources, and those that a policy names.
import type { X509Certificate } from 'node:crypto';
import { parseInput, quote, TrustWeaveError, toTrustWeaveError, withTimeout } from '@trustweave/core';
import type { RootPolicy } from '@trustweave/credentials';
import { LRUCache } from 'lru-cache';
import { type TrustSettings, trustedRootsSchema } from '../options.js';
import { readRoots } from './certificates.js';
import type { CrlCheck } from './crl/options.js';
import {
  ROOT_PURPOSES,
  type RootPurpose,
  type RootSource,
  type RootSourceContext,
  type TrustedRoot,
} from './root-source.js';

export interface Root {
  readonly certificate: X509Certificate;
  readonly fingerprint: string;
  readonly purposes: readonly RootPurpose[];
  readonly types?: readonly string[] | undefined;
}

export interface RootSet {
  readonly roots: readonly Root[];
  /** Why it may lack some. */
  readonly fault?: TrustWeaveError | undefined;
}

/** A set of roots, and the types that it is held to beside those of each root. */
export interface RootChoice {
  load(): RootSet | Promise<RootSet>;
  readonly types?: readonly string[] | undefined;
}

/** The built-in lists check their signers against CRLs as the instance checks any other. */
export interface ListContext extends RootSourceContext {
  readonly checkCrls?: CrlCheck;
}

const MAX_ROOTS = 10_000;
const SOURCE_TIMEOUT_MS = 60_000;

const isPem = (text: string) => text.includes('-----BEGIN');

function toRoots({ certificate, purposes = ['credential'], types }: TrustedRoot, option: string): Root[] {
  return readRoots([certificate], option).map((one) => ({
    certificate: one,
    fingerprint: one.fingerprint256,
    purposes,
    types,
  }));
}

function fixed(entries: readonly TrustedRoot[], option: string): RootChoice {
  const set = { roots: entries.flatMap((entry) => toRoots(entry, option)) };
  return { load: () => set };
}

function changing(source: RootSource, context: RootSourceContext): RootChoice {
  const what = `The trust list ${quote(context.name)}`;
  // No code that would condemn a credential gets through: a fault of the list says nothing about one.
  const toFault = (cause: unknown) =>
    new TrustWeaveError('TRUST_LIST_UNAVAILABLE', `${what} cannot be used. ${toTrustWeaveError(cause).message}`, {
      cause,
    });
  let last: { given: readonly TrustedRoot[]; set: RootSet } | undefined;

  function read(given: readonly TrustedRoot[]): RootSet {
    if (given?.length > MAX_ROOTS) throw new TrustWeaveError('LIMIT_EXCEEDED', `It has over ${MAX_ROOTS} roots.`);
    let fault: TrustWeaveError | undefined;
    const roots = parseInput(trustedRootsSchema, given, 'Its roots').flatMap((entry) => {
      try {
        return toRoots(entry, 'certificate');
      } catch (cause) {
        fault = toFault(cause);
        return [];
      }
    });
    return { roots, fault };
  }

  return {
    async load() {
      try {
        const given = await withTimeout(source.roots(context), SOURCE_TIMEOUT_MS, 'It');
        // Entry by entry, so that a root which was taken out of the same array is gone.
        if (!last || last.given.length !== given?.length || last.given.some((entry, index) => entry !== given[index]))
          last = { set: read(given), given: [...given] };
        return last.set;
      } catch (cause) {
        return { roots: [], fault: toFault(cause) };
      }
    },
  };
}

export class Roots {
  /** All that the builder was given, with those first that cost no request. */
  readonly all: readonly RootChoice[];
  readonly #sources = new Map<string, RootChoice>();
  readonly #inline = new LRUCache<string, RootChoice>({
    max: 1000,
    maxSize: 4_000_000,
    sizeCalculation: (_, pem) => pem.length,
  });

  constructor({ x509 = {}, trustedRoots = [] }: TrustSettings, context: Omit<ListContext, 'name'>) {
    const general = (x509.roots ?? []).map((certificate) => ({ certificate, purposes: ROOT_PURPOSES }));
    const local = general.length > 0 ? [fixed(general, 'x509.roots')] : [];
    const lists: RootChoice[] = [];
    for (const [name, source] of Object.entries(x509.sources ?? {})) {
      const choice = 'roots' in source ? changing(source, { ...context, name }) : fixed(source, `x509.sources.${name}`);
      this.#sources.set(name, choice);
      ('roots' in source ? lists : local).push(choice);
    }
    const named = this.named(trustedRoots);
    const inline = trustedRoots.flatMap((policy, index) => (isPem(partsOf(policy).root) && named[index]) || []);
    this.all = [...local, ...inline, ...lists];
  }

  named(policies: readonly RootPolicy[]): RootChoice[] {
    return policies.map(partsOf).map(({ root, types }) => ({ load: this.#find(root).load, types }));
  }

  #find(root: string): RootChoice {
    const known = this.#sources.get(root) ?? this.#inline.get(root);
    if (known) return known;
    if (!isPem(root)) {
      const message = `${quote(root)} in "trustedRoots" is neither a PEM certificate nor a name in "x509.sources".`;
      throw new TrustWeaveError('INVALID_INPUT', message);
    }
    const choice = fixed([{ certificate: root }], 'trustedRoots');
    this.#inline.set(root, choice);
    return choice;
  }
}

const partsOf = (policy: RootPolicy) => (typeof policy === 'string' ? { root: policy, types: undefined } : policy);
