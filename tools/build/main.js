// Builds dist/. With --quick it only replaces the ES modules, which is enough for most tests.

import { rmSync } from 'node:fs';
import { buildCommonJs, buildModules, buildScript } from './code.js';
import { buildDeclarations, loadProgramWithTypes } from './declarations.js';
import { loadSourceAlone } from './program.js';
import { shrinkSourceMaps } from './source-maps.js';

if (process.argv.includes('--quick')) {
  await buildModules(loadSourceAlone());
} else {
  rmSync('dist', { recursive: true, force: true });
  const program = loadProgramWithTypes();
  await Promise.all([
    buildDeclarations(program),
    buildModules(program).then(buildScript),
    buildCommonJs(program),
  ]);
  shrinkSourceMaps();
}
