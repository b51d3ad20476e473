// Puts the value of each constant where it is used: the members of a `const enum`, and numbers in a
// top-level `const`. Bundlers give up on an enum that is derived from another file's. They turn a
// `const` into a `var`, which engines read at each use, and they keep an unused one if it is a sum.

import { ts } from './program.js';

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
};

/** A source file's text, with its constants inlined. Every line keeps its number. */
export function inlineConstants(program, path) {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  let text = '';
  let copied = 0;
  const replace = (node, replacement) => {
    const start = node.getStart(file);
    const lineBreaks = file.text.slice(start, node.end).replace(/[^\n]/g, '');
    text += file.text.slice(copied, start) + replacement + lineBreaks;
    copied = node.end;
  };
  const visit = (node) => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const)
      return replace(node, '');
    const isDefinition = isTopLevelConst(node.parent) && node.parent.initializer === node;
    const value = isDefinition || isReference(node) ? valueOf(checker, node) : undefined;
    if (value === undefined) ts.forEachChild(node, visit);
    else replace(node, `(${JSON.stringify(value)})`);
  };
  ts.forEachChild(file, visit);
  return text + file.text.slice(copied);
}

const isTopLevelConst = (node) =>
  ts.isVariableDeclaration(node) &&
  !!(node.parent.flags & ts.NodeFlags.Const) &&
  ts.isSourceFile(node.parent.parent.parent);

/** Whether this reads a value, and does not name a variable, a property, a label or an export. */
function isReference(node) {
  if (!ts.isIdentifier(node)) return ts.isPropertyAccessExpression(node);
  const { name, propertyName, label } = node.parent;
  return node !== name && node !== propertyName && node !== label;
}

/** The value of a constant expression, and otherwise undefined. */
function valueOf(checker, node) {
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isParenthesizedExpression(node)) return valueOf(checker, node.expression);
  if (ts.isPropertyAccessExpression(node)) return memberValue(checker, node);
  if (ts.isIdentifier(node)) {
    const declaration = lookUp(checker, node)?.valueDeclaration;
    const initializer = declaration && isTopLevelConst(declaration) && declaration.initializer;
    return initializer ? valueOf(checker, initializer) : undefined;
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
    return calculate('-', 0, valueOf(checker, node.operand) || undefined);
  if (ts.isBinaryExpression(node)) {
    const operator = ts.tokenToString(node.operatorToken.kind);
    return calculate(operator, valueOf(checker, node.left), valueOf(checker, node.right));
  }
  return undefined;
}

function calculate(operator, left, right) {
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  const result = OPERATORS[operator]?.(left, right);
  return Number.isFinite(result) ? result : undefined;
}

function memberValue(checker, node) {
  const owner = ts.isIdentifier(node.expression) ? lookUp(checker, node.expression) : undefined;
  if (!(owner?.flags & ts.SymbolFlags.ConstEnum)) return undefined;
  const member = owner.exports.get(node.name.escapedText)?.valueDeclaration;
  const value = member && checker.getConstantValue(member);
  if (value === undefined) throw new Error(`${node.getText()} has no constant value`);
  return value;
}

/** What a name stands for. This asks for no type, since that would cost seconds. */
function lookUp(checker, identifier) {
  const symbol = checker.resolveName(identifier.text, identifier, ts.SymbolFlags.Value, true);
  return symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
