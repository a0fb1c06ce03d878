/** Throws, or gives a result or report that is not good, when its input is refused. */
export type Call = () => unknown;

export interface Limit {
  readonly name: string;
  /** The code of the refusal. */
  readonly code: string;
  /** The size that must be taken. Where that costs too much, `says` shows that the refusal is this limit's. */
  readonly at?: number;
  readonly says?: RegExp;
  /** The sizes that must be refused. `Infinity` is a body that never ends. */
  readonly past: readonly number[];
  /** Makes input of this size. Only the call that it gives is timed. */
  prepare(size: number): Call | Promise<Call>;
}

/** What became of one size. It has a code only if it was refused. */
export interface Trial {
  readonly size: number;
  readonly code?: string | undefined;
  readonly message?: string | undefined;
  readonly wallMs: number;
  readonly cpuMs: number;
  readonly peakMiB: number;
}

export const KiB = 1024;
export const MiB: number = 1024 * KiB;

export function most(size: number, ...far: number[]): Pick<Limit, 'at' | 'past'> {
  return { at: size, past: [size + 1, ...far] };
}

export function listOf<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

export function membersOf<T>(length: number, value: T): Record<string, T> {
  return Object.fromEntries(listOf(length, (index) => [`n${index}`, value]));
}
