export type { BackupRequest, BackupSummary } from './backup.js';
export type { WalletPresentRequest } from './present.js';
export { type QueryCriteria, WalletQuery } from './query.js';
export type {
  Collection,
  StoredCredential,
  Wallet,
  WalletContext,
  WalletEntry,
  WalletPage,
  WalletProvider,
  WalletStatistics,
  WalletStore,
} from './wallet.js';
