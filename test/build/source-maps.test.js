import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.js';

test.each([
  ['module', "import { gunzip } from 'zflate'"],
  ['commonjs', "const { gunzip } = require('zflate')"],
])('a stack trace from the %s build leads to the TypeScript', (type, load) => {
  const script = `${load}; try { gunzip(new Uint8Array(20)) } catch (e) { console.log(e.stack) }`;
  const flags = ['--enable-source-maps', `--input-type=${type}`, '-e', script];
  const { stdout } = spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' });
  const [, path, line] = /[\\/](src[\\/].*\.ts):(\d+):\d+/.exec(stdout);
  const lines = readFileSync(join(ROOT, path), 'utf8').split('\n');
  expect(lines[line - 1]).toContain('new ZflateError(');
});
