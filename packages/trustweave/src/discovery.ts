// Finds providers that the application's direct dependencies declare under "trustweave" in their package.json.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  attempt,
  isJsonObject,
  type JsonObject,
  parseInput,
  parseJsonObject,
  quote,
  TrustWeaveError,
  toList,
  toTrustWeaveError,
} from '@trustweave/core';
import { type AnyProvider, DEFAULT_LIMITS } from '@trustweave/core/internal';
import { resolve as resolveImport } from 'import-meta-resolve';
import * as v from 'valibot';

/** A provider that a package says it has. Nothing of the package runs until `load`. */
export interface Declaration {
  readonly kind: string;
  readonly name: string;
  readonly packageName: string;
  load(): Promise<AnyProvider>;
}

const declarationsSchema = v.object({ providers: v.array(v.object({ kind: v.string(), name: v.string() })) });

/** Gives the declarations, and a note on each package whose declaration could not be read. */
export async function discover(
  from: string | URL | undefined,
): Promise<{ declarations: Declaration[]; faults: string[] }> {
  const declarations: Declaration[] = [];
  const faults: string[] = [];
  const application = findApplication(from);
  if (!application) return { declarations, faults };

  const { dependencies, optionalDependencies, devDependencies } = readManifest(application);
  const packageNames = [dependencies, optionalDependencies, devDependencies].filter(isJsonObject).flatMap(Object.keys);
  for (const packageName of new Set(packageNames)) {
    const manifest = findUpwards(dirname(application), join('node_modules', packageName, 'package.json'));
    const declared = await attempt(() => {
      const declaration = manifest && readManifest(manifest).trustweave;
      return declaration
        ? parseInput(declarationsSchema, declaration, `"trustweave" in the package ${packageName}`).providers
        : [];
    });
    if (!declared.ok) faults.push(declared.error.message);
    for (const { kind, name } of declared.getOrNull() ?? []) {
      declarations.push({ kind, name, packageName, load: () => importProvider(application, packageName, kind, name) });
    }
  }
  return { declarations, faults };
}

/** The package that holds the entry script. Under a runner such as vitest, it is that of the working folder. */
function findApplication(from: string | URL | undefined): string | undefined {
  if (from !== undefined) {
    return findUpwards(String(from).startsWith('file:') ? fileURLToPath(from) : resolve(String(from)), 'package.json');
  }
  const script = process.argv[1] && existsSync(process.argv[1]) ? realpathSync(process.argv[1]) : undefined;
  const isOwn = script !== undefined && !script.split(sep).includes('node_modules');
  return (isOwn ? findUpwards(script, 'package.json') : undefined) ?? findUpwards(process.cwd(), 'package.json');
}

function findUpwards(start: string, name: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return join(folder, name);
    if (dirname(folder) === folder) return undefined;
  }
}

function readManifest(path: string): JsonObject {
  return parseJsonObject(readFileSync(path, 'utf8').trim(), quote(path), DEFAULT_LIMITS);
}

async function importProvider(
  application: string,
  packageName: string,
  kind: string,
  name: string,
): Promise<AnyProvider> {
  let exported: unknown;
  try {
    exported = (await import(resolveImport(packageName, pathToFileURL(application).href))).default;
  } catch (error) {
    throw toTrustWeaveError(error, 'PROVIDER_NOT_FOUND', `The package ${packageName} could not be loaded`);
  }
  // TypeScript compiled to CommonJS puts the default export one level down.
  const plugin = isJsonObject(exported) && 'default' in exported ? exported.default : exported;
  const provider = toList(plugin).find((entry) => isJsonObject(entry) && entry.kind === kind && entry.name === name);
  if (provider) return provider as AnyProvider;
  throw new TrustWeaveError(
    'PROVIDER_NOT_FOUND',
    `${packageName} declares the ${kind} provider ${quote(name)}, but its default export lacks it.`,
  );
}
