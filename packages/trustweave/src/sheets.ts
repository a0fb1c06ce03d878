import type { Abortable } from '@trustweave/core';
import type { Credential, IssueRequest } from '@trustweave/credentials';
import type { SheetEvent } from '@trustweave/sheets';
import type { Call } from './call.js';

export async function* issueSheet(
  given: Abortable,
  call: Call,
  issue: (request: IssueRequest) => Promise<Credential>,
): AsyncIterableIterator<SheetEvent> {
  const [request, { credentials, records }] = await call('issueSheet', given, async (...taken) => taken).getOrThrow();
  const { issueRows } = await import('@trustweave/sheets/internal');
  const guard = <T>(work: () => Promise<T>) => call('issueSheet.step', { signal: given.signal }, work).getOrThrow();
  yield* issueRows(request, { credentials, issue, guard, index: records?.issued?.index });
}
