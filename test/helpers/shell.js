// Runs shell scripts in which `$Z` is a gzip-like command.

import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { ROOT, scratchDirectory } from './files.js';

export const CLI = `${ROOT}dist/cli.js`;

/** Runs `script` in a new directory that holds the file `a`, and has zflate on the PATH. */
export function runScript(script, command = 'zflate') {
  const base = scratchDirectory();
  const cwd = `${base}/work`;
  mkdirSync(cwd);
  writeFileSync(`${base}/zflate`, `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`, {
    mode: 0o755,
  });
  copyFileSync(`${ROOT}fixtures/sample.txt`, `${cwd}/a`);
  chmodSync(`${cwd}/a`, 0o644);
  const env = { ...process.env, Z: command, PATH: `${base}:${process.env.PATH}`, LC_ALL: 'C' };
  return spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8', timeout: 100_000 });
}
