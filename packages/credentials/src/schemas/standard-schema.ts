import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Examination } from '../examination.js';
import { type Fault, isLinkedData, Respelling, toProblems } from './faults.js';
import { subjectPath } from './scope.js';

/** Checks every subject against the verifier's own schema, and gives what it makes of each. */
export async function parseSubjects(schema: StandardSchemaV1, { opened, report }: Examination): Promise<unknown[]> {
  const outputs: unknown[] = [];
  for (const [index, subject] of opened.content.subjects.entries()) {
    const spelling = new Respelling(subject);
    let result: StandardSchemaV1.Result<unknown>;
    do result = await schema['~standard'].validate(spelling.value);
    while (result.issues && isLinkedData(opened) && spelling.adapt(result.issues.map(toFault)));
    if (!result.issues) outputs.push(result.value);
    else {
      const faults = (result.issues.length > 0 ? result.issues : [{ message: 'is refused' }]).map(toFault);
      for (const problem of toProblems(faults, subjectPath(opened.content, index), 'the expected claims'))
        report.fail('schema', problem);
    }
  }
  return outputs;
}

function toFault(issue: StandardSchemaV1.Issue): Fault {
  const steps = Array.from(issue.path ?? [], (step) => String(typeof step === 'object' ? step.key : step));
  // Not part of the standard, but zod and valibot both name the type that they expected.
  const wantsList = 'expected' in issue && /\barray\b/i.test(String(issue.expected));
  return { steps, message: issue.message, wants: wantsList ? 'list' : 'single' };
}
