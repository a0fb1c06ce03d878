// Prints the verdict on one hard input, and the milliseconds of processor time that it took.
import { TrustWeave } from 'trustweave';
import { HARD_INPUTS, type HardInput } from '../hard-inputs.js';

const hard = HARD_INPUTS[process.argv[2] as string] as HardInput;
const tw = await TrustWeave.quickStart();
const { did: issuer } = await tw.createDid().getOrThrow();
const issue = async (request: object) =>
  (await tw.issue({ issuer, subject: { list: [1, 1] }, ...request }).getOrThrow()).encoded;

const usual = await issue({ proof: { subjectDigest: false }, subject: { text: { '@value': 'a' } } });
const made = 'edit' in hard ? hard.edit(usual as never) : await issue({ ...hard, subject: hard.subject() });
const input = typeof made === 'string' ? made : JSON.stringify(made);
// The engines are loaded before the clock starts.
await tw.verifyMany([usual, await issue({ format: 'sd-jwt-vc', type: 'Usual' })]);

const before = process.cpuUsage();
const { errors } = await tw.verify(input);
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ verdict: errors[0]?.code ?? 'valid', ms: (user + system) / 1000 }));
