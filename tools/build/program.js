// What the build and the tests ask of TypeScript's compiler. Checking types is left to `tsc`.

import { createRequire } from 'node:module';

// With `import`, Node would first scan all nine megabytes for the names that they export.
export const ts = createRequire(import.meta.url)('typescript');

/** The source as TypeScript sees it, with `overrides` to tsconfig.json. */
export function loadProgram(overrides) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const settings = { ...options, noCheck: true, ...overrides };
  const host = ts.createCompilerHost(settings);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  return ts.createProgram(fileNames, settings, host);
}

/** Enough for `inlineEnums`, and much quicker to load than the platforms' types. */
export const loadSourceAlone = () => loadProgram({ noLib: true, lib: undefined, types: [] });

/**
 * A source file's text, with each use of a `const enum` replaced by its value. Bundlers give up on
 * an enum that is derived from another file's. Every line keeps its number.
 */
export function inlineEnums(program, path) {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  let text = '';
  let copied = 0;
  const replace = (start, end, replacement) => {
    const lineBreaks = file.text.slice(start, end).replace(/[^\n]/g, '');
    text += file.text.slice(copied, start) + replacement + lineBreaks;
    copied = end;
  };
  const visit = (node) => {
    if (ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const)
      return replace(node.getStart(file), node.end, '');
    const value = enumValue(checker, node);
    if (value === undefined) return ts.forEachChild(node, visit);
    const literal = typeof value === 'string' ? JSON.stringify(value) : value;
    replace(node.getStart(file), node.end, `(${literal})`);
  };
  visit(file);
  return text + file.text.slice(copied);
}

/** The value of `Enum.Member`. It looks up names only, since asking for a type costs seconds. */
function enumValue(checker, node) {
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  let symbol = checker.resolveName(node.expression.text, node, ts.SymbolFlags.Value, true);
  if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  if (!(symbol?.flags & ts.SymbolFlags.ConstEnum)) return undefined;
  const member = symbol.exports.get(node.name.escapedText)?.valueDeclaration;
  const value = member && checker.getConstantValue(member);
  if (value === undefined) throw new Error(`${node.getText()} has no constant value`);
  return value;
}
