export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const CRED = 'https://www.w3.org/2018/credentials#';
export const SEC = 'https://w3id.org/security#';
export const STATUS = 'https://www.w3.org/ns/credentials/status#';
export const STATUS_2021 = 'https://w3id.org/vc/status-list#';

/** Whether this is a word of the data model or of a status list, which the checks read. */
export function isChecked(iri: string): boolean {
  return iri.startsWith(CRED) || iri.startsWith(STATUS) || iri.startsWith(STATUS_2021);
}
