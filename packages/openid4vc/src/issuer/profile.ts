// What HAIP 1.0, sections 4 and 6, asks of an issuer.
import { quote, TrustWeaveError } from '@trustweave/core';
import { readIssuerChain } from '@trustweave/credentials/internal';
import { isSelfSigned } from '../certified-jwt.js';
import type { Flows, OpenId4VcServices } from '../flows/flows.js';
import type { Settings } from '../options.js';
import { formatOf, type Template } from './template.js';

export const needsDpop = ({ settings }: Flows): boolean =>
  settings.profile !== undefined || settings.issuer?.requireDpop === true;

const hasSelfSigned = (pem: string) => readIssuerChain(pem).certificates.some(isSelfSigned);

/** At start-up. Refuses what contradicts the profile, and warns of what a full issuer still lacks. */
export function checkIssuerSettings({ baseUrl, profile, issuer }: Settings, services: OpenId4VcServices): void {
  if (!issuer) return;
  const { walletAttestation, keyAttestation, metadataCertificates, authorizationServer } = issuer;
  for (const policy of [walletAttestation, keyAttestation]) services.checkRoots(policy?.trustedRoots ?? []);
  const isMetadataSelfSigned = metadataCertificates !== undefined && hasSelfSigned(metadataCertificates);
  if (!profile) return;

  const faults = [
    !baseUrl && '"baseUrl" is missing',
    issuer.requireDpop === false && '"issuer.requireDpop" cannot be false',
    walletAttestation?.required === false && '"issuer.walletAttestation.required" cannot be false',
    isMetadataSelfSigned && '"issuer.metadataCertificates" cannot be self-signed',
  ].filter(Boolean);
  if (faults.length > 0)
    throw new TrustWeaveError('INVALID_INPUT', `openid4vc does not fit the profile "haip": ${faults.join('; ')}.`);
  const missing = Object.entries({ authorizationServer, walletAttestation }).flatMap(([name, given]) =>
    given ? [] : `issuer.${name}`,
  );
  if (missing.length > 0)
    services.logger?.warn({ missing }, `trustweave openid4vc: a full HAIP issuer also needs ${missing.join(' and ')}`);
}

export function profileFaultOf({ settings }: Flows, template: Template): string | undefined {
  if (!settings.profile) return undefined;
  if (formatOf(template).startsWith('vc-')) return 'the format sd-jwt-vc or mdoc, and "certificates"';
  if (!template.certificates) return '"certificates"';
  return hasSelfSigned(template.certificates) ? '"certificates" that are not self-signed' : undefined;
}

export function checkTemplateFitsProfile(flows: Flows, template: Template): void {
  const fault = profileFaultOf(flows, template);
  if (fault)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `Under the profile "haip", the template ${quote(template.id)} needs ${fault}.`,
    );
}
