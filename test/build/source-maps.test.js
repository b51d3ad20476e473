import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';

/** Run as CommonJS, the classic script defines a local variable. This line hands it out. */
const LOAD_SCRIPT = `const { prototype } = require('node:module');
  const compile = prototype._compile;
  prototype._compile = function (code, path) {
    return compile.call(this, code + '\\nmodule.exports = zflate;', path, 'commonjs');
  };
  require.extensions['.js'] = (module, path) => module._compile(fs.readFileSync(path, 'utf8'), path);
  const { gunzip: read } = require('./dist/zflate.min.js')`;

test.each([
  ['import', 'module', "import { gunzip as read } from 'zflate'", 'new ZflateError('],
  ['require', 'commonjs', "const { gunzip: read } = require('zflate')", 'new ZflateError('],
  ['the classic script', 'commonjs', LOAD_SCRIPT, 'new ZflateError('],
  ['node-zlib', 'commonjs', "const read = require('zflate/node-zlib').gunzipSync", 'new Error('],
  ['pako', 'commonjs', "const read = require('zflate/pako/lib/inflate').inflate", 'new Error('],
])('a stack trace leads to the TypeScript, with %s', (_, type, load, expected) => {
  const script = `${load}; try { read(new Uint8Array(20)) } catch (e) { console.log(e.stack) }`;
  const flags = ['--enable-source-maps', `--input-type=${type}`, '-e', script];
  const { stdout } = spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' });
  const [, path, line] = /^ +at .*[\\/](src[\\/].*\.ts):(\d+):\d+/m.exec(stdout);
  const lines = readFileSync(ROOT + path, 'utf8').split('\n');
  expect(lines[line - 1]).toContain(expected);
});
