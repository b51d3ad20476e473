// What the command finds out from Linux's /proc and the environment, here from imitations of them.

import { afterEach, expect, test, vi } from 'vitest';
import { exactArguments, ignoresHangUp } from '../../src/cli/invocation.ts';

/** By the last part of their path. */
const processFiles = vi.hoisted(() => new Map());
vi.mock('node:fs', () => ({
  readFileSync(path) {
    const content = processFiles.get(path.split('/').at(-1));
    if (content === undefined) throw new Error('no such file');
    return content;
  },
}));

afterEach(() => {
  processFiles.clear();
  vi.unstubAllEnvs();
});

const REPLACEMENT_BYTES = '\xef\xbf\xbd';

test.each([
  ['', 'caf\xe9', 'caf\xe9'],
  ['', `caf${REPLACEMENT_BYTES}`, `caf${REPLACEMENT_BYTES}`],
  ['zflate -k', 'caf\xe9', 'caf\xe9'],
  ['zflate -k', `caf${REPLACEMENT_BYTES}`, undefined],
  ['', 'a new process title', undefined],
  ['', undefined, undefined],
])('under the npm script "%s", the argument %j is read as %j', (script, passed, expected) => {
  vi.stubEnv('npm_lifecycle_script', script);
  if (passed) processFiles.set('cmdline', `node\0--flag\0cli.js\0${passed}\0\0\xc3\xa9\0`);
  const read = () => exactArguments(['caf\ufffd', '', 'é']);
  if (expected) expect(read()).toEqual([expected, '', '\xc3\xa9']);
  else expect(read).toThrow('may not be UTF-8');
});

test.each([
  ['/usr/bin/nohup', undefined, true],
  ['/usr/bin/node', '8000000000001001', true],
  ['/usr/bin/node', '8000000000001002', false],
  [undefined, undefined, false],
])('started by %s, with a parent that ignores %s', (program, mask, expected) => {
  vi.stubEnv('_', program);
  if (mask) processFiles.set('status', `SigBlk:\t0000000000000001\nSigIgn:\t${mask}\n`);
  expect(ignoresHangUp()).toBe(expected);
});
