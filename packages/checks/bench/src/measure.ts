import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { GCProfiler, getHeapStatistics } from 'node:v8';

/** Gets each index below the count exactly once, and throws if its result is wrong. */
export type Operation = (index: number) => unknown;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

/** Median microseconds of each operation. They take turns, so that all meet the same noise. The first third warms up. */
export async function interleave<const Operations extends readonly Operation[]>(
  operations: Operations,
  count: number,
  turn = 25,
): Promise<{ -readonly [Index in keyof Operations]: number }> {
  const runs = operations.map((operation) => ({ operation, times: [] as number[] }));
  for (let first = 0; first < count; first += turn) {
    for (const { operation, times } of runs) {
      for (let index = first; index < Math.min(first + turn, count); index++) {
        const start = performance.now();
        await operation(index);
        times.push((performance.now() - start) * 1000);
      }
    }
  }
  return runs.map(({ times }) => median(times.slice(Math.floor(count / 3)))) as { [Index in keyof Operations]: number };
}

/** Bytes of heap that one operation allocates, collected or not. */
export async function allocation(operation: Operation, count: number): Promise<number> {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  for (let index = 0; index < count; index++) await operation(index);
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return bytes / count;
}

/** Runs a file of `children` in a new process and gives what it prints. */
export async function runChild(name: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, [childPath(name), ...args])).stdout.trim();
}

export function childPath(name: string): string {
  return fileURLToPath(new URL(`./children/${name}.js`, import.meta.url));
}
