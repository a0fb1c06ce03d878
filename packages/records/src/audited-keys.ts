import type { KeyInfo, KeyStore } from '@trustweave/kms';
import type { Change } from './chain.js';

/** For a store whose keys are not in the database, and so cannot be audited in a transaction of their own. */
export function withAuditedKeys(store: KeyStore, note: (change: Change) => Promise<void>): KeyStore {
  const noted = async (key: KeyInfo) => {
    await note({ action: 'key.created', target: key.id, details: { algorithm: key.algorithm } });
    return key;
  };
  const audited: Partial<KeyStore> = {
    generate: (algorithm) => store.generate(algorithm).then(noted),
    import: store.import && (async (key) => noted(await (store as Required<KeyStore>).import(key))),
    delete: (id) => store.delete(id).then(() => note({ action: 'key.deleted', target: id })),
  };
  return new Proxy(audited as KeyStore, {
    get(_, name: keyof KeyStore) {
      const member = audited[name] ?? store[name];
      return typeof member === 'function' ? member.bind(store) : member;
    },
  });
}
