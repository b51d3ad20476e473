// What a source may do, and how whatever reads it must then behave. Every interface that takes a
// source is run against this one table.

import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { assertSame, chunked, gather, join, noise, settle } from './data.js';
import { nativeCompress, nativeDecompress } from './native.js';

const WAIT = { timeout: 60_000, interval: 2 };

/**
 * An iterator, of both kinds, that hands out `steps`. A step is a chunk, or a function that is called
 * for one. It notes being closed, even while it is stuck.
 */
function scripted(steps) {
  const rest = steps.values();
  const source = {
    closed: false,
    next() {
      const { done, value: step } = rest.next();
      const value = typeof step === 'function' ? step() : step;
      return value instanceof Promise ? value.then((value) => ({ value })) : { done, value };
    },
    return() {
      source.closed = true;
      return { done: true };
    },
    [Symbol.iterator]: () => source,
    [Symbol.asyncIterator]: () => ({
      next: async () => source.next(),
      return: async () => source.return(),
    }),
  };
  return source;
}

const never = () => new Promise(() => {});
const transfer = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

/** Each puts a copy of `bytes` in memory of its kind, and has a way to take that memory away. */
const LOSSES = {
  transferred(bytes) {
    const view = bytes.slice();
    return { view, lose: () => view.length && transfer(view) };
  },
  'in WebAssembly memory that grows'(bytes) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes.length / 65536) });
    const view = new Uint8Array(memory.buffer, 0, bytes.length);
    view.set(bytes);
    return { view, lose: () => view.length && memory.grow(1) };
  },
  shrunk(bytes) {
    const view = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: bytes.length }));
    view.set(bytes);
    return { view, lose: () => view.buffer.resize(bytes.length >> 1) };
  },
};

/** Starts to take `outputs`. `output()` is what has come so far, and `end` resolves to `{ error }` or `{}`. */
function follow(outputs, onOutput) {
  const chunks = [];
  const take = async () => {
    for await (const chunk of outputs()) {
      chunks.push(chunk);
      if (onOutput?.() === 'leave') break;
    }
    return {};
  };
  return { output: () => join(chunks), end: take().catch((error) => ({ error })) };
}

async function expectWhole(run, { check }) {
  expect(await run.end).toEqual({});
  check(run.output());
}

async function expectWholeOrRefusal(run, subject) {
  const { error } = await run.end;
  if (!error) return expectWhole(run, subject);
  expect(error).toMatchObject({ name: 'TypeError', message: expect.stringMatching(/detached/) });
}

async function expectClosed(source, { closes }) {
  if (closes) await vi.waitFor(() => expect(source.closed).toBe(true), WAIT);
}

/** A decompressor does not keep back what it can decode. */
async function expectOutputSoFar(run, { givesOutputEarly }) {
  if (givesOutputEarly) await vi.waitFor(() => expect(run.output().length).not.toBe(0), WAIT);
  else await settle();
}

/** The manner, the words for the test, and the test. */
const CASES = [
  ...Object.entries(LOSSES).flatMap(([how, prepare]) => [
    [
      'detached',
      `gives a chunk that is ${how} after the first output`,
      (subject) => {
        const { view, lose } = prepare(subject.input);
        const give = vi.fn(() => view);
        const onOutput = () => give.mock.calls.length && lose();
        return expectWholeOrRefusal(subject.start(scripted([give]), { onOutput }), subject);
      },
    ],
    ...['at once', 'after the first output'].map((when) => [
      'whole',
      `is one array that is ${how} ${when}`,
      (subject) => {
        const { view, lose } = prepare(subject.input);
        const outputs = () => {
          const started = subject.readWhole(view);
          if (when === 'at once') lose();
          return started;
        };
        return expectWholeOrRefusal(follow(outputs, lose), subject);
      },
    ]),
  ]),
  [
    'detached',
    'gives a chunk that is detached already',
    async (subject) => {
      // A Buffer, since Node's streams would meet any other array before zflate does.
      const chunks = subject.chunks.map((chunk) => Buffer.from(chunk.slice().buffer));
      transfer(chunks[1]);
      expect((await subject.start(scripted(chunks)).end).error?.name).toBe('TypeError');
    },
  ],
  [
    'reuses',
    'reuses its buffer',
    (subject) => {
      const buffer = new Uint8Array(subject.chunks[0].length);
      const refill = (chunk) => () => {
        buffer.fill(0).set(chunk);
        return buffer.subarray(0, chunk.length);
      };
      return expectWhole(subject.start(scripted(subject.chunks.map(refill))), subject);
    },
  ],
  [
    'stalls',
    'stalls, which holds up neither the output so far nor another call',
    async (subject) => {
      let goOn;
      const stall = new Promise((resolve) => (goOn = resolve));
      const run = subject.start(scripted([...subject.chunks.slice(0, -1), stall]));
      await expectOutputSoFar(run, subject);
      await expectWhole(subject.start(scripted(subject.chunks)), subject);
      goOn(subject.chunks.at(-1));
      await expectWhole(run, subject);
    },
  ],
  [
    'throws',
    'throws, which is never taken for its end',
    async (subject) => {
      for (const before of [[], subject.chunks.slice(0, -1)]) {
        const error = new Error('The disk has failed.');
        const fail = () => {
          throw error;
        };
        expect((await subject.start(scripted([...before, fail])).end).error).toBe(error);
      }
    },
  ],
  ...['before the call', 'while it stalls'].map((when) => [
    'aborted',
    `is aborted ${when}`,
    async (subject) => {
      const controller = new AbortController();
      const reason = new Error('Enough.');
      const source = scripted([...subject.chunks.slice(0, -1), never]);
      if (when === 'before the call') controller.abort(reason);
      const run = subject.start(source, { signal: controller.signal });
      if (!controller.signal.aborted) await expectOutputSoFar(run, subject);
      controller.abort(reason);
      // Node wraps the reason.
      const { error } = await run.end;
      expect(error?.cause ?? error).toBe(reason);
      await expectClosed(source, subject);
    },
  ]),
  [
    'fault',
    'stays open after a fault in the data',
    async (subject) => {
      // The checksum of the last member.
      const at = subject.input.length - 8;
      const damaged = subject.input.with(at, ~subject.input[at]);
      const source = scripted([...chunked(damaged, subject.chunks[0].length), never]);
      const run = subject.start(source);
      expect((await run.end).error?.message).toMatch(/check|CRC/i);
      if (subject.givesOutputEarly) expect(run.output().length).not.toBe(0);
      await expectClosed(source, subject);
    },
  ],
  [
    'left',
    'stays open after the reader has left',
    async (subject) => {
      const source = scripted([...subject.chunks, never]);
      expect(await subject.start(source, { onOutput: () => 'leave' }).end).toEqual({});
      await expectClosed(source, subject);
    },
  ],
];

