// Lets TypeScript itself strip the types, for the build and for the tests. It inlines every
// `const enum`, where bundlers give up on one that is derived from another file's.

import ts from 'typescript';

export function loadProgram() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const overrides = { noEmit: false, isolatedModules: false, sourceMap: true, inlineSources: true };
  return ts.createProgram(fileNames, { ...options, ...overrides });
}

/** One source file as JavaScript, with its source map. */
export function compile(program, path) {
  const result = { code: '', map: '' };
  program.emit(program.getSourceFile(path), (name, text) => {
    if (name.endsWith('.map')) result.map = text;
    else result.code = text.replace(/\/\/# sourceMappingURL=.*/, '');
  });
  return result;
}
