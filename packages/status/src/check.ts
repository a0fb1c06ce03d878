import { attempt, mapConcurrently, quote, toTrustWeaveError } from '@trustweave/core';
import type { Problem, Warning } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { checkPeriod, doubtsAbout, type StatusService, type StatusTimes } from '@trustweave/credentials/internal';
import { isSetFromLowBit, readValue } from './bits.js';
import { checkListSigner } from './list-signer.js';
import { isIssuerOf, listIdOf, type OwnList, type Slot, shownValue } from './own-list.js';
import { type Pointer, readPointers, unavailable } from './pointer.js';
import type { ProvenList } from './read-list.js';
import { RemoteLists } from './remote-lists.js';
import type { Store } from './store.js';
import { SUSPENDED } from './tables.js';

/** `openStore` gives nothing while the database cannot hold a list, so a mere verifier never loads SQL. */
export function createChecker(openStore: () => Promise<Store> | undefined): StatusService<CredentialServices>['check'] {
  const remote = new RemoteLists();
  return async ({ issuer, status }, origin, times, services) => {
    const findings = new StatusFindings();
    const own: (Slot & { pointer: Pointer })[] = [];
    const toFetch: Pointer[] = [];
    let store: Store | undefined;

    const pointers = status.flatMap((reference) => {
      try {
        return readPointers(reference);
      } catch (error) {
        findings.fail(undefined, error);
        return [];
      }
    });
    for (const pointer of pointers) {
      try {
        const cached = remote.fresh(pointer, issuer, times.now);
        // A copy that will not do for this credential must not keep a better one from being fetched.
        const signer = cached && (await attempt(() => checkListSigner(cached.signer, origin, pointer, services)));
        if (cached && signer?.ok) {
          findings.read(pointer, cached, times, signer.value);
          continue;
        }
        if (listIdOf(pointer.url)) store ??= await openStore();
        const list = await store?.find(pointer.url);
        if (list) own.push({ list: checkOwnList(list, pointer, issuer), index: pointer.index, pointer });
        else toFetch.push(pointer);
      } catch (error) {
        findings.fail(pointer, error);
      }
    }

    const states = store && own.length > 0 ? await store.states(own) : [];
    for (const [slot, { list, index, pointer }] of own.entries()) {
      const state = states[slot];
      if (state === undefined) findings.fail(pointer, unavailable(`Its entry ${index} was never given out`));
      else if (list.format === 'mdoc' && state === SUSPENDED) findings.judge(pointer, state);
      else findings.judge(pointer, shownValue(list, state));
    }
    if (toFetch.length === 0) return findings;
    await mapConcurrently(toFetch, async (pointer) => {
      try {
        const list = await remote.fetch(pointer, issuer, origin.format, services);
        const ofSigner = await checkListSigner(list.signer, origin, pointer, services);
        findings.read(pointer, list, { ...times, now: services.clock() }, ofSigner);
      } catch (error) {
        findings.fail(pointer, error);
      }
    });
    return findings;
  };
}

function checkOwnList(list: OwnList, { kind, purpose, bits = 1 }: Pointer, issuer: string): OwnList {
  if (!isIssuerOf(list, issuer)) throw unavailable(`It is from ${quote(list.issuer)}, not the credential's issuer`);
  if (list.purpose !== purpose || (kind !== 'BitstringStatusList' && kind !== 'token') || bits !== 1)
    throw unavailable('It is of another kind or purpose than the entry says');
  return list;
}

function valueIn(
  list: ProvenList,
  { purpose, index, identifier, bits }: Pointer,
  { now, skewMs }: StatusTimes,
): number {
  checkPeriod('It', list, { at: now, now, skewMs });
  if (!list.purposes.includes(purpose)) throw unavailable(`It is not for ${purpose}`);
  if (list.identifiers && identifier) return Number(list.identifiers.has(identifier));
  if (bits && list.bits && bits !== list.bits) throw unavailable('Its "statusSize" differs from that of the entry');
  const value = readValue(list.kind, list.bytes, index, bits ?? list.bits ?? 1);
  if (value === undefined) throw unavailable(`It is too short to have the entry ${index}`);
  if (value !== 0 || !isSetFromLowBit(list.kind, list.bytes, index)) return value;
  if (list.kind === 'RevocationList2021') return 1;
  throw unavailable(
    `It revokes the entry ${index} if its issuer counts from the low bit of a byte, as older software does`,
  );
}

const nameOf = ({ url }: Pointer) => `The status list ${quote(url.split('?')[0])}`;

const TOKEN_MEANINGS: Readonly<Record<number, string>> = { 1: 'revocation', 2: 'suspension' };

class StatusFindings {
  readonly errors: Problem[] = [];
  readonly warnings: Warning[] = [];
  readonly loaded = new Map<string, Uint8Array>();

  read(pointer: Pointer, list: ProvenList, times: StatusTimes, ofSigner: readonly Warning[]): void {
    this.judge(pointer, valueIn(list, pointer, times));
    this.warnings.push(...doubtsAbout(nameOf(pointer), list.warnings));
    for (const { code, message } of ofSigner) this.warnings.push({ code, message: `${nameOf(pointer)}: ${message}` });
    this.loaded.set(pointer.url, list.body);
  }

  judge({ purpose, messages }: Pointer, value: number): void {
    const text = messages?.find(({ status }) => /^0x[0-9a-f]+$/i.test(status) && Number(status) === value)?.message;
    const described = `The issuer gives the status ${value}${text === undefined ? '' : `, ${quote(text)}`}`;
    const meaning = purpose === 'token' ? TOKEN_MEANINGS[value] : purpose;
    if (value === 0) {
      if (text !== undefined) this.warnings.push({ code: 'STATUS_MESSAGE', message: `${described}.` });
    } else if (meaning === 'revocation') {
      this.errors.unshift({ code: 'REVOKED', message: 'The credential has been revoked.' });
    } else if (meaning === 'suspension') {
      this.errors.push({ code: 'SUSPENDED', message: 'The credential is suspended.' });
    } else if (meaning === 'refresh') {
      this.warnings.push({ code: 'STATUS_MESSAGE', message: 'The issuer has a newer version of the credential.' });
    } else {
      this.errors.push(unavailable(`${described}, whose meaning is its own`));
    }
  }

  /** A fault of the list says nothing about the credential, so no code that would condemn it gets through. */
  fail(pointer: Pointer | undefined, cause: unknown): void {
    const { code, message } = toTrustWeaveError(cause);
    this.errors.push({
      code: code === 'LIMIT_EXCEEDED' ? code : 'STATUS_UNAVAILABLE',
      message: pointer ? `${nameOf(pointer)} cannot be used. ${message}` : message,
    });
  }
}
