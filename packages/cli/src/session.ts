import type { Io, Terminal } from './terminal.js';

/** What every command is given. */
export interface Session {
  readonly io: Io;
  readonly terminal: Terminal;
  readonly flags: {
    readonly home?: string;
    readonly actor?: string;
    readonly reason?: string;
    readonly json?: boolean;
    readonly allowHost?: readonly string[];
    readonly context?: readonly string[];
  };
  hasReadStdin: boolean;
}
