export type { Job, JobStorage } from './job-storage.js';
export type {
  CreateRequest,
  DeactivateRequest,
  DidRegistrar,
  DidState,
  Registration,
  UpdateRequest,
  WaitOptions,
} from './registrar.js';
export { createUniversalRegistrar, type UniversalRegistrarOptions } from './universal-registrar.js';
