import type { ContractEvent } from '@trustweave/contracts';
import type { Credential } from '@trustweave/credentials';

interface CredentialEvent {
  readonly credentialId: string | undefined;
  readonly issuer: string;
}

/** What `on` announces, by name. An event holds identifiers, and never a claim or the subject. */
export interface TrustWeaveEvents {
  issued: CredentialEvent & { readonly format: string };
  revoked: CredentialEvent;
  suspended: CredentialEvent;
  reinstated: CredentialEvent;
  didCreated: { readonly did: string };
  didUpdated: { readonly did: string };
  didDeactivated: { readonly did: string };
  keyRotated: { readonly did: string; readonly keyId: string; readonly previousKeyId: string };
  keyRetired: { readonly did: string; readonly keyId: string };
  contractChanged: ContractEvent;
}

export const EVENT_NAMES: readonly (keyof TrustWeaveEvents)[] = [
  'issued',
  'revoked',
  'suspended',
  'reinstated',
  'didCreated',
  'didUpdated',
  'didDeactivated',
  'keyRotated',
  'keyRetired',
  'contractChanged',
];

export function describeIssued({ id, issuer, format }: Credential): TrustWeaveEvents['issued'] {
  return { credentialId: id, issuer, format };
}
