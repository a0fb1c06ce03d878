import { createSqlJobStorage } from '@trustweave/registrar/internal';
import { expect, it } from 'vitest';
import { AWKWARD, type NewUrl, openStorage, times } from './instances.js';

export function registrarJobTests(newUrl: NewUrl) {
  it('registrar jobs come back whole on another connection, and a finished one wins any race', async () => {
    const url = await newUrl();
    const [one, other] = [url, url].map((each) => createSqlJobStorage(openStorage(each)));
    const job = (id, state) => ({ id, updatedAt: 2 ** 41, registration: { didState: { state, reason: AWKWARD } } });
    await times(6, (at) => (at % 2 ? one : other).store(job(AWKWARD, at === 3 ? 'finished' : 'wait')));
    await one.store(job('open', 'wait'));
    expect(await other.get(AWKWARD)).toEqual(job(AWKWARD, 'finished'));
    expect([await other.count(), await other.cleanUp(new Date(2 ** 42)), await other.remove('open')]).toEqual([
      2,
      1,
      true,
    ]);
  });
}
