export { exportBackup, importBackup } from './backup.js';
export { withStatusFilter } from './not-revoked.js';
export { takeFromWallet } from './present.js';
export { databaseWallets, inMemoryWallets } from './provider.js';
export { walletResealer } from './rekey.js';
