import { quote } from '@trustweave/core';
import { issueCredential, type KeepIssued } from '@trustweave/credentials/internal';
import type { Credential, IssueRequest } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import type { Instance } from '../home.js';
import type { Terminal } from '../terminal.js';
import { type Spool, withSpool } from './spool.js';

/** Keeps a credential out of the register until it is certain to be printed. */
export interface Recorder {
  /** A trial is never recorded. */
  issue(request: IssueRequest, isTrial: boolean): Promise<Credential>;
  /** Records all that was issued since the last call. Call it before printing any of that. */
  record(): Promise<void>;
}

const ROWS_IN_COMMIT = 1000;

async function* linesOf(spool: Spool): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of spool.read()) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

export function withRecorder<T>(tw: Instance, terminal: Terminal, use: (recorder: Recorder) => Promise<T>): Promise<T> {
  const { credentials, records } = partsOf(tw);
  const unseen = new Set(records?.issued?.index);
  return withSpool(async (spool) => {
    let waiting: string[] = [];
    let spooling = Promise.resolve();
    let [spooled, recorded] = [0, 0];
    const store = (lines: readonly string[]) => records?.record(lines.map((line) => JSON.parse(line)));
    const keep =
      (isTrial: boolean): KeepIssued =>
      async (...issued) => {
        const draft = records?.draft(...issued);
        for (const [name] of draft?.personal.claims ?? []) unseen.delete(name);
        if (!draft || isTrial || waiting.push(JSON.stringify(draft)) < ROWS_IN_COMMIT) return;
        const line = `${JSON.stringify(waiting.splice(0))}\n`;
        spooled++;
        spooling = spooling.then(() => spool.append(line));
        await spooling;
      };
    return use({
      issue: (request, isTrial) => issueCredential(request, credentials, undefined, keep(isTrial)),
      async record() {
        for (const name of unseen) terminal.note(`warning: No row has the indexed claim ${quote(name)}.`, 'yellow');
        unseen.clear();
        await spooling;
        if (spooled > recorded) {
          let at = 0;
          for await (const line of linesOf(spool)) if (at++ >= recorded) await store(JSON.parse(line));
          recorded = spooled;
        }
        await store(waiting);
        waiting = [];
      },
    });
  });
}
