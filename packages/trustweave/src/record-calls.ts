import { type Abortable, type ResultPromise, TrustWeaveError } from '@trustweave/core';
import type { CredentialInput } from '@trustweave/credentials';
import type {
  Attribution,
  AuditCheck,
  AuditEntry,
  AuditQuery,
  DayCount,
  Erasure,
  IssuedCredential,
  IssuedQuery,
  Pruned,
  RecordPage,
  RevokedMatches,
} from '@trustweave/records';
import type { PageRequest, Records } from '@trustweave/records/internal';
import type { Parts } from './assemble.js';
import type { Call } from './call.js';

/** The register of what was issued. Build with `.issued()`. */
export interface Issued {
  /**
   * @example
   * const { items, nextCursor } = await tw.issued.list({ claim: { email }, status: 'active' }).getOrThrow();
   */
  list(query?: IssuedQuery & PageRequest & Abortable): ResultPromise<RecordPage<IssuedCredential>>;
  count(query?: IssuedQuery & Abortable): ResultPromise<number>;
  /** The days on which something was issued or revoked, the oldest first. */
  countByDay(query?: Pick<IssuedQuery, 'from' | 'until' | 'issuer'> & Abortable): ResultPromise<DayCount[]>;
  /** Revokes all that matches, if that is `count` credentials. It rejects on failure, and can be repeated. */
  revoke(query: IssuedQuery, options: { readonly count: number } & Attribution & Abortable): Promise<RevokedMatches>;
  /** Records a credential that was issued before the register. False if it is there already. It rejects on failure. */
  add(credential: CredentialInput, options?: Pick<IssuedQuery, 'batch' | 'issuer'> & Abortable): Promise<boolean>;
}

/** The audit trail. Build with `.audit()`. */
export interface Audit {
  /**
   * Names who is behind every change that `work` makes on this instance. Without a trail, it only runs the work.
   *
   * @example
   * await tw.audit.as({ actor: user.name, reason: 'yearly rotation' }, () => tw.rotateKey({ did }).getOrThrow());
   */
  as<T>(attribution: Attribution, work: () => T): T;
  list(query?: AuditQuery & PageRequest & Abortable): ResultPromise<RecordPage<AuditEntry>>;
  /** Checks the whole chain. `head`, from an earlier check, also shows that nothing was cut from its end since. */
  verify(options?: { readonly head?: string | undefined } & Abortable): ResultPromise<AuditCheck>;
  /** The trail as pieces of text, the oldest entry first. Default format: `jsonl`. */
  export(query?: AuditQuery & { readonly format?: 'jsonl' | 'csv' | undefined }): ResultPromise<AsyncIterable<string>>;
}

type Code = typeof import('@trustweave/records/internal');

const loadRecordCode = (): Promise<Code> => import('@trustweave/records/internal');

function callsOf(run: Call, part: 'issued' | 'audit') {
  return <Request, T>(
    name: string,
    given: Request,
    work: (code: Code, records: Records, request: Request, parts: Parts) => Promise<T>,
  ) =>
    run(`${part}.${name}`, given, async (request, parts) => {
      if (parts.records?.[part]) return work(await loadRecordCode(), parts.records, request, parts);
      const what = part === 'issued' ? 'register of what was issued' : 'audit trail';
      throw new TrustWeaveError('UNSUPPORTED_OPERATION', `This instance keeps no ${what}. Build with .${part}().`);
    });
}

export function createIssued(run: Call): Issued {
  const call = callsOf(run, 'issued');
  return {
    list: (given) => call('list', given, (code, records, query) => code.listIssued(records, query)),
    count: (given) => call('count', given, (code, records, query) => code.countIssued(records, query)),
    countByDay: (given) => call('countByDay', given, (code, records, query) => code.countByDay(records, query)),
    revoke: (query, given) =>
      call('revoke', given, (code, records, options, { status, events }) =>
        code.revokeMatching(records, status, query, options, ({ id, issuer }) =>
          events.announce('revoked', { credentialId: id, issuer }),
        ),
      ).getOrThrow(),
    add: (credential, given) =>
      call('add', given, async (code, records, options, { status, credentials }) =>
        records.add(await code.draftOfEarlier(records, status, credential, options, credentials)),
      ).getOrThrow(),
  };
}

export function createAudit(run: Call, { records }: Parts): Audit {
  const call = callsOf(run, 'audit');
  return {
    as: (attribution, work) => (records?.audit ? records.as(attribution, work) : work()),
    list: (given) => call('list', given, (code, records, query) => code.listEntries(records, query)),
    verify: (given) => call('verify', given, (code, records, options) => code.checkTrail(records, options)),
    export: (given) => call('export', given, (code, records, query) => code.exportTrail(records, query)),
  };
}

export async function erase(
  request: unknown,
  { records, storage, sealer, credentials, loadOpenId4Vc }: Parts,
): Promise<Erasure> {
  const { code, flows } = await loadOpenId4Vc();
  return (await loadRecordCode()).erase(
    records,
    { storage, sealer, clock: credentials.clock },
    {
      identityIdOf: (key) => code.identityIdOf(flows, key),
      findTraces: (person) => code.findTraces(flows, person),
      eraseRequests: (ids) => code.eraseRequests(flows, ids),
      eraseIdentities: (ids) => code.eraseIdentities(flows, ids),
    },
    request,
  );
}

export async function prune(
  request: unknown,
  { records, storage, sealer, credentials, loadOpenId4Vc }: Parts,
): Promise<Pruned> {
  const endExpired = () => loadOpenId4Vc().then(({ code, flows }) => code.endExpired(flows));
  return (await loadRecordCode()).prune(records, { storage, sealer, clock: credentials.clock }, endExpired, request);
}
