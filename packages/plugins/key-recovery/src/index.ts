export type { Account, AuthProvider } from './auth-provider.js';
export { KeyCoordinator } from './coordinator.js';
export type { CoordinatorOptions, DeviceStore, LegacyKeys } from './coordinator-options.js';
export type { CoordinatorState } from './coordinator-state.js';
export type { KeyRecord, KeyRecordChange } from './key-record.js';
export { type OidcAuthOptions, oidcAuth } from './oidc-auth.js';
export { createShareServer, type ShareServer } from './share-server.js';
export { restoreSeed, type Shares, splitSeed } from './shares.js';
