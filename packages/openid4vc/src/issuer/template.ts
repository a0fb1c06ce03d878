import { type Duration, isJsonObject, type Json, type JsonObject, nonEmptyText, toList } from '@trustweave/core';
import type { IssueRequest, ProofOptions } from '@trustweave/credentials';
import * as v from 'valibot';
import { durationSchema, isDistinct } from '../schemas.js';

/** How a wallet shows a credential or its issuer, in one language. */
export interface Display {
  readonly name: string;
  readonly locale?: string | undefined;
  readonly description?: string | undefined;
  readonly logo?: { readonly uri: string; readonly altText?: string | undefined } | undefined;
  readonly backgroundColor?: string | undefined;
  readonly textColor?: string | undefined;
}

export interface TemplateClaim {
  /** Inside the subject: dotted text, or an array where a name holds a dot. In an mdoc, `[namespace, element]`. */
  readonly path: string | readonly string[];
  /** An offer without it is refused. */
  readonly mandatory?: boolean | undefined;
  /** For an element of an mdoc that is bytes or a date, outside the standard namespaces. */
  readonly type?: NonNullable<ProofOptions['elementTypes']>[number]['type'] | undefined;
  readonly display?: readonly Pick<Display, 'name' | 'locale'>[] | undefined;
}

/** A kind of credential that can be offered. */
export interface Template {
  /** Wallets know it as the credential configuration id. */
  readonly id: string;
  /** A DID of this instance. */
  readonly issuer: string;
  readonly type: string | readonly string[];
  /** Default: `sd-jwt-vc`. */
  readonly format?: 'sd-jwt-vc' | 'vc-jwt' | 'vc-ld' | 'mdoc' | undefined;
  /** For `sd-jwt-vc`, and required for `mdoc`: a PEM chain for the issuer's key, the signer first. */
  readonly certificates?: string | undefined;
  /** When given, an offer may hold no other top-level claim. */
  readonly claims?: readonly TemplateClaim[] | undefined;
  readonly display?: readonly Display[] | undefined;
  /** Of the credential, from when it is collected. */
  readonly expiresIn?: Duration | undefined;
  readonly revocable?: boolean | undefined;
  readonly alwaysDisclosed?: readonly (string | readonly string[])[] | undefined;
  readonly contexts?: readonly string[] | undefined;
  readonly schema?: string | undefined;
  readonly suite?: string | undefined;
  /** For `mdoc`: the namespaces in which the device may sign elements of its own, such as a payment. */
  readonly keyAuthorizations?: ProofOptions['keyAuthorizations'];
  /** Only `vc-ld` has the choice. */
  readonly dataModel?: '1.1' | '2.0' | undefined;
  /** The OAuth scope that grants it in the authorization code flow. Default: `id`. */
  readonly scope?: string | undefined;
}

const text = v.pipe(nonEmptyText, v.maxLength(1000));
const optionalText = v.optional(text);
const listOf = <T>(item: v.GenericSchema<T>, max: number): v.GenericSchema<readonly T[]> =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(max));
const path = v.union([text, listOf(text, 16)]);
const logoUri = v.pipe(v.string(), v.maxLength(65_536), v.regex(/^(https:\/\/|data:image\/)/, 'must be HTTPS or data'));

/** A wallet must reject metadata that describes a language or a claim twice. */
function byLocale<T extends Pick<Display, 'locale'>>(item: v.GenericSchema<T>): v.GenericSchema<readonly T[]> {
  return v.pipe(
    listOf(item, 50),
    v.check((list) => isDistinct(list.map(({ locale }) => locale?.toLowerCase())), 'must have each locale once'),
  );
}

export const displaySchema: v.GenericSchema<readonly Display[]> = byLocale(
  v.strictObject({
    name: text,
    locale: optionalText,
    description: optionalText,
    logo: v.optional(v.strictObject({ uri: logoUri, altText: optionalText })),
    backgroundColor: optionalText,
    textColor: optionalText,
  }),
);

export const TEMPLATE_ID: RegExp = /^\w[\w.:+-]{0,63}$/;

const claim = v.strictObject({
  path,
  mandatory: v.optional(v.boolean()),
  type: v.optional(v.picklist(['bytes', 'full-date', 'date-time'])),
  display: v.optional(byLocale(v.strictObject({ name: text, locale: optionalText }))),
});

export const templateSchema: v.GenericSchema<Template> = v.strictObject({
  id: v.pipe(v.string(), v.regex(TEMPLATE_ID, 'must be at most 64 letters, digits and _ . : + -')),
  issuer: nonEmptyText,
  type: v.union([text, listOf(text, 16)]),
  format: v.optional(v.picklist(['sd-jwt-vc', 'vc-jwt', 'vc-ld', 'mdoc'])),
  certificates: v.optional(nonEmptyText),
  claims: v.optional(
    v.pipe(
      listOf<TemplateClaim>(claim, 500),
      v.check((list) => isDistinct(list.map(segmentsOf)), 'must have each path once'),
    ),
  ),
  display: v.optional(displaySchema),
  expiresIn: v.optional(durationSchema),
  revocable: v.optional(v.boolean()),
  alwaysDisclosed: v.optional(listOf(path, 500)),
  contexts: v.optional(listOf(text, 16)),
  schema: optionalText,
  suite: optionalText,
  keyAuthorizations: v.optional(v.strictObject({ nameSpaces: listOf(text, 16) })),
  dataModel: v.optional(v.picklist(['1.1', '2.0'])),
  scope: v.optional(v.pipe(text, v.regex(/^[!#-[\]-~]+$/, 'must be one OAuth scope'))),
});

export const formatOf = (template: Template): NonNullable<Template['format']> => template.format ?? 'sd-jwt-vc';

export const scopeOf = (template: Template): string => template.scope ?? template.id;

/** OpenID4VCI defines `jwt_vc_json` for data model 1.1 alone. */
export const dataModelOf = (template: Template): '1.1' | '2.0' =>
  formatOf(template) === 'vc-jwt' ? '1.1' : (template.dataModel ?? '2.0');

export const typesOf = ({ type }: Template): string[] => toList(type).filter((name) => name !== 'VerifiableCredential');

export const segmentsOf = ({ path }: TemplateClaim): readonly string[] =>
  typeof path === 'string' ? path.split('.') : path;

export function hasPath(value: Json | undefined, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined) return value !== undefined && value !== null;
  return isJsonObject(value) && Object.hasOwn(value, name) && hasPath(value[name], rest);
}

export function toIssueRequest(template: Template, subject: JsonObject, validUntil?: Date | string): IssueRequest {
  const { issuer, type, certificates, expiresIn, revocable, alwaysDisclosed, contexts, schema, suite } = template;
  const elementTypes = template.claims?.flatMap((claim) => {
    const path = segmentsOf(claim) as [string, string];
    return claim.type && hasPath(subject, path) ? { path, type: claim.type } : [];
  });
  const proof = { suite, keyAuthorizations: template.keyAuthorizations, ...(elementTypes?.length && { elementTypes }) };
  const securing = { format: formatOf(template), certificates, revocable, alwaysDisclosed, proof };
  const end = validUntil ? { validUntil } : { expiresIn };
  return { ...securing, dataModel: dataModelOf(template), issuer, type, subject, ...end, contexts, schema };
}
