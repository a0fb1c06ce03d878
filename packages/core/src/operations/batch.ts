import { setImmediate as nextTurn } from 'node:timers/promises';
import { TrustWeaveError } from '../errors.js';

/** How many items may be under way, or done and not yet taken. */
const LOOK_AHEAD = 64;
/** Work that never waits would hold the event loop, so only this many items start in one turn of it. */
const STARTS_PER_TURN = 8;

/** An async iterable gives one of results, and any other iterable a promise of an array. `work` must not reject. */
export function runBatch<In, Out>(
  items: Iterable<In> | AsyncIterable<In>,
  work: (item: In) => Promise<Out>,
): Promise<Out[]> | AsyncIterableIterator<Out> {
  return Symbol.asyncIterator in Object(items)
    ? mapInOrder(items as AsyncIterable<In>, work)
    : collect(items as Iterable<In>, work);
}

async function collect<In, Out>(items: Iterable<In>, work: (item: In) => Promise<Out>): Promise<Out[]> {
  if (typeof items === 'string' || ArrayBuffer.isView(items) || !(Symbol.iterator in Object(items)))
    throw new TrustWeaveError('INVALID_INPUT', 'A batch must be an array, an iterable or an async iterable.');
  const results: Out[] = [];
  // As entries, so that an item with a `then` is not awaited.
  for await (const result of mapInOrder([...items].entries(), ([, item]) => work(item))) results.push(result);
  return results;
}

/** Reading and giving run apart, so a result is given even while the source has nothing more to say. */
async function* mapInOrder<In, Out>(
  items: Iterable<In> | AsyncIterable<In>,
  work: (item: In) => Promise<Out>,
): AsyncIterableIterator<Out> {
  const pending: Promise<Out>[] = [];
  let isOver = false;
  let failure: { error: unknown } | undefined;
  let wakeReader: (() => void) | undefined;
  let wakeGiver: (() => void) | undefined;

  async function read(): Promise<void> {
    let starts = 0;
    try {
      for await (const item of items) {
        if (isOver) return;
        pending.push(work(item));
        wakeGiver?.();
        if (++starts % STARTS_PER_TURN === 0) await nextTurn();
        while (!isOver && pending.length >= LOOK_AHEAD) await new Promise<void>((wake) => (wakeReader = wake));
        if (isOver) return;
      }
    } catch (error) {
      failure = { error };
    } finally {
      isOver = true;
      wakeGiver?.();
    }
  }

  void read();
  try {
    while (!isOver || pending.length > 0) {
      if (pending.length === 0) await new Promise<void>((wake) => (wakeGiver = wake));
      else {
        yield await (pending[0] as Promise<Out>);
        void pending.shift();
        wakeReader?.();
      }
    }
    if (failure) throw failure.error;
  } finally {
    isOver = true;
    wakeReader?.();
    await Promise.allSettled(pending);
  }
}
