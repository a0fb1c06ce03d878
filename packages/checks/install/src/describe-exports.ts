// TypeScript 7 has no stable compiler API, so the declarations that it wrote are read with version 5.
import { join, sep } from 'node:path';
import ts from 'typescript-api';
import type { Published } from './workspace.js';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const print = (node: ts.Node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export |declare |default )+/, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));

const entriesOf = ({ folder, manifest }: Published) =>
  Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
    typeof target === 'string' || ['./internal', './cose'].includes(subpath)
      ? []
      : [{ name: manifest.name + subpath.slice(1), file: join(folder, target.types) }],
  );

function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

const targetOf = (symbol: ts.Symbol, checker: ts.TypeChecker) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function exportedStatements(file: string, program: ts.Program): ts.Node[] {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  return module ? checker.getExportsOfModule(module).flatMap((symbol) => statementsOf(targetOf(symbol, checker))) : [];
}

function describe(
  one: Published,
  program: ts.Program,
  all: readonly Published[],
  promised: ReadonlySet<ts.Node>,
): string {
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) => targetOf(symbol, checker);
  const ownerOf = (node: ts.Node) =>
    all.find(({ folder }) => join(node.getSourceFile().fileName).startsWith(folder + sep));
  const lines: string[] = [];
  const shown = new Set<ts.Node>();

  for (const { name, file } of entriesOf(one)) {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!source || !module) throw new Error(`${file} is missing. Run npm run build.`);
    lines.push(`# ${name}`);
    for (const symbol of checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const target = resolve(symbol);
      const statements = statementsOf(target);
      const owner = statements[0] && ownerOf(statements[0]);
      if (owner !== one) {
        const isType =
          !(target.flags & ts.SymbolFlags.Value) || symbol.declarations?.some(ts.isTypeOnlyExportDeclaration);
        lines.push(`export ${isType ? 'type ' : ''}{ ${symbol.name} } from ${owner?.manifest.name ?? 'a dependency'}`);
        continue;
      }
      for (const node of statements.filter((node) => ownerOf(node) === one)) {
        lines.push(`export ${symbol.name === target.name ? '' : `(as ${symbol.name}) `}${print(node)}`);
        shown.add(node);
      }
    }
    lines.push(...source.statements.filter(ts.isModuleDeclaration).map(print), '');
  }

  // A type that is not exported is public all the same when an exported one names it, in whichever package it is.
  const exported = shown.size;
  const visit = (node: ts.Node): void => {
    if (ts.isConstructorDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Protected) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const found of symbol ? statementsOf(resolve(symbol)) : [])
      if (ownerOf(found) && !promised.has(found)) shown.add(found);
    node.forEachChild(visit);
  };
  for (const node of shown) visit(node);
  const reached = [...shown].slice(exported).map(print).sort();
  if (reached.length > 0) lines.push('# Not exported, but named above', ...reached, '');
  return lines.join('\n');
}

/** The declarations of all that each built package exports, by the package's slug. */
export function describeExports(packages: readonly Published[]): Map<string, string> {
  const files = packages.flatMap(entriesOf).map(({ file }) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const promised = new Set(files.flatMap((file) => exportedStatements(file, program)));
  const reports = packages.map((one) => [one.slug, describe(one, program, packages, promised)] as const);
  return new Map(reports.filter(([, report]) => report !== ''));
}
