export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const CRED = 'https://www.w3.org/2018/credentials#';
export const SEC = 'https://w3id.org/security#';

// Written out, because a joined string is flattened and hashed anew at each use.
export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
export const RDF_NIL = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#nil';
export const RDF_JSON = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON';
export const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';
export const XSD_BOOLEAN = 'http://www.w3.org/2001/XMLSchema#boolean';
export const XSD_INTEGER = 'http://www.w3.org/2001/XMLSchema#integer';
export const XSD_DOUBLE = 'http://www.w3.org/2001/XMLSchema#double';
export const CREDENTIAL = 'https://www.w3.org/2018/credentials#VerifiableCredential';
export const ISSUER = 'https://www.w3.org/2018/credentials#issuer';
export const SUBJECT = 'https://www.w3.org/2018/credentials#credentialSubject';
export const ISSUANCE_DATE = 'https://www.w3.org/2018/credentials#issuanceDate';
export const EXPIRATION_DATE = 'https://www.w3.org/2018/credentials#expirationDate';
export const OLDER_DATES: readonly string[] = ['issuanceDate', 'expirationDate'];

const CHECKED =
  /^https:\/\/(www\.w3\.org\/(2018\/credentials|ns\/credentials\/status)|w3id\.org\/vc(\/status-list|-revocation-list-2020))#/;

/** Whether this is a word of the data model or of a status list, which the checks read. */
export const isChecked = (iri: string): boolean => CHECKED.test(iri);
