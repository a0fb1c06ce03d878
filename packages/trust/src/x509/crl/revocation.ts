// RFC 5280, section 6.3, without delta and indirect CRLs.
import type { X509Certificate } from 'node:crypto';
import { attempt, type Environment, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Certificate } from 'pkijs';
import { readChain, splitPem } from '../certificates.js';
import { extensionOf, nameOf } from '../names.js';
import { isIssuedBy, parse, refuse, type ValidPath, validatePath } from '../validate-chain.js';
import type { CrlEntry } from './entries.js';
import { FetchedCrls } from './fetched-crls.js';
import { type Crl, readCrl, splitCrls } from './read-crl.js';
import { type CrlPlaces, coverage, readPlaces } from './scope.js';

const MAX_URLS = 3;
const SKEW_MS = 60_000;
const CRL_SIGN = 0x02;
/** RFC 3161, section 4: unspecified, affiliationChanged, superseded and cessationOfOperation. */
const KEY_STAYED_SAFE: readonly unknown[] = [0, 3, 4, 5];

/** A certificate of a path, with what need be worked out only once. */
interface Subject {
  readonly name: string;
  readonly fields: Certificate;
  readonly places: CrlPlaces;
  /** Its issuer, and so on up to the root. */
  readonly above: readonly X509Certificate[];
  readonly issuerId: string;
  readonly issuerSignsCrls: boolean;
  /** Those of its issuer's name that were handed in. */
  readonly held: readonly Crl[];
  readonly seen: WeakMap<Crl, { isIssuers: boolean; covers: ReturnType<typeof coverage> }>;
  /** Kept, since a search takes as long as the CRL is. */
  readonly entries: WeakMap<Crl, CrlEntry | undefined>;
}

function maySignCrls(certificate: Certificate): boolean {
  const usage = extensionOf(certificate, '2.5.29.15');
  return !usage || (usage.parsedValue.valueBlock.valueHexView?.[0] & CRL_SIGN) !== 0;
}

export class Revocation {
  readonly #held: readonly Crl[];
  readonly #signers: readonly { certificate: X509Certificate; fields: Certificate }[];
  readonly #checksAll: boolean;
  readonly #clock: Environment['clock'];
  readonly #fetched: FetchedCrls;
  readonly #subjects = new WeakMap<ValidPath, readonly Subject[]>();

  constructor(
    held: readonly (string | Buffer)[],
    checksAll: boolean,
    environment: Pick<Environment, 'clock' | 'http'>,
  ) {
    try {
      this.#held = held.flatMap(splitCrls).map(readCrl);
      const signers = held.flatMap((one) => splitPem(one.toString('latin1'))).map((one) => readChain([one])[0]);
      this.#signers = signers.map((certificate) => ({ certificate, fields: parse(certificate) }));
    } catch (cause) {
      // A fault of the set-up says nothing about a credential.
      throw new TrustWeaveError('STATUS_UNAVAILABLE', `"crls" cannot be used. ${toTrustWeaveError(cause).message}`);
    }
    this.#checksAll = checksAll;
    this.#clock = environment.clock;
    this.#fetched = new FetchedCrls(environment);
  }

  /** From the root down, so that no URL is fetched on the word of a revoked authority. */
  async check(path: ValidPath, time: Date): Promise<void> {
    const subjects = this.#subjects.get(path) ?? this.#subjectsOf(path);
    this.#subjects.set(path, subjects);
    for (const subject of subjects) await this.#checkOne(subject, time, path.use);
  }

