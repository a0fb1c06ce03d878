// ETSI TS 119 612, section 5. Only a service's present state is read: its history and pointers to other lists are not.
import { parseDateTime, quote, TrustWeaveError } from '@trustweave/core';
import type { TrustListContent, TrustListEntry } from '@trustweave/trust';
import { all, one, unreadable, type XmlElement } from './xml.js';

const NAMESPACE = 'http://uri.etsi.org/02231/v2#';
const VERSIONS = ['5', '6'];

const textOf = (parent: XmlElement, ...path: string[]) => one(parent, ...path).text.trim();
const timeOf = (parent: XmlElement, ...path: string[]) => parseDateTime(textOf(parent, ...path), `"${path[0]}"`);

export function readContent(list: XmlElement): TrustListContent {
  if (list.namespace !== NAMESPACE || list.name !== 'TrustServiceStatusList')
    throw unreadable(`must be a TrustServiceStatusList in the namespace ${NAMESPACE}`);
  const scheme = one(list, 'SchemeInformation');
  const version = textOf(scheme, 'TSLVersionIdentifier');
  if (!VERSIONS.includes(version)) throw unreadable(`has the unknown version ${quote(version)}`);
  const sequenceNumber = textOf(scheme, 'TSLSequenceNumber');
  if (!/^\d{1,15}$/.test(sequenceNumber)) throw unreadable(`has the sequence number ${quote(sequenceNumber)}`);
  if (all(scheme, 'NextUpdate', 'dateTime').length === 0)
    throw new TrustWeaveError('EXPIRED', 'The trusted list is closed: it names no next update.');

  const ofScheme = criticalExtensions(scheme, 'SchemeExtensions');
  return {
    sequenceNumber: Number(sequenceNumber),
    issuedAt: timeOf(scheme, 'ListIssueDateTime'),
    nextUpdate: timeOf(scheme, 'NextUpdate', 'dateTime'),
    entries: all(list, 'TrustServiceProviderList', 'TrustServiceProvider').flatMap((provider) => {
      const inherited = [...ofScheme, ...criticalExtensions(provider, 'TSPInformation', 'TSPInformationExtensions')];
      const services = all(provider, 'TSPServices', 'TSPService', 'ServiceInformation');
      return services.flatMap((service) => entriesOf(service, inherited));
    }),
  };
}

function entriesOf(service: XmlElement, inherited: readonly string[]): TrustListEntry[] {
  const shared = {
    serviceType: textOf(service, 'ServiceTypeIdentifier'),
    status: textOf(service, 'ServiceStatus'),
    statusSince: timeOf(service, 'StatusStartingTime'),
    criticalExtensions: [...inherited, ...criticalExtensions(service, 'ServiceInformationExtensions')],
  };
  const certificates = all(service, 'ServiceDigitalIdentity', 'DigitalId', 'X509Certificate');
  return certificates.map(({ text }) => ({ ...shared, certificate: text }));
}

/** Each goes by its element's name. Additional service information goes by its URI, which is what limits a service. */
function criticalExtensions(parent: XmlElement, ...path: string[]): string[] {
  return all(parent, ...path, 'Extension')
    .filter(({ attributes }) => !['false', '0'].includes(attributes.Critical?.value.trim() ?? 'false'))
    .flatMap((extension) => (extension.children.length > 0 ? extension.children : extension))
    .map((element) => (element.name === 'AdditionalServiceInformation' ? textOf(element, 'URI') : element.name));
}
