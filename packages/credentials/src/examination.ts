import type { OpenedCredential } from './engine.js';
import type { RelatedResources } from './related-resources.js';
import type { Report } from './report.js';
import type { CredentialServices } from './services.js';
import type { Policy } from './verify-options.js';

/** A credential whose issuer's proof has passed, on its way through the remaining checks. */
export interface Examination {
  readonly opened: OpenedCredential;
  readonly policy: Policy;
  readonly services: CredentialServices;
  readonly report: Report;
  readonly related: RelatedResources;
}