  #subjectsOf({ certificates, fields }: ValidPath): Subject[] {
    const subjects = fields.slice(0, -1).map((own, index): Subject => {
      const name = nameOf(certificates[index] as X509Certificate);
      const above = certificates.slice(index + 1);
      try {
        return {
          name,
          fields: own,
          places: readPlaces(own),
          above,
          issuerId: above.map(({ fingerprint256 }) => fingerprint256).join(),
          issuerSignsCrls: maySignCrls(fields[index + 1] as Certificate),
          held: this.#held.filter(({ issuer }) => issuer.isEqual(own.issuer)),
          seen: new WeakMap(),
          entries: new WeakMap(),
        };
      } catch (cause) {
        throw toTrustWeaveError(cause, 'STATUS_UNAVAILABLE', `The CRL distribution points of ${name} cannot be read`);
      }
    });
    return subjects.reverse();
  }

  async #checkOne(subject: Subject, time: Date, use: ValidPath['use']): Promise<void> {
    const { name, places, held } = subject;
    if (!this.#checksAll && !places.isNamed && held.length === 0) return;
    const now = this.#clock();
    const reasons: string[] = [];
    const usable: Crl[] = [];
    const faultOf = (crl: Crl) => this.#signatureFault(crl, subject, time, use);
    async function consider(crl: Crl): Promise<void> {
      const fault = (await faultOf(crl)) ?? (look(crl, subject).covers ? undefined : 'is for other certificates');
      if (fault) reasons.push(`A CRL ${fault}.`);
      else usable.push(crl);
    }
    const hasCurrent = () => usable.some((crl) => !gapIn(crl, subject, now));

    for (const crl of held) await consider(crl);
    for (const url of places.urls.slice(0, MAX_URLS)) {
      if (hasCurrent()) break;
      // Kept apart by use, or the check of a CRL's own key could wait for the very fetch that it is part of.
      const { crl, failure } = await this.#fetched.get(url, `${use} ${subject.issuerId}`, faultOf);
      if (failure) reasons.push(failure);
      if (crl) await consider(crl);
    }

    // The newest that tells decides, since a hold may have been lifted. Of two as new, the one that lists it.
    const isListed = (crl: Crl) => Number(entryIn(crl, subject) !== undefined);
    for (const crl of usable.sort((a, b) => +b.thisUpdate - +a.thisUpdate || isListed(b) - isListed(a))) {
      const entry = entryIn(crl, subject);
      if (entry && !isSpared(entry, time, use)) throw refuse(`${name} has been revoked`);
      const gap = gapIn(crl, subject, time);
      if (!gap) return;
      reasons.push(`A CRL ${gap}.`);
    }
    const why = reasons.slice(0, 3).join(' ') || 'No CRL of its issuer is at hand. Give one in "crls".';
    throw new TrustWeaveError('STATUS_UNAVAILABLE', `It cannot be told whether ${name} is revoked. ${why}`);
  }

  async #signatureFault(crl: Crl, subject: Subject, time: Date, use: ValidPath['use']): Promise<string | undefined> {
    if (crl.fault) return crl.fault;
    if (+crl.thisUpdate > +this.#clock() + SKEW_MS) return 'is dated in the future';
    if (look(crl, subject).isIssuers) return undefined;
    // A key for CRLs alone cannot vouch for itself or for another such key.
    if (use !== 'crl' && (await this.#isSignedForIssuer(crl, subject, time))) return undefined;
    return "is not signed by a key that may sign the CRLs of the certificate's issuer";
  }

  /** By another key of the same name, which an authority of the same path has certified and not revoked. */
  async #isSignedForIssuer(crl: Crl, { fields: own, above }: Subject, time: Date): Promise<boolean> {
    if (!crl.issuer.isEqual(own.issuer)) return false;
    for (const { certificate, fields } of this.#signers) {
      if (!fields.subject.isEqual(crl.issuer)) continue;
      const index = above.findIndex((authority) => isIssuedBy(certificate, authority));
      if (index < 0 || !crl.isSignedBy(certificate.publicKey)) continue;
      const path = await attempt(() => validatePath([certificate, ...above.slice(index)], time, 'crl')).getOrNull();
      if (path && maySignCrls(fields) && (await attempt(() => this.check(path, time))).ok) return true;
    }
    return false;
  }
}

function look(crl: Crl, { seen, fields, above: [issuer], issuerSignsCrls, places }: Subject) {
  const found = seen.get(crl) ?? {
    isIssuers: issuerSignsCrls && crl.issuer.isEqual(fields.issuer) && !!issuer && crl.isSignedBy(issuer.publicKey),
    covers: coverage(crl.scope, places),
  };
  seen.set(crl, found);
  return found;
}

function entryIn(crl: Crl, { entries, fields }: Subject): CrlEntry | undefined {
  if (!entries.has(crl)) entries.set(crl, crl.entryFor(fields.serialNumber.valueBlock.valueHexView));
  return entries.get(crl);
}

/** Why a CRL that does not list the certificate fails to show that it was good at that time. */
function gapIn(crl: Crl, subject: Subject, time: Date): string | undefined {
  if (look(crl, subject).covers !== 'all') return 'covers only some reasons';
  if (!crl.nextUpdate) return 'has no next update';
  if (!(time <= crl.nextUpdate)) return 'is past its next update';
  // An authority drops expired certificates from its list.
  return crl.thisUpdate <= subject.fields.notAfter.value ? undefined : 'was made after the certificate expired';
}

/** A stolen key can sign any date, so only a timestamp from before an orderly retirement still counts. */
function isSpared({ since, reason }: CrlEntry, time: Date, use: ValidPath['use']): boolean {
  return use === 'timestamp' && time < since && KEY_STAYED_SAFE.includes(reason);
}
