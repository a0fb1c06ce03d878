// Fails when a package imports from its own floor or a higher one, or reaches into another by path.
// Floors rule out cycles between packages; the linter's noImportCycles rules them out between files.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const FLOORS = [
  ['core'],
  ['storage'],
  ['kms', 'anchor'],
  ['did'],
  ['credentials'],
  ['proof-ld', 'proof-jwt', 'proof-sd-jwt', 'proof-mdoc', 'status', 'trust', 'wallet', 'registrar', 'messaging'],
  ['contracts', 'openid4vc', 'records', 'sheets'],
  ['trustweave'],
  ['server', 'testkit'],
  ['cli'],
];
const PLUGIN_FLOOR = FLOORS.length;
const OUTSIDE_FLOOR = PLUGIN_FLOOR + 1;
const SHARED_BY_PLUGINS = ['remote-keys', 'evm-account'];
const OUTSIDERS = ['packages/plugins', 'examples'];
const IMPORT = /(?:^(?:import|export)\b[^;'"]*?\bfrom\s*|^import\s*|\bimport\(\s*)['"]([^'"]+)['"]/gm;

const root = resolve(process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url)));
const problems = [];

const list = (folder, options) => (existsSync(folder) ? readdirSync(folder, options) : []);
const packagesIn = (folder, floorOf) =>
  list(join(root, folder))
    .filter((name) => existsSync(join(root, folder, name, 'package.json')))
    .map((name) => {
      const path = join(root, folder, name);
      return { path, floor: floorOf(name), manifest: JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) };
    });

const SHARED_BY_CHECKS = { 'real-components': 0, wallets: OUTSIDE_FLOOR - 1 };

const packages = [
  ...packagesIn('packages', (name) => FLOORS.findIndex((floor) => floor.includes(name))),
  ...packagesIn('packages/plugins', (name) => (SHARED_BY_PLUGINS.includes(name) ? PLUGIN_FLOOR - 1 : PLUGIN_FLOOR)),
  ...packagesIn('packages/checks', (name) => SHARED_BY_CHECKS[name] ?? OUTSIDE_FLOOR),
  ...packagesIn('.', () => OUTSIDE_FLOOR),
];
const floors = new Map(packages.map(({ manifest, floor }) => [manifest.name, floor]));

for (const { path, floor, manifest } of packages) {
  if (floor < 0) problems.push(`${manifest.name} is on no floor`);
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.optionalDependencies };
  for (const name of Object.keys({ ...declared, ...manifest.devDependencies })) {
    if (floors.get(name) >= floor) {
      problems.push(`${manifest.name} (floor ${floor}) depends on ${name} (floor ${floors.get(name)})`);
    }
  }
  const source = join(path, 'src');
  for (const name of list(source, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const file = join(source, name);
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const allowed = specifier.startsWith('.')
        ? resolve(dirname(file), specifier).startsWith(source + sep)
        : isBuiltin(specifier) || Object.hasOwn(declared, specifier.match(/^(@[^/]+\/)?[^/]*/)[0]);
      if (
        /\/(internal|kms\/cose)$/.test(specifier) &&
        OUTSIDERS.some((folder) => file.startsWith(join(root, folder, sep)))
      ) {
        problems.push(`${relative(root, file)} imports ${specifier}, which a third party could not rely on`);
      }
      if (!allowed) problems.push(`${relative(root, file)} imports ${specifier}, which is not one of its dependencies`);
    }
  }
}

for (const problem of problems) console.error(problem);
console.log(`${packages.length} packages, ${problems.length} imports out of place`);
process.exitCode = problems.length > 0 ? 1 : 0;
