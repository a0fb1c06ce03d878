import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Joins calls with one key that arrive together, so that they share one transaction and one sync to disk. A group
 * closes when it is full or a turn of the event loop brings nobody. Its calls succeed or fail together.
 */
export function groupCommit<In, Out>(
  commit: (key: string, items: readonly In[]) => Promise<Out[]>,
  maxGroup = 32,
): (key: string, item: In) => Promise<Out> {
  const open = new Map<string, { items: In[]; results: Promise<Out[]> }>();

  async function gather(key: string, items: In[]): Promise<Out[]> {
    let seen: number;
    do {
      seen = items.length;
      await nextTurn();
    } while (items.length > seen);
    if (open.get(key)?.items === items) open.delete(key);
    return commit(key, items);
  }

  return async (key, item) => {
    let group = open.get(key);
    if (group) group.items.push(item);
    else {
      const items = [item];
      group = { items, results: gather(key, items) };
      open.set(key, group);
    }
    const index = group.items.length - 1;
    if (group.items.length === maxGroup) open.delete(key);
    return (await group.results)[index] as Out;
  };
}
