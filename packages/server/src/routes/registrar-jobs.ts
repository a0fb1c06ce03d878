import { parseInput, TrustWeaveError } from '@trustweave/core';
import type { DidRegistrar, JobStorage } from '@trustweave/registrar';
import { createJobs, createLocalRegistrar, createSqlJobStorage, type Jobs } from '@trustweave/registrar/internal';
import { partsOf } from 'trustweave/internal';
import * as v from 'valibot';
import type { RouteRequest, Tenant } from '../route.js';

/** One value, or a function that gives each tenant its own. */
type PerTenant<Value> = Value | ((tenant: string) => Value);

export interface RegistrarRouteOptions {
  /** Such as an upstream registrar. Default: the tenant's own keys and DID methods. */
  readonly registrar?: PerTenant<DidRegistrar>;
  /** Default: the tenant's database. */
  readonly jobStorage?: PerTenant<JobStorage>;
  /** Where callers may create a did:web or did:webvh, besides the `domain` given to the builder. */
  readonly domains?: PerTenant<readonly string[]>;
  /** Lets a request with `returnSecrets` have a private key. Default: false. */
  readonly returnSecrets?: boolean;
  /** An operation that takes longer is answered with `wait`. Default: 5,000. */
  readonly answerWithinMs?: number;
  /** Default: 30. */
  readonly keepJobsDays?: number;
}

const HOUR_MS = 3_600_000;
const perTenant = (call: string) => v.optional(v.union([v.function(), v.object({ [call]: v.function() })]));
const optionsSchema = v.strictObject({
  registrar: perTenant('create'),
  jobStorage: perTenant('store'),
  domains: v.optional(v.union([v.function(), v.array(v.string())])),
  returnSecrets: v.optional(v.boolean(), false),
  answerWithinMs: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(300_000))),
  keepJobsDays: v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(36_500)), 30),
});

/** Whoever shares a registrar can change the DIDs of the others. */
export function checkNothingShared(
  { registrar, jobStorage, domains }: RegistrarRouteOptions,
  tenants: readonly Tenant[],
): void {
  if (tenants.length > 1 && [registrar, jobStorage, domains].some((given) => typeof given === 'object'))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'With several tenants, `registrar`, `jobStorage` and `domains` must be functions of the tenant.',
    );
}

/** Gives the jobs of a request's tenant, and clears out its old ones at most once an hour. */
export function tenantJobs(
  options: RegistrarRouteOptions,
): (request: RouteRequest) => { jobs: Jobs; storage: JobStorage } {
  const { returnSecrets, answerWithinMs, keepJobsDays } = parseInput(optionsSchema, options, 'The registrar routes');
  const desks = new WeakMap<Tenant, { jobs: Jobs; storage: JobStorage; cleanedAt: number }>();

  function open({ tenant: { name, tw, parts }, server }: RouteRequest) {
    const own = <Value extends object>(given: PerTenant<Value> | undefined): Value | undefined =>
      typeof given === 'function' ? given(name) : given;
    const storage = own(options.jobStorage) ?? createSqlJobStorage(parts.storage);
    const { resolver, defaults } = partsOf(tw).dids;
    const ownDomains = [...resolver.methods.values()].flatMap(({ domain }) => domain ?? []);
    const domains = [...ownDomains, ...(own(options.domains) ?? [])];
    const registrar =
      own(options.registrar) ?? createLocalRegistrar(tw, { returnSecrets, domains, algorithm: defaults.algorithm });
    const { clock } = parts.environment;
    const jobs = createJobs({ registrar, storage, returnSecrets, answerWithinMs, clock, waitUntil: server.waitUntil });
    return { jobs, storage, cleanedAt: 0 };
  }

  return (request) => {
    const { tenant } = request;
    const desk = desks.get(tenant) ?? open(request);
    desks.set(tenant, desk);
    const now = tenant.parts.environment.clock().getTime();
    if (now - desk.cleanedAt > HOUR_MS) {
      desk.cleanedAt = now;
      request.server.waitUntil(
        desk.storage
          .cleanUp(new Date(now - keepJobsDays * 24 * HOUR_MS))
          .catch((err: unknown) => tenant.parts.logger?.warn({ err }, 'Old registrar jobs were not removed')),
      );
    }
    return desk;
  };
}
