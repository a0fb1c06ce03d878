import { AUDIENCE, openVerifier, verdictOf } from './instance.js';

const tw = await openVerifier();

export const SDK = [
  { name: 'verify', takes: 'credential', send: async ({ value }, policy) => verdictOf(await tw.verify(value, policy)) },
  {
    name: 'verifyMany',
    takes: 'credential',
    send: async ({ value }, policy) => verdictOf((await tw.verifyMany([value], policy))[0]),
  },
  {
    name: 'verifyPresentation',
    takes: 'presentation',
    send: async ({ value }, policy) => verdictOf(await tw.verifyPresentation(value, { ...AUDIENCE, ...policy })),
  },
];