/**
 * Declares the tests for one interface.
 *
 * - `read(source, signal)` gives an iterable of the output, of either kind. So is `source`, of chunks.
 * - `readWhole(bytes)` does the same for input that is one array, if the interface takes that.
 * - `compresses` says that it makes gzip from `data`. Otherwise it makes `data` from `stream`.
 * - `givesOutputEarly: false` is for one that has no output before its input ends.
 * - `closes: false` is for one that has no way to close its source.
 * - `skip` lists the manners that cannot arise.
 */
export function testSourceManners({
  read,
  readWhole,
  compresses = false,
  data = noise(400_000, 1, 16),
  stream = nativeCompress('gzip', data, { level: 1 }),
  givesOutputEarly = !compresses,
  closes = true,
  skip = [],
}) {
  const input = compresses ? data : stream;
  const subject = {
    input,
    chunks: chunked(input, Math.ceil(input.length / 8)),
    givesOutputEarly,
    closes,
    readWhole,
    start: (source, { signal, onOutput } = {}) => follow(() => read(source, signal), onOutput),
    check: (output) => assertSame(compresses ? nativeDecompress('gzip', output) : output, data),
  };
  const skipped = [...skip, compresses && 'fault', !readWhole && 'whole'];
  for (const [manner, words, run] of CASES) {
    if (!skipped.includes(manner)) test(`a source that ${words}`, () => run(subject));
  }
}

/** As jsdom has them: in another realm, and with a `File` that only its `FileReader` can read. */
const FOREIGN_FILES = `
  const contents = new WeakMap();
  class File {
    constructor(bytes) { contents.set(this, new Uint8Array(bytes)); }
    get size() { return contents.get(this).length; }
    get [Symbol.toStringTag]() { return 'File'; }
    slice(start, end) { return new this.constructor(contents.get(this).subarray(start, end)); }
  }
  class NewerFile extends File {
    async arrayBuffer() { return contents.get(this).slice().buffer; }
  }
  class FileReader {
    async readAsArrayBuffer(file) {
      this.result = await contents.get(file).slice().buffer;
      this.onload();
    }
  }
  ({ File, NewerFile, FileReader });`;

/** Declares the tests for an interface that takes a `Blob`. `read(blob)` is as in `testSourceManners`. */
export function testBlobs({ read, compresses = false }) {
  const foreign = runInNewContext(FOREIGN_FILES);
  const data = new Uint8Array(1_100_000).fill(1, 1_000_000);
  const input = compresses ? data : nativeCompress('gzip', data, { level: 0 });

  test.each([
    ["Node's Blob", () => new Blob([input])],
    ["jsdom's File", () => new foreign.File(input)],
    ['a File that has arrayBuffer but no stream', () => new foreign.NewerFile(input)],
  ])('%s is a source', async (_, create) => {
    vi.stubGlobal('FileReader', foreign.FileReader);
    const output = join(await gather(read(create())));
    assertSame(compresses ? nativeDecompress('gzip', output) : output, data);
  });

  test('a File that nothing can read is refused, with the reason', async () => {
    const { error } = await follow(() => read(new foreign.File(input))).end;
    expect(error.message).toMatch(/no global FileReader/);
  });
}
