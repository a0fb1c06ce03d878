export { exportBackup, importBackup } from './backup.js';
export { databaseWallets } from './provider.js';
