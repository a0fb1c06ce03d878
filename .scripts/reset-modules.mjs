// Runs before each test file that shares a process. Its fixtures and sources load anew, and only libraries are kept.
import { statSync } from 'node:fs';
import { vi } from 'vitest';

vi.resetModules();
// The file before may have left Node's last stat on a socket, which keeps it from following pnpm's links.
statSync('.');
