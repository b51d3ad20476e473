// What a build's declarations export, by entry point.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** The declaration file that an `import` of an entry in the `exports` map leads to. */
function declarationsOf(entry) {
  if (typeof entry === 'string') return entry.replace(/\.js$/, '.d.ts');
  return entry.types ?? declarationsOf(entry.import ?? entry.node ?? entry.default);
}

function isPublic({ valueDeclaration, name }) {
  const isHidden =
    ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !name.startsWith('#');
}

/**
 * For the package in `root`: the `names` that each entry point declares, and the public members of
 * its `classes` and `interfaces`. What a class inherits from Node's is not listed.
 */
export function declaredExports(root, entryPoints) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const pathOf = (entryPoint) =>
    join(root, declarationsOf(exports[entryPoint.replace('zflate', '.')]));
  const program = ts.createProgram(entryPoints.map(pathOf), {
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2018.d.ts', 'lib.esnext.disposable.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const membersOf = (symbol) =>
    checker
      .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
      .filter((member) => member.valueDeclaration && isPublic(member))
      .map((member) => member.valueDeclaration.name.getText())
      .sort();

  function describe(entryPoint) {
    const found = { names: [], classes: {}, interfaces: {} };
    const module = checker.getSymbolAtLocation(program.getSourceFile(pathOf(entryPoint)));
    const exported = module ? checker.getExportsOfModule(module) : [];
    for (const alias of exported.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      found.names.push(alias.name);
      if (symbol.flags & ts.SymbolFlags.Class) found.classes[alias.name] = membersOf(symbol);
      if (symbol.flags & ts.SymbolFlags.Interface) found.interfaces[alias.name] = membersOf(symbol);
    }
    return found;
  }
  return Object.fromEntries(entryPoints.map((entryPoint) => [entryPoint, describe(entryPoint)]));
}
