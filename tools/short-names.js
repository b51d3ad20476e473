// Chooses short names for the engine's properties, which saves 5 to 7% of a bundle. A user's minifier
// cannot tell that nobody else sees them, so it has to leave them as they are.
//
// A name is replaced everywhere or nowhere. It is replaced only if every use of it is known to mean
// a member that the engine declares, and no export leads to that member.

import ts from 'typescript';

/** The files whose own types never stand for an object of the caller's, or of the platform's. */
const ENGINE =
  /\/src\/((bits|huffman|lz77|deflate|inflate|formats|codec)\/[\w-]+|bytes|streams\/(pump|passage))\.ts$/;

/** The commonest in minified code first. */
const LETTERS = [...'etnrisoalcfuhdpgmbwyxvkEABCDFGHIJKLMNOPQRSTUVWXYZjqz'];

/** Maps each internal property's name to its short one. The most used get the shortest. */
export function shortNames(program, entryPaths) {
  const checker = program.getTypeChecker();
  const { kept, hidden } = exportedNames(
    checker,
    entryPaths.map((path) => program.getSourceFile(path)),
  );
  const uses = new Map();
  const shapes = new Set();
  const optional = new Set();
  const visit = (node) => {
    // Any string may serve as a key, but for one that is only passed on as text.
    if (ts.isStringLiteralLike(node) && !isText(checker, node)) kept.add(node.text);
    const members = ts.isIdentifier(node) && membersNamedBy(checker, node);
    if (members) {
      uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
      if (!members.length || !members.every(isEngines)) kept.add(node.text);
    }
    if (members && node.parent.questionToken) optional.add(node.text);
    if (makesShape(node)) shapes.add(checker.getTypeAtLocation(node));
    ts.forEachChild(node, visit);
  };
  for (const path of program.getRootFileNames()) visit(program.getSourceFile(path));

  const names = [...uses.keys()]
    .filter((name) => !kept.has(name))
    .sort((a, b) => uses.get(b) - uses.get(a));
  const groups = [...shapes].map((type) => type.getProperties().map(({ name }) => name));
  const chosen = new Map();
  for (const name of names) {
    // Two properties may share a short name unless one object has both, or may lack either.
    const rivals = optional.has(name)
      ? names
      : [...optional, ...groups.filter((group) => group.includes(name)).flat()];
    const taken = rivals.map((rival) => chosen.get(rival));
    // Members of exported classes get names that no subclass would think of.
    const candidates = LETTERS.map((letter) => (hidden.has(name) ? `$${letter}` : letter));
    chosen.set(name, candidates.find((candidate) => !taken.includes(candidate)) ?? name);
  }
  return Object.fromEntries(chosen);
}

/** Whether the type of `node` may bring properties together in one object. `Object.assign` is a call. */
function makesShape(node) {
  return (
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeLiteralNode(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isCallExpression(node)
  );
}

/** The properties that can be reached from the exports of `entries`. The `hidden` ones are @internal. */
function exportedNames(checker, entries) {
  const kept = new Set();
  const hidden = new Set();
  const seen = new Set();
  const visitSymbol = (symbol) => visitType(checker.getTypeOfSymbol(symbol));
  const visitType = (type) => {
    if (!type || seen.has(type)) return;
    seen.add(type);
    if (type.isUnionOrIntersection()) return type.types.forEach(visitType);
    if (type.isTypeParameter()) return visitType(type.getConstraint());
    if (type.objectFlags & ts.ObjectFlags.Reference)
      checker.getTypeArguments(type).forEach(visitType);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach(visitSymbol);
      visitType(signature.getReturnType());
    }
    for (const property of type.getProperties().filter(isOurs)) {
      if (property.getJsDocTags().some(({ name }) => name === 'internal')) {
        hidden.add(property.name);
      } else if (!property.name.startsWith('#')) {
        kept.add(property.name);
        visitSymbol(property);
      }
    }
  };
  for (const module of entries.map((file) => checker.getSymbolAtLocation(file))) {
    for (const alias of module ? checker.getExportsOfModule(module) : []) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      kept.add(alias.name);
      visitSymbol(symbol);
      visitType(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return { kept, hidden };
}

/** The members that `name` stands for, or nothing if it is not a property's name there. */
function membersNamedBy(checker, name) {
  const { parent } = name;
  const within = (type) =>
    (type?.isUnion() ? type.types : [type]).flatMap((part) => part?.getProperty(name.text) ?? []);
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    return (
      (parent.propertyName ?? parent.name) === name &&
      within(checker.getTypeAtLocation(parent.parent))
    );
  }
  if (parent.name !== name) return undefined;
  if (ts.isObjectLiteralExpression(parent.parent)) {
    const expected = within(checker.getContextualType(parent.parent));
    return expected.length ? expected : [parent.symbol];
  }
  if (ts.isPropertyAccessExpression(parent)) {
    const symbol = checker.getSymbolAtLocation(name);
    return !(symbol?.flags & ts.SymbolFlags.EnumMember) && [symbol];
  }
  const declares =
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isParameterPropertyDeclaration(parent, parent.parent);
  return declares && [parent.symbol];
}

/** Whether a string is an argument for a parameter that takes any string. */
function isText(checker, node) {
  return (
    ts.isCallExpression(node.parent) && checker.getContextualType(node) === checker.getStringType()
  );
}

function isEngines(symbol) {
  return (
    isOurs(symbol) &&
    symbol.declarations.every((node) => ENGINE.test(node.getSourceFile().fileName))
  );
}

function isOurs(symbol) {
  return !!symbol?.declarations?.every((node) => !node.getSourceFile().isDeclarationFile);
}
