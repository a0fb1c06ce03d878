export { createSqlJobStorage } from './job-storage.js';
export { createJobs, type Jobs } from './jobs.js';
export { createLocalRegistrar } from './local-registrar.js';
export type { Operation } from './registrar.js';
