import type { Readable, Writable } from 'node:stream';
import { toTrustWeaveError } from '@trustweave/core';
import { printable } from '@trustweave/core/internal';
import { reword } from './hints.js';

type Stream<T> = T & { readonly isTTY?: boolean };

/** The part of `process` that a command sees. */
export interface Io {
  readonly stdin: Stream<Readable>;
  readonly stdout: Stream<Writable>;
  readonly stderr: Stream<Writable>;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

const COLOURS = { red: 31, green: 32, yellow: 33, grey: 90 };
export type Colour = keyof typeof COLOURS;

/** JSON leaves C1 and bidirectional controls as they are. Escaped, they parse to the same value. */
export function toSafeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).split('\n').map(printable).join('\n');
}

/** Data to standard output and messages to standard error, with no control sequence that we did not write. */
export class Terminal {
  readonly #io: Io;
  /** The reader of standard output has gone, as `head` does. */
  isClosed = false;

  constructor(io: Io) {
    this.#io = io;
    // Each write hears of its own failure; unheard, the event would end the process with a stack trace.
    for (const stream of [io.stdout, io.stderr]) stream.on('error', () => undefined);
  }

  line(text: string, colour?: Colour): Promise<void> {
    return this.write(this.#render(text, colour, this.#io.stdout));
  }

  json(value: unknown): Promise<void> {
    return this.write(`${toSafeJson(value, 2)}\n`);
  }

  /** A token is printed bare, unless JSON was asked for. */
  encoded(encoded: string | object, asJson: boolean | undefined): Promise<void> {
    return typeof encoded === 'string' && !asJson ? this.line(encoded) : this.json(encoded);
  }

  note(text: string, colour?: Colour): void {
    this.#io.stderr.write(this.#render(reword(text), colour, this.#io.stderr));
  }

  /** For what is already safe to show. */
  async write(data: string | Uint8Array): Promise<void> {
    if (this.isClosed) return;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      this.#io.stdout.write(data, done),
    );
    if (error?.code === 'EPIPE') this.isClosed = true;
    else if (error) throw toTrustWeaveError(error, 'STORAGE_ERROR', 'Cannot write the output');
  }

  /** Draws a bar in place, on a terminal alone. */
  progress(label: string, fraction: number): void {
    const bar = '#'.repeat(Math.round(fraction * 24)).padEnd(24, '.');
    this.#redraw(`[${bar}] ${Math.floor(fraction * 100)}% ${label}`);
  }

  endProgress(): void {
    this.#redraw('');
  }

  #redraw(text: string): void {
    if (this.#isCapable(this.#io.stderr)) this.#io.stderr.write(`\r\x1b[K${text}`);
  }

  #isCapable(stream: Stream<Writable>): boolean {
    return stream.isTTY === true && this.#io.env.TERM !== 'dumb';
  }

  #render(text: string, colour: Colour | undefined, stream: Stream<Writable>): string {
    const isColoured = colour && this.#isCapable(stream) && !this.#io.env.NO_COLOR;
    return isColoured ? `\x1b[${COLOURS[colour]}m${printable(text)}\x1b[0m\n` : `${printable(text)}\n`;
  }
}
