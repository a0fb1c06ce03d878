// Which certificates a CRL speaks for: RFC 5280, sections 4.2.1.13, 5.2.5 and 6.3.3 (b) and (d).
import { type AsnType, Constructed, fromBER, Primitive } from 'asn1js';
import {
  AttributeTypeAndValue,
  BasicConstraints,
  type Certificate,
  type Extension,
  GeneralName,
  type RelativeDistinguishedNames,
} from 'pkijs';
import { extensionOf } from '../names.js';

const DIRECTORY = 4;
const URI = 6;

/** A directory name as its attributes, a URI as itself, and any other name as its bytes. */
type PointName = readonly AttributeTypeAndValue[] | { readonly uri: string } | { readonly bytes: string };

export interface CrlScope {
  readonly names: readonly PointName[] | undefined;
  readonly onlyUsers: boolean;
  readonly onlyAuthorities: boolean;
  readonly onlySomeReasons: boolean;
  readonly isIndirect: boolean;
  readonly onlyAttributes: boolean;
}

/** What a certificate says of where its revocation would be published. */
export interface CrlPlaces {
  readonly isNamed: boolean;
  readonly isAuthority: boolean;
  readonly urls: readonly string[];
  readonly points: readonly { readonly names: readonly PointName[]; readonly onlySomeReasons: boolean }[];
}

function membersOf(value: AsnType | undefined): AsnType[] {
  if (value instanceof Constructed) return value.valueBlock.value;
  throw new Error('a distribution point is malformed');
}

const contentOf = ({ extnValue }: Extension) => membersOf(fromBER(extnValue.valueBlock.valueHexView).result);
const tagged = (members: readonly AsnType[], tag: number) => members.find(({ idBlock }) => idBlock.tagNumber === tag);

function readNames(field: AsnType | undefined, issuer: RelativeDistinguishedNames): PointName[] | undefined {
  if (!field) return undefined;
  const [choice] = membersOf(field);
  const members = membersOf(choice);
  if (choice?.idBlock.tagNumber === 1)
    return [[...issuer.typesAndValues, ...members.map((schema) => new AttributeTypeAndValue({ schema }))]];
  return members.map((schema) => {
    const { type, value } = new GeneralName({ schema });
    if (type === DIRECTORY) return value.typesAndValues;
    return type === URI ? { uri: value } : { bytes: Buffer.from(schema.valueBeforeDecodeView).toString('hex') };
  });
}

export function readScope(extension: Extension | undefined, issuer: RelativeDistinguishedNames): CrlScope {
  const members = extension ? contentOf(extension) : [];
  function isSet(tag: number): boolean {
    const flag = tagged(members, tag);
    return flag !== undefined && !(flag instanceof Primitive && flag.valueBlock.valueHexView.join() === '0');
  }
  return {
    names: readNames(tagged(members, 0), issuer),
    onlyUsers: isSet(1),
    onlyAuthorities: isSet(2),
    onlySomeReasons: tagged(members, 3) !== undefined,
    isIndirect: isSet(4),
    onlyAttributes: isSet(5),
  };
}

export function readPlaces(certificate: Certificate): CrlPlaces {
  const extension = extensionOf(certificate, '2.5.29.31');
  const basic: unknown = extensionOf(certificate, '2.5.29.19')?.parsedValue;
  const points = (extension ? contentOf(extension).map(membersOf) : [])
    // Those that name another CRL issuer are for indirect CRLs.
    .filter((members) => !tagged(members, 2))
    .map((members) => ({
      names: readNames(tagged(members, 0), certificate.issuer) ?? [],
      onlySomeReasons: tagged(members, 1) !== undefined,
    }));
  const uris = points.flatMap(({ names }) => names.flatMap((name) => ('uri' in name ? name.uri : [])));
  return {
    isNamed: extension !== undefined,
    isAuthority: basic instanceof BasicConstraints && basic.cA,
    urls: uris.filter((uri) => /^https?:/i.test(uri)),
    // The issuer's own name is a distribution point of all its certificates.
    points: [...points, { names: [certificate.issuer.typesAndValues], onlySomeReasons: false }],
  };
}

function isSameName(one: PointName, other: PointName): boolean {
  if (!('length' in one && 'length' in other)) return JSON.stringify(one) === JSON.stringify(other);
  return one.length === other.length && one.every((part, index) => other[index]?.isEqual(part));
}

/** A CRL for `some` reasons can show that the certificate is revoked, but not that it is good. */
export function coverage(scope: CrlScope, { isAuthority, points }: CrlPlaces): 'all' | 'some' | undefined {
  if (scope.onlyAttributes || (isAuthority ? scope.onlyUsers : scope.onlyAuthorities)) return undefined;
  const fitting = points.filter(
    ({ names }) => !scope.names || scope.names.some((one) => names.some((other) => isSameName(one, other))),
  );
  if (fitting.length === 0) return undefined;
  return scope.onlySomeReasons || fitting.every(({ onlySomeReasons }) => onlySomeReasons) ? 'some' : 'all';
}
