// Lets TypeScript itself strip the types, for the build and for the tests. It inlines every
// `const enum`, where bundlers give up on one that is derived from another file's.

import ts from 'typescript';

export function loadProgram() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const overrides = {
    noEmit: false,
    isolatedModules: false,
    removeComments: false,
    sourceMap: true,
  };
  return ts.createProgram(fileNames, { ...options, ...overrides });
}

/** One source file as JavaScript, with its source map. */
export function compile(program, path) {
  const result = { code: '', map: '' };
  const write = (name, text) => {
    if (name.endsWith('.map')) result.map = text;
    else result.code = text.replace(/\/\/# sourceMappingURL=.*/, '');
  };
  program.emit(program.getSourceFile(path), write, undefined, false, {
    after: [functionsToArrows],
  });
  return result;
}

/**
 * Turns a file's function declarations into arrow functions, which makes a bundle 1% smaller. They
 * go first, since declarations are hoisted. None of them may use `this` or `arguments`.
 */
function functionsToArrows({ factory }) {
  const converts = (node) => ts.isFunctionDeclaration(node) && !node.asteriskToken;
  const convert = (node) => {
    const modifier = (kind) => node.modifiers?.filter((found) => found.kind === kind);
    const arrow = factory.createArrowFunction(
      modifier(ts.SyntaxKind.AsyncKeyword),
      undefined,
      node.parameters,
      undefined,
      undefined,
      node.body,
    );
    const declaration = factory.createVariableDeclaration(node.name, undefined, undefined, arrow);
    return factory.createVariableStatement(
      modifier(ts.SyntaxKind.ExportKeyword),
      factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
    );
  };
  return (file) =>
    factory.updateSourceFile(file, [
      ...file.statements.filter(converts).map(convert),
      ...file.statements.filter((node) => !converts(node)),
    ]);
}
