// What the command does when the system refuses a call.

import * as fs from 'node:fs';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../src/cli/run.ts';
import { assertSame, text } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';

/** By function: what to call with its arguments first. That may throw in its place. */
const before = vi.hoisted(() => new Map());
vi.mock('node:fs', async (original) => {
  const real = await original();
  const hooked =
    (name) =>
    (...args) => (before.get(name)?.(...args), real[name](...args));
  const hookedAsync =
    (name) =>
    (...args) => {
      try {
        hooked(name)(...args);
      } catch (error) {
        setImmediate(args.at(-1), error);
      }
    };
  return {
    ...real,
    openSync: hooked('openSync'),
    linkSync: hooked('linkSync'),
    writeSync: (fd, bytes, ...rest) => {
      before.get('writeSync')?.(fd, bytes);
      return fd === 2 ? bytes.length : real.writeSync(fd, bytes, ...rest);
    },
    read: hookedAsync('read'),
    fsync: hookedAsync('fsync'),
    write: (fd, bytes, at, length, position, done) =>
      hookedAsync('write')(fd, bytes, at, Math.min(length, 300_000), position, done),
  };
});

const data = text(5000);
const names = () => fs.readdirSync('.').sort().join(' ');
const fail = (code) => {
  throw Object.assign(new Error(code), { code });
};

beforeEach(() => {
  const [home, directory] = [process.cwd(), `${scratchDirectory()}/work`];
  fs.mkdirSync(directory);
  process.chdir(directory);
  fs.writeFileSync('a', data);
  before.clear();
  onTestFinished(() => process.chdir(home));
});

test('with no room for a temporary file, the input stays and no signal handler does', async () => {
  const handlers = process.listenerCount('SIGINT');
  before.set('openSync', (path) => `${path}`.includes('.zflate-') && fail('EACCES'));
  expect([await run(['a']), names(), process.listenerCount('SIGINT')]).toEqual([1, 'a', handlers]);
});

test('a file system without hard links gets the output by a rename', async () => {
  before.set('linkSync', () => fail('EPERM'));
  expect([await run(['a']), names()]).toEqual([0, 'a.gz']);
  assertSame(nativeDecompress('gzip', fs.readFileSync('a.gz')), data);
});

test.each(['EEXIST', 'EPERM'])(
  'a file that appears meanwhile is not replaced (%s)',
  async (code) => {
    before.set('linkSync', () => (fs.writeFileSync('a.gz', 'theirs'), fail(code)));
    expect(await run(['a'])).not.toBe(0);
    expect([names(), `${fs.readFileSync('a.gz')}`]).toEqual(['a a.gz', 'theirs']);
  },
);

test('a read that would block is tried again, and one that fails keeps the input', async () => {
  let refusals = 3;
  before.set('read', () => refusals-- > 0 && fail('EAGAIN'));
  expect(await run(['-k', 'a'])).toBe(0);
  assertSame(nativeDecompress('gzip', fs.readFileSync('a.gz')), data);
  expect(refusals).toBeLessThan(0);
  fs.rmSync('a.gz');
  before.set('read', () => fail('EIO'));
  expect([await run(['a']), names()]).toEqual([1, 'a']);
});

test('short writes are completed, and one that would block is tried again', async () => {
  const long = new Uint8Array(3_000_000).map((_, at) => at % 251);
  fs.writeFileSync('b.gz', nativeCompress('gzip', long));
  let calls = 0;
  before.set('write', () => ++calls % 3 || fail('EAGAIN'));
  expect(await run(['-d', 'b.gz'])).toBe(0);
  assertSame(fs.readFileSync('b'), long);
});

test.each(['write', 'fsync'])('one failed %s in the background keeps the input', async (call) => {
  fs.writeFileSync('b.gz', nativeCompress('gzip', new Uint8Array(12_000_000)));
  let calls = 0;
  before.set(call, () => calls++ || fail('EIO'));
  expect([await run(['-d', 'b.gz']), names()]).toEqual([1, 'a b.gz']);
});

test('work goes on when standard error cannot be written', async () => {
  const complaints = vi.fn(() => fail('EIO'));
  before.set('writeSync', (fd) => fd === 2 && complaints());
  expect([await run(['missing', 'a']), names()]).toEqual([1, 'a.gz']);
  expect(complaints).toHaveBeenCalled();
});
