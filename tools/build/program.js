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

/** Enough for `inlineConstants`, and much quicker to load than the platforms' types. */
export const loadSourceAlone = () => loadProgram({ noLib: true, lib: undefined, types: [] });
