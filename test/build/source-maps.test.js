import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';

test.each([
  ['module', "import { gunzip as read } from 'zflate'", 'new ZflateError('],
  ['commonjs', "const { gunzip: read } = require('zflate')", 'new ZflateError('],
  ['commonjs', "const { gunzipSync: read } = require('zflate/node-zlib')", 'new Error('],
  ['commonjs', "const { inflate: read } = require('zflate/pako/lib/inflate')", 'new Error('],
])('a stack trace leads to the TypeScript, in %s with %s', (type, load, expected) => {
  const script = `${load}; try { read(new Uint8Array(20)) } catch (e) { console.log(e.stack) }`;
  const flags = ['--enable-source-maps', `--input-type=${type}`, '-e', script];
  const { stdout } = spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' });
  const [, path, line] = /[\\/](src[\\/].*\.ts):(\d+):\d+/.exec(stdout);
  const lines = readFileSync(join(ROOT, path), 'utf8').split('\n');
  expect(lines[line - 1]).toContain(expected);
});

test("the classic script's map holds the TypeScript", () => {
  const { sources, sourcesContent } = JSON.parse(readFileSync(`${ROOT}dist/zflate.min.js.map`));
  const source = sourcesContent[sources.indexOf('../src/support/errors.ts')];
  expect(source).toBe(readFileSync(`${ROOT}src/support/errors.ts`, 'utf8'));
});
