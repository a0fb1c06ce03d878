// https://prometheus.io/docs/instrumenting/exposition_formats/#text-based-format
const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, Number.POSITIVE_INFINITY];

interface Series {
  readonly statuses: Map<number, number>;
  readonly buckets: { readonly upTo: number; count: number }[];
  seconds: number;
}

const escaped = (label: string) => label.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');
const family = (name: string, type: string, help: string, samples: readonly string[]) =>
  [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...samples.map((sample) => name + sample), ''].join('\n');

/** The requests of one server. No label is a client's own text, so the number of series is bounded. */
export class Metrics {
  readonly #tenants = new Map<string, Map<string, Series>>();

  /** `tenant` is empty for a request that is no tenant's. */
  count(tenant: string, operation: string, status: number, seconds: number): void {
    const operations = this.#tenants.get(tenant) ?? new Map<string, Series>();
    const series = operations.get(operation) ?? {
      statuses: new Map<number, number>(),
      buckets: BUCKET_SECONDS.map((upTo) => ({ upTo, count: 0 })),
      seconds: 0,
    };
    this.#tenants.set(tenant, operations.set(operation, series));
    series.statuses.set(status, (series.statuses.get(status) ?? 0) + 1);
    series.seconds += seconds;
    for (const bucket of series.buckets) if (seconds <= bucket.upTo) bucket.count++;
  }

  /** One tenant learns nothing of another's requests. */
  textFor(tenant: string): string {
    const all = [tenant, ''].flatMap((name) =>
      [...(this.#tenants.get(name) ?? [])].map(([operation, series]) => ({
        labels: `tenant="${name}",operation="${escaped(operation)}"`,
        ...series,
      })),
    );
    const counts = all.flatMap(({ labels, statuses }) =>
      [...statuses].map(([status, count]) => `{${labels},status="${status}"} ${count}`),
    );
    const durations = all.flatMap(({ labels, buckets, seconds }) => [
      ...buckets.map(({ upTo, count }) => `_bucket{${labels},le="${Number.isFinite(upTo) ? upTo : '+Inf'}"} ${count}`),
      `_sum{${labels}} ${seconds}`,
      `_count{${labels}} ${buckets.at(-1)?.count}`,
    ]);
    return [
      family('trustweave_http_requests_total', 'counter', 'Requests that were answered.', counts),
      family('trustweave_http_request_duration_seconds', 'histogram', 'Time until the answer began.', durations),
      family('process_start_time_seconds', 'gauge', 'Since the Unix epoch.', [` ${performance.timeOrigin / 1000}`]),
      family('process_resident_memory_bytes', 'gauge', 'Resident memory.', [` ${process.memoryUsage.rss()}`]),
    ].join('');
  }
}

const ofServers = new WeakMap<object, Metrics>();

export function metricsOf(server: object): Metrics {
  const metrics = ofServers.get(server) ?? new Metrics();
  ofServers.set(server, metrics);
  return metrics;
}
