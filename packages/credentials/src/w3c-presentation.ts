import { isJsonObject, type JsonObject, toList } from '@trustweave/core';
import { type Allow, refuse } from './allow.js';
import type { Encoded } from './credential.js';
import {
  BASE_CONTEXTS,
  type DataModel,
  dataModelOf,
  malformed,
  readId,
  readOptional,
  readParty,
  readTypes,
} from './data-model.js';
import type { OpenedPresentation } from './engine.js';

export function isW3cPresentation(document: JsonObject): boolean {
  return toList(document.type).includes('VerifiablePresentation');
}

export function readW3cPresentation(
  document: JsonObject,
  allow: Allow = refuse,
): Pick<OpenedPresentation, 'holder' | 'credentials'> {
  const dataModel = dataModelOf(document, allow);
  readTypes(document.type, 'type', 'VerifiablePresentation');
  readId(document, 'id', allow);
  const holder = readOptional(document, 'holder', allow);
  return {
    holder: holder === undefined ? undefined : readParty(holder, 'holder'),
    credentials: toList(readOptional(document, 'verifiableCredential', allow)).map((entry) => {
      if (isJsonObject(entry)) return entry;
      const departure = 'Each "verifiableCredential" must be a credential or an EnvelopedVerifiableCredential';
      if (typeof entry !== 'string') throw malformed(departure);
      if (dataModel === '2.0') allow(departure);
      return entry;
    }),
  };
}

function toDataUrl(mediaType: string, encoded: string): string {
  return mediaType.endsWith('+cose')
    ? `data:${mediaType};base64,${Buffer.from(encoded, 'base64').toString('base64')}`
    : `data:${mediaType},${encoded}`;
}

export function buildW3cPresentation(
  dataModel: DataModel,
  holder: string,
  credentials: readonly { encoded: Encoded; mediaType: string }[],
): JsonObject {
  const entries = credentials.map(({ encoded, mediaType }) =>
    typeof encoded !== 'string' || dataModel === '1.1'
      ? encoded
      : { '@context': BASE_CONTEXTS['2.0'], type: 'EnvelopedVerifiableCredential', id: toDataUrl(mediaType, encoded) },
  );
  return {
    '@context': [BASE_CONTEXTS[dataModel]],
    type: ['VerifiablePresentation'],
    holder,
    ...(entries.length > 0 && { verifiableCredential: entries }),
  };
}
