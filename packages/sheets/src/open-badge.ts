// Open Badges 3.0, appendix B.1: https://www.imsglobal.org/spec/ob/v3p0/#credential-data-models
import { isJsonObject, type JsonObject, quote, toList } from '@trustweave/core';
import { isUri, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { fault } from './fault.js';
import type { CommonRequest } from './request.js';
import type { Claims } from './sheet.js';

/** For each property, a class or a kind of value. `!` marks one that is required, and `*` a list. */
type Class = Readonly<Record<string, string>>;

const text = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, 'string']));
const CLASSES: Readonly<Record<string, Class>> = {
  AchievementSubject: {
    ...text('id licenseNumber narrative role term name'),
    achievement: 'Achievement!',
    identifier: 'IdentityObject*',
    activityStartDate: 'date-time',
    activityEndDate: 'date-time',
    creditsEarned: 'number',
    image: 'Image',
    result: 'Result*',
    source: 'Profile',
  },
  Achievement: {
    ...text('fieldOfStudy humanCode inLanguage specialization version'),
    id: 'uri!',
    name: 'string!',
    description: 'string!',
    criteria: 'Criteria!',
    achievementType: 'AchievementType',
    alignment: 'Alignment*',
    creator: 'Profile',
    creditsAvailable: 'number',
    image: 'Image',
    otherIdentifier: 'IdentifierEntry*',
    tag: 'string*',
  },
  Criteria: { id: 'uri', narrative: 'string' },
  IdentityObject: { identityHash: 'string!', identityType: 'IdentifierType!', hashed: 'boolean!', salt: 'string' },
  IdentifierEntry: { identifier: 'string!', identifierType: 'IdentifierType!' },
  Image: { id: 'uri!', caption: 'string' },
  Result: { value: 'string', status: 'ResultStatus', achievedLevel: 'uri', resultDescription: 'uri' },
  Alignment: {
    ...text('targetCode targetDescription targetFramework targetType'),
    targetName: 'string!',
    targetUrl: 'uri!',
  },
  Profile: { ...text('name description email phone'), id: 'uri!', url: 'uri', image: 'Image' },
};
/** These have one `type`, and no properties but their own. */
const CLOSED = ['IdentityObject', 'IdentifierEntry', 'Image'];
const TERMS: Readonly<Record<string, RegExp>> = {
  AchievementType:
    /^(ext:.+|Achievement|ApprenticeshipCertificate|Assessment|Assignment|AssociateDegree|Award|Badge|BachelorDegree|Certificate|CertificateOfCompletion|Certification|CommunityService|Competency|Course|CoCurricular|Degree|Diploma|DoctoralDegree|Fieldwork|GeneralEducationDevelopment|JourneymanCertificate|LearningProgram|License|Membership|ProfessionalDoctorate|QualityAssuranceCredential|MasterCertificate|MasterDegree|MicroCredential|ResearchDoctorate|SecondarySchoolDiploma)$/,
  IdentifierType:
    /^(ext:.+|name|sourcedId|systemId|productId|userName|accountId|emailAddress|nationalIdentityNumber|isbn|issn|(lis|oneRoster|sis)SourcedId|lti(Context|Deployment|Tool|Platform|User)Id|identifier)$/,
  ResultStatus: /^(Completed|Enrolled|Failed|InProgress|OnHold|Provisional|Withdrew)$/,
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/,
};
const BADGE_TYPES = ['OpenBadgeCredential', 'AchievementCredential'];
const CONTEXT = 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json';
const ANY_VERSION = /^https:\/\/purl\.imsglobal\.org\/spec\/ob\/v3p0\/context/;

const kindOf = (rule: string) => rule.replace(/[!*]$/, '');

/** An SD-JWT VC has no contexts, and is no Open Badge under any type. */
export function isBadge({ type, format }: CommonRequest): boolean {
  return format !== 'sd-jwt-vc' && toList(type).some((name) => BADGE_TYPES.includes(name));
}

/** Types the cells, and spells the headers. */
export function badgeSchema(rule: string = 'AchievementSubject'): JsonObject {
  const kind = kindOf(rule);
  const members = Object.entries(CLASSES[kind] ?? {}).map(([name, inner]) => [name, badgeSchema(inner)]);
  const type = members.length > 0 ? 'object' : kind;
  return {
    type: rule.endsWith('*') ? ['array', type === 'string' ? 'other' : type] : type,
    properties: Object.fromEntries(members),
  };
}

