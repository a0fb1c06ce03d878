import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { expect } from 'vitest';

export const CAUSE = 'the provider is gone';
export const FAULT = { code: 'INTERNAL_ERROR', message: expect.stringContaining(CAUSE) };

/** Runs `work` while a function of node:crypto, such as `ECDH.convertKey`, throws: always, or on one call. */
export async function withBroken(path: string, work, onlyCall?: number) {
  const names = path.split('.');
  const [name, owner] = [names.pop(), names.reduce((value, step) => value[step], crypto)];
  const real = owner[name];
  let [calls, hasThrown] = [0, false];
  const trap =
    (proceed) =>
    (...args) => {
      if (onlyCall !== undefined && calls++ !== onlyCall) return proceed(...args);
      hasThrown = true;
      throw new Error(CAUSE);
    };
  owner[name] = new Proxy(real, { apply: trap(Reflect.apply), construct: trap(Reflect.construct) });
  syncBuiltinESMExports();
  try {
    const result = await (async () => work())().catch((error) => error);
    return { result, hasThrown };
  } finally {
    owner[name] = real;
    syncBuiltinESMExports();
  }
}

/** What `work` gives or throws while the function is broken. */
export const whileBroken = async (path: string, work) => (await withBroken(path, work)).result;
