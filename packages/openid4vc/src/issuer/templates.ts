import { checkSize, type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { issueCredential, readIssuerChain, toPem } from '@trustweave/credentials/internal';
import type { Flows } from '../flows/flows.js';
import { checkTemplateFitsProfile } from './profile.js';
import { openIssuerTables } from './tables.js';
import {
  formatOf,
  segmentsOf,
  TEMPLATE_ID,
  type Template,
  templateSchema,
  toIssueRequest,
  typesOf,
} from './template.js';

const MAX_TEMPLATES = 1000;

/**
 * Signs a credential about the issuer itself and drops it, so that a fault shows to the back end now, and not to a
 * person with a phone later.
 */
export async function rehearse(
  flows: Flows,
  template: Template,
  claims: JsonObject,
  validUntil?: Date | string,
): Promise<void> {
  const request = toIssueRequest(template, { ...claims, id: template.issuer }, validUntil);
  await issueCredential({ ...request, revocable: false, checkSchema: false }, flows.credentials);
}

/** Makes or replaces a template. Offers that are out keep the one that they were made from. */
export async function saveTemplate(flows: Flows, given: Template): Promise<Template> {
  const template = parseInput(templateSchema, given, 'The template');
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The template: ${reason}.`);
  if (typesOf(template).length === 0) throw refuse('"type" must name more than VerifiableCredential');
  if (formatOf(template) !== 'vc-ld' && (template.dataModel || template.suite))
    throw refuse('"dataModel" and "suite" are for the format vc-ld');
  const isMdoc = formatOf(template) === 'mdoc';
  if (isMdoc && template.claims?.some((claim) => typeof claim.path === 'string' || segmentsOf(claim).length !== 2))
    throw refuse('each "path" of an mdoc must be [namespace, element]');
  if (isMdoc && (template.alwaysDisclosed || template.contexts))
    throw refuse('an mdoc has no "alwaysDisclosed" or "contexts"');
  if (!isMdoc && template.claims?.some(({ type }) => type))
    throw refuse('the "type" of a claim is for the format mdoc');
  checkTemplateFitsProfile(flows, template);
  // The text may also hold a private key, which is not to be kept.
  const certificates = template.certificates && toPem(readIssuerChain(template.certificates).certificates);
  const row = { id: template.id, template: JSON.stringify({ ...template, certificates }) };
  checkSize(row.template, 'The template', flows.credentials.limits);
  await rehearse(flows, { ...template, alwaysDisclosed: undefined }, isMdoc ? { trial: { trial: true } } : {});

  const db = await openIssuerTables(flows);
  const others = await db.selectFrom('tw_vci_templates').select('id').where('id', '!=', row.id).execute();
  if (others.length >= MAX_TEMPLATES)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `An issuer has at most ${MAX_TEMPLATES} templates.`);
  if (!(await flows.storage.insertIfAbsent(db.insertInto('tw_vci_templates').values(row))))
    await db.updateTable('tw_vci_templates').where('id', '=', row.id).set({ template: row.template }).execute();
  return JSON.parse(row.template);
}

export async function listTemplates(flows: Flows): Promise<Template[]> {
  const db = await openIssuerTables(flows);
  const rows = await db.selectFrom('tw_vci_templates').select('template').orderBy('id').execute();
  return rows.map((row) => JSON.parse(row.template));
}

export async function getTemplate(flows: Flows, id: string): Promise<Template> {
  const all = (await openIssuerTables(flows)).selectFrom('tw_vci_templates').select('template');
  const row = typeof id === 'string' && TEMPLATE_ID.test(id) && (await all.where('id', '=', id).executeTakeFirst());
  if (!row) throw new TrustWeaveError('NOT_FOUND', `There is no template ${quote(id)}. Save it with saveTemplate.`);
  return JSON.parse(row.template);
}

export async function deleteTemplate(flows: Flows, id: string): Promise<void> {
  await getTemplate(flows, id);
  await (await openIssuerTables(flows)).deleteFrom('tw_vci_templates').where('id', '=', id).execute();
}