/** Puts the badge's context second, and makes a profile of the issuer. Any other request is left as it is. */
export function withBadgeEnvelope<Request extends CommonRequest>(request: Request, hasOwnTerms = true): Request {
  if (!isBadge(request)) return request;
  const needsMore = hasOwnTerms || toList(request.type).some((name) => !BADGE_TYPES.includes(name)) || request.extra;
  const { contexts = needsMore ? [UNDEFINED_TERMS_CONTEXT] : [], issuer } = request;
  const own = contexts.find((context) => typeof context === 'string' && ANY_VERSION.test(context)) ?? CONTEXT;
  return {
    ...request,
    contexts: [own, ...contexts.filter((context) => context !== own)],
    issuer: { type: ['Profile'], ...(typeof issuer === 'string' ? { id: issuer } : issuer) },
  };
}

/** The request for one row's badge. It adds the types and lists that a sheet has no place for. */
export function toBadgeRequest(common: CommonRequest, claims: Claims): CommonRequest & { subject: Claims } {
  const email = Object.entries(claims).find(([name]) => /^e-?mail(Address)?$/i.test(name))?.[1];
  const identifier = claims.identifier ?? (claims.id === undefined && email ? { identityHash: email } : undefined);
  if (claims.id === undefined && identifier === undefined)
    throw fault('An Open Badge needs a column "id" with a DID, "email" or "identifier.identityHash".');
  let hasOwnTerms = false;

  function complete(given: unknown, rule: string, path: string): unknown {
    const kind = kindOf(rule);
    if (rule.endsWith('*')) return toList(given).map((item) => complete(item, kind, path));
    const members = CLASSES[kind];
    const fits = (kind === 'uri' ? isUri(given) : TERMS[kind]?.test(String(given))) ?? typeof given === kind;
    if (!members && fits) return given;
    const value = withDefaults(given, kind);
    if (!members || !isJsonObject(value))
      throw fault(`${quote(given)} under ${quote(path)} is not what Open Badges has as ${kind}.`);

    const at = (name: string) => (path ? `${path}.${name}` : name);
    const missing = Object.keys(members).filter((name) => members[name]?.endsWith('!') && value[name] === undefined);
    if (missing.length > 0) {
      const columns = missing
        .flatMap((name) => columnsFor(members[name] as string, at(name)))
        .map(quote)
        .join(', ');
      throw fault(`An Open Badge needs ${columns}. Add and fill such columns, or name yours with the option "map".`);
    }
    const types = [...new Set([kind, ...toList(value.type)])];
    const others = Object.keys(value).filter((name) => name !== 'type' && !Object.hasOwn(members, name));
    if (CLOSED.includes(kind) && others[0]) throw fault(`An Open Badge cannot have ${quote(at(others[0]))}.`);
    hasOwnTerms ||= others.length > 0 || types.length > 1;
    const known = Object.entries(members).filter(([name]) => value[name] !== undefined);
    return {
      ...value,
      ...(kind !== 'Criteria' && { type: CLOSED.includes(kind) ? kind : types }),
      ...Object.fromEntries(known.map(([name, inner]) => [name, complete(value[name], inner, at(name))])),
    };
  }

  const subject = complete({ ...claims, ...(identifier ? { identifier } : {}) }, 'AchievementSubject', '') as Claims;
  const name = common.name ?? ((subject.achievement as Claims).name as string);
  // The standard has room for one status entry.
  return { ...withBadgeEnvelope(common, hasOwnTerms), suspendable: common.suspendable ?? false, name, subject };
}

/** One cell may stand for a whole image, criteria or identity. */
function withDefaults(value: unknown, kind: string): unknown {
  if (kind === 'IdentityObject') {
    const identity = isJsonObject(value) ? value : { identityHash: value };
    const hash = String(identity.identityHash);
    return {
      ...(hash.includes('@') && { identityType: 'emailAddress' }),
      hashed: /^(sha256|md5)\$/.test(hash),
      ...identity,
    };
  }
  if (typeof value !== 'string') return value;
  if (kind === 'Criteria') return isUri(value) ? { id: value } : { narrative: value };
  return kind === 'Image' ? { id: value } : kind === 'Result' ? { value } : value;
}

function columnsFor(rule: string, path: string): string[] {
  const required = Object.entries(CLASSES[kindOf(rule)] ?? {}).filter(([, inner]) => inner.endsWith('!'));
  return required.length > 0 ? required.flatMap(([name, inner]) => columnsFor(inner, `${path}.${name}`)) : [path];
}
