export { type DatabaseKind, type DatabaseServer, freePort, installedDatabases, startDatabase } from './databases.js';
export { keyPair } from './key-pair.js';
export { findProgram, isInstalled } from './programs.js';
