// The CBOR types of elements: ISO/IEC 18013-5, table 5, and the EU's PID rulebook, 3.1.
import {
  formatDateTime,
  fromBase64Url,
  isJsonArray,
  isJsonObject,
  type Json,
  quote,
  toEpochSeconds,
} from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import type { ProofOptions } from '@trustweave/credentials';
import { malformed } from '@trustweave/credentials/internal';
import { type Cbor, CborTag } from '@trustweave/kms/cose';
import { TAG } from './to-json.js';

export const MDL_NAMESPACE = 'org.iso.18013.5.1';
const PID_NAMESPACE = 'eu.europa.ec.eudi.pid.1';

type Writer = (value: Json, what: string) => Cbor;

const DAY = /^\d{4}-\d\d-\d\d$/;
const words = (names: string) => names.split(' ');

function only(shape: string, fits: (value: Json) => boolean): Writer {
  return (value, what) => {
    if (!fits(value)) throw malformed(`${what} must be ${shape}`);
    return toPlainCbor(value);
  };
}

export function toPlainCbor(value: Json): Cbor {
  if (isJsonArray(value)) return value.map(toPlainCbor);
  return isJsonObject(value)
    ? new Map(Object.entries(value).map(([name, item]) => [name, toPlainCbor(item ?? null)]))
    : value;
}

const text = only('text', (value) => typeof value === 'string');
const flag = only('true or false', (value) => typeof value === 'boolean');
const count = only('a whole number', (value) => Number.isSafeInteger(value) && (value as number) >= 0);
const bytes: Writer = (value, what) => fromBase64Url(text(value, what) as string, what);
const timeOf = (value: Json, what: string) => toDate(text(value, what) as string, what);

/** In whole seconds and UTC, as both specifications ask. */
export function toDateTime(time: Date, what: string): CborTag {
  const written = formatDateTime(new Date(toEpochSeconds(time) * 1000));
  if (!/^\d{4}-/.test(written)) throw malformed(`${what} must be in the years 0 to 9999`);
  return new CborTag(TAG.dateTime, written);
}

const dateTime: Writer = (value, what) => toDateTime(timeOf(value, what), what);

/** A `Date` arrives as text. It names a day only at midnight UTC: in any other zone the day would be a guess. */
const fullDate: Writer = (value, what) => {
  const [day = '', time] = formatDateTime(timeOf(value, what)).split('T');
  if (time !== '00:00:00Z' || !DAY.test(day)) throw malformed(`${what} must be a day, such as "1990-01-31"`);
  return new CborTag(TAG.fullDate, day);
};

const dayOrTime: Writer = (value, what) => (DAY.test(text(value, what) as string) ? fullDate : dateTime)(value, what);

const privileges: Writer = (value, what) => {
  if (!isJsonArray(value) || !value.every(isJsonObject)) throw malformed(`${what} must be a list of objects`);
  return value.map((privilege) => {
    const members = toPlainCbor(privilege) as Map<string, Cbor>;
    for (const name of ['issue_date', 'expiry_date'])
      if (members.has(name)) members.set(name, fullDate(privilege[name] ?? null, `"${name}" in ${what}`));
    return members;
  });
};

const countries: Writer = (value, what) => (isJsonArray(value) ? value : [value]).map((code) => text(code, what));

const OF_BOTH: [Writer, string][] = [
  [text, 'family_name given_name document_number issuing_authority issuing_country issuing_jurisdiction'],
  [text, 'resident_address resident_city resident_state resident_postal_code resident_country'],
  [count, 'sex age_in_years age_birth_year'],
  [fullDate, 'birth_date'],
  [dayOrTime, 'expiry_date'],
  [dateTime, 'portrait_capture_date'],
  [bytes, 'portrait'],
];

const tableOf = (...rows: [Writer, string][]) =>
  new Map([...OF_BOTH, ...rows].flatMap(([write, names]) => words(names).map((name) => [name, write] as const)));

const STANDARD = new Map([
  [
    MDL_NAMESPACE,
    tableOf(
      [text, 'un_distinguishing_sign administrative_number eye_colour hair_colour birth_place nationality'],
      [text, 'family_name_national_character given_name_national_character'],
      [count, 'height weight'],
      [dayOrTime, 'issue_date'],
      [privileges, 'driving_privileges'],
      [bytes, 'signature_usual_mark'],
    ),
  ],
  [
    PID_NAMESPACE,
    tableOf(
      [text, 'resident_street resident_house_number personal_administrative_number family_name_birth given_name_birth'],
      [text, 'email_address mobile_phone_number trust_anchor attestation_legal_category'],
      [dayOrTime, 'issuance_date'],
      [countries, 'nationality'],
    ),
  ],
]);

const CHOSEN = { bytes, 'full-date': fullDate, 'date-time': dateTime };

function standardWriter(namespace: string, name: string): Writer | undefined {
  const table = STANDARD.get(namespace);
  if (!table) return undefined;
  if (/^age_over_\d\d$/.test(name)) return flag;
  return name.startsWith('biometric_template_') ? bytes : table.get(name);
}

/** The CBOR value of an element that was given in its JSON form. */
export function toElementValue(namespace: string, name: string, value: Json, { elementTypes }: ProofOptions): Cbor {
  const chosen = elementTypes?.find(({ path }) => path[0] === namespace && path[1] === name);
  const write = chosen ? CHOSEN[chosen.type] : standardWriter(namespace, name);
  return write ? write(value, `The element ${quote(name)}`) : toPlainCbor(value);
}
