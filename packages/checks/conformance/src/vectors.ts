import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const VECTORS_DIR: string = process.env.VECTORS_DIR
  ? resolve(process.env.INIT_CWD ?? '.', process.env.VECTORS_DIR)
  : fileURLToPath(new URL('../../../../../shared/vectors', import.meta.url));

export function readBytes(path: string): Buffer {
  return readFileSync(join(VECTORS_DIR, path));
}

export function readText(path: string): string {
  return readFileSync(join(VECTORS_DIR, path), 'utf8');
}

/** The caller states the shape: a vector that lacks it fails its case. */
export function readJson<Shape = Record<string, unknown>>(path: string): Shape {
  return JSON.parse(readText(path));
}

/** The files under a folder, at any depth, as paths for `readJson`. */
export function listFiles(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(join(VECTORS_DIR, folder), { recursive: true, encoding: 'utf8' });
  return names
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => pattern.test(path))
    .sort();
}

/** The example contexts that the vectors use, to be pinned. */
export function exampleContexts(): Record<string, object> {
  const index = readJson<Record<string, string>>('contexts/index.json');
  const examples = Object.entries(index).filter(([url]) => /examples|citizenship|odrl|vaccination/.test(url));
  return Object.fromEntries(examples.map(([url, file]) => [url, readJson(`contexts/${file}`)]));
}
