import type { KeyChoice } from '../create-did.js';
import type { DidMethodProvider } from '../method.js';
import { defaultsSchema, type PeerOptions } from './options.js';

export const didPeer: DidMethodProvider<'peer', PeerOptions & KeyChoice> = {
  kind: 'did',
  name: 'peer',
  options: defaultsSchema,
  create: async (defaults, context) => (await import('./method.js')).createPeerMethod(defaults, context),
};
