// The command between other programs, which may stall, stay open or leave.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { text as textOf } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bgzfBlocks } from '../helpers/bgzf.js';
import { join, noise } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { CLI } from '../helpers/shell.js';
import { testSourceManners } from '../helpers/source-manners.js';

const data = Buffer.alloc(3_000_000, noise(9999));
const bgzf = join(bgzfBlocks(data, { level: 0 }));

function start(args, stdio = 'pipe') {
  const child = spawn(process.execPath, [CLI, ...args], { stdio });
  onTestFinished(() => child.kill('SIGKILL'));
  child.stdin?.on('error', () => {});
  const ending = Promise.all([once(child, 'exit'), textOf(child.stderr)]);
  return { child, ending: ending.then(([[status], stderr]) => ({ status, stderr })) };
}

/** The command's output, with `source` as its input. The source counts as closed once it has exited. */
async function* through(args, source) {
  const { child, ending } = start(args);
  const feed = async () => {
    for await (const chunk of source) await new Promise((done) => child.stdin.write(chunk, done));
    child.stdin.end();
  };
  void feed();
  void ending.then(() => source.return());
  yield* child.stdout;
  const { status, stderr } = await ending;
  if (status) throw new Error(stderr);
}

describe.each([
  ['-0', { compresses: true }],
  ['-d', { stream: bgzf }],
])('zflate %s', (option, more) => {
  // A pipe holds copies, and has no way to throw. Signals and failed reads have tests of their own.
  const skip = ['detached', 'reuses', 'throws', 'aborted'];
  const read = (source) => through([option], source);
  testSourceManners({ read, data, givesOutputEarly: true, skip, ...more });
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each([
    ['-0', data.subarray(0, 99)],
    ['-d', bgzf.subarray(0, 50_000)],
  ])('zflate %s finds a full device while its input is idle', async (option, input) => {
    const full = openSync('/dev/full', 'w');
    const { child, ending } = start([option], ['pipe', full, 'pipe']);
    closeSync(full);
    child.stdin.write(input);
    expect(await ending).toEqual({ status: 1, stderr: 'zflate: stdin: no space left on device\n' });
  });

  test('a named pipe that stays open after a fault does not hold up the next file', async () => {
    const directory = scratchDirectory();
    const [pipe, file] = [`${directory}/pipe`, `${directory}/file`];
    execFileSync('mkfifo', [pipe]);
    const writer = openSync(pipe, 'r+');
    onTestFinished(() => closeSync(writer));
    writeFileSync(writer, 'This is not gzip.');
    writeFileSync(file, bgzf);
    expect(await start(['-tv', pipe, file]).ending).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^zflate: .*pipe: .*gzip.*\n.*file:\t OK\n$/),
    });
  });

  test('under ulimit -v, no more workers start than fit, in either direction', () => {
    const directory = scratchDirectory();
    const zeros = new Uint8Array(34e6);
    writeFileSync(`${directory}/a`, zeros);
    writeFileSync(`${directory}/b`, join(bgzfBlocks(zeros, { level: 0 })));
    const zflate = `'${process.execPath}' '${CLI}' -p32`;
    const script = `ulimit -v 2000000; set -eo pipefail
      ${zflate} -c a | ${zflate} -d | wc -c; ${zflate} -dc b | wc -c`;
    const options = { cwd: directory, encoding: 'utf8' };
    expect(execFileSync('bash', ['-c', script], options)).toBe('34000000\n34000000\n');
  });
});
