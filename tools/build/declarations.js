// Makes the declarations. TypeScript writes one for each source file that the public types need,
// and tsup bundles those, which leaves out whatever is not public.

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build as tsup } from 'tsup';
import { EXTERNAL } from './code.js';
import { LIBRARY } from './entries.js';
import { loadProgram, ts } from './program.js';

const UNBUNDLED = '.cache/declarations';

export const loadProgramWithTypes = () =>
  loadProgram({
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: 'src',
    outDir: UNBUNDLED,
  });

export async function buildDeclarations(program) {
  emitReachable(program);
  const entry = Object.fromEntries(
    Object.entries(LIBRARY).map(([name, path]) => [
      name,
      path.replace(/^src(.*)\.ts$/, `${UNBUNDLED}$1.d.ts`),
    ]),
  );
  await tsup({
    config: false,
    silent: true,
    entry,
    format: 'cjs',
    external: EXTERNAL,
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0', noLib: true, types: [] } },
  });
  for (const name of Object.keys(LIBRARY)) declareModule(name);
}

function emitReachable(program) {
  rmSync(UNBUNDLED, { recursive: true, force: true });
  const paths = new Set(Object.values(LIBRARY).map((path) => resolve(path)));
  for (const path of paths) {
    const { diagnostics } = program.emit(program.getSourceFile(path), (name, text) => {
      ts.sys.writeFile(name, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.'))
          paths.add(resolve(dirname(path), fileName.replace(/\.js$/, '.ts')));
      }
    });
    if (diagnostics.length > 0)
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

/**
 * An ES module's declarations can be those of its CommonJS twin, which saves shipping them twice.
 * A default export cannot be passed on, since settings differ on what it is in CommonJS.
 */
function declareModule(name) {
  const twin = readFileSync(`dist/${name}.d.cts`, 'utf8');
  const hasDefault = /\bas default\b/.test(twin);
  writeFileSync(`dist/${name}.d.ts`, hasDefault ? twin : `export * from './${name}.cjs';\n`);
}
