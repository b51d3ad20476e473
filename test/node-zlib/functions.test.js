import { deepStrictEqual } from 'node:assert';
import { inspect, promisify } from 'node:util';
import native from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import ours, * as named from 'zflate/node-zlib';
import { assertSame, createRandom, mixture, noise, sha256, text } from '../helpers/data.js';
import { isNode20, readingCase, writingCase } from './sequences.js';

const PAIRS = { deflate: 'inflate', deflateRaw: 'inflateRaw', gzip: 'gunzip' };
const isOurs = (name) => !/brotli|zstd/i.test(name);
const functionName = (className) => className[0].toLowerCase() + className.slice(1);
const describeError = (error) => [error.constructor, String(error), { ...error }];

/** The result, or all that can be seen of the error. */
async function outcome(action, zlib) {
  try {
    return await action(zlib);
  } catch (error) {
    return describeError(error);
  }
}

async function expectLikeNode(action, label) {
  deepStrictEqual([label, await outcome(action, ours)], [label, await outcome(action, native)]);
}

/** Both forms of a function, as functions that may be awaited. */
const forms = (name) => [(zlib) => zlib[`${name}Sync`], (zlib) => promisify(zlib[name])];

describe('exports', () => {
  test.runIf(isNode20)("are Node 20's, without Brotli", () => {
    const shape = (zlib) =>
      Object.getOwnPropertyNames(zlib)
        .filter(isOurs)
        .sort()
        .map((name) => [name, typeof zlib[name], Object.keys(zlib).includes(name)]);
    expect(shape(ours)).toEqual(shape(native));
    const constants = Object.entries(native.constants).filter(([name]) => isOurs(name));
    expect({ ...ours.constants }).toEqual({
      ...Object.fromEntries(constants),
      ZLIB_VERNUM: expect.any(Number),
    });
  });

  test('are the same by name and in the default, and none is for Brotli', () => {
    const names = Object.getOwnPropertyNames(ours);
    expect(Object.keys(named).sort()).toEqual([...names, 'default'].sort());
    for (const name of names) expect(named[name]).toBe(ours[name]);
    expect([...names, ...Object.keys(ours.constants)].every(isOurs)).toBe(true);
    expect(ours.codes).toEqual(native.codes);
  });

  test('cannot be changed where they are constants', () => {
    expect(() => (ours.constants.Z_OK = 1)).toThrow(TypeError);
    expect(() => (ours.codes.Z_OK = 1)).toThrow(TypeError);
    expect(() => (ours.codes = {})).toThrow(TypeError);
  });
});

describe.runIf(isNode20)('arguments are judged as in Node', () => {
  const NUMBERS = [-2, -1, 0, 1, 4.5, 5, 6, 8, 9, 10, 15, 16, 63, 64, NaN, Infinity, -(2 ** 40)];
  const OTHERS = [
    ...[undefined, null, true, 5n, Symbol('a'), '9', "it's", 'long '.repeat(9)],
    ...[{}, [], Object.create(null), function named() {}],
  ];
  const OPTIONS = 'windowBits level memLevel strategy dictionary chunkSize flush finishFlush';

  test.each([...OPTIONS.split(' '), 'maxOutputLength'])('the option %s', async (option) => {
    for (const name of ['Deflate', 'Gzip', 'InflateRaw', 'Unzip']) {
      for (const value of [...NUMBERS, ...OTHERS]) {
        const create = (zlib) => zlib[name]({ [option]: value }) instanceof zlib[name];
        await expectLikeNode(create, `${name}, ${inspect(value)}`);
      }
    }
  });

  test('the input, the callback, and the arguments of crc32, flush, params and close', async () => {
    const actions = [
      (zlib, value) => native.gunzipSync(zlib.gzipSync(value)),
      // Node takes a function for no input, and calls it.
      async (zlib, value) =>
        typeof value === 'function' || native.gunzipSync(await promisify(zlib.gzip)(value)),
      (zlib, value) => zlib.gzip('a', {}, value),
      (zlib, value) => zlib.crc32(value),
      (zlib, value) => zlib.crc32('tide', value),
      (zlib, value) => zlib.createGzip().params(value, 1),
      (zlib, value) => zlib.createGzip().params(1, value),
      (zlib, value) => zlib.createGzip().params(-1, 0, value),
      (zlib, value) => zlib.createGzip().close(value),
    ];
    for (const action of actions) {
      for (const value of [...NUMBERS, ...OTHERS, 2 ** 32]) {
        await expectLikeNode((zlib) => action(zlib, value), `${action}, ${inspect(value)}`);
      }
    }
    for (const kind of [-1, 1.5, 6, 'sync']) {
      expect(() => ours.createGzip().flush(kind)).toThrow(TypeError);
    }
  });

  test('any view or buffer stands for its bytes', async () => {
    const { buffer } = text(400);
    for (const input of [buffer, new DataView(buffer, 8, 80), new Float64Array(buffer, 8), 'é😀']) {
      for (const form of forms('deflate')) {
        await expectLikeNode(async (zlib) => {
          const dictionary = new Uint16Array(buffer, 2);
          return native.inflateSync(await form(zlib)(input, { dictionary }), { dictionary });
        });
      }
      await expectLikeNode((zlib) => zlib.crc32(input, 7));
    }
  });
});

describe('the one-call functions', () => {
  test.runIf(isNode20)('read generated input, good and bad, as Node does', async () => {
    const random = createRandom(1);
    for (let count = 0; count < 250; count++) {
      const { name, options, input } = readingCase(random);
      options.info = !random(4);
      if (!random(5)) options.maxOutputLength = random.pick([1, 50, 3000]);
      for (const form of forms(functionName(name))) {
        await expectLikeNode(async (zlib) => {
          const result = await form(zlib)(input, { ...options });
          const { buffer = result, engine } = options.info ? result : {};
          const about = engine && [engine instanceof zlib[name], engine.bytesWritten];
          return [Buffer.isBuffer(buffer), sha256(buffer), about];
        }, `case ${count}`);
      }
    }
  });

  test('write what Node reads, under the same header', async () => {
    const random = createRandom(2);
    const data = mixture(3000);
    for (let count = 0; count < 60; count++) {
      const { name, options } = writingCase(random);
      const method = functionName(name);
      const { dictionary, finishFlush } = options;
      for (const form of forms(method)) {
        const output = await form(ours)(data, options);
        assertSame(native[`${PAIRS[method]}Sync`](output, { dictionary, finishFlush }), data);
        const headerStart = { deflate: 1, deflateRaw: 0, gzip: 8 }[method];
        const theirs = native[`${method}Sync`](data, options);
        assertSame(output.subarray(0, headerStart), theirs.subarray(0, headerStart));
      }
    }
  });

  test('hold compressed output to maxOutputLength too', async () => {
    for (const form of forms('gzip')) {
      await expectLikeNode((zlib) =>
        form(zlib)(noise(5000), { maxOutputLength: 99, chunkSize: 64 }),
      );
    }
  });

  test('hold a zlib header to windowBits, and nothing else', async () => {
    const data = text(5000);
    await expectLikeNode((zlib) => zlib.inflateSync(native.deflateSync(data), { windowBits: 9 }));
    await expectLikeNode((zlib) => zlib.unzipSync(native.deflateSync(data), { windowBits: 9 }));
    await expectLikeNode((zlib) => zlib.unzipSync(native.gzipSync(data), { windowBits: 9 }));
    await expectLikeNode((zlib) =>
      zlib.inflateRawSync(native.deflateRawSync(data), { windowBits: 9 }),
    );
  });

  test('call back later, and let other tasks run during long work', async () => {
    // Each look at the clock finds that a turn is over.
    let time = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (time += 100));
    onTestFinished(() => clock.mockRestore());
    const data = Buffer.alloc(3e6, 'the tide rises');
    const turnsDuring = async (work) => {
      let [turns, done] = [0, false];
      work.then(() => (done = true));
      for (; !done; turns++) await new Promise(setImmediate);
      return turns;
    };
    expect(await turnsDuring(promisify(ours.gzip)(data, { level: 1 }))).toBeGreaterThan(40);
    expect(await turnsDuring(promisify(ours.gunzip)(native.gzipSync(data)))).toBeGreaterThan(40);

    let called = false;
    ours.gzip('a', () => (called = true));
    await Promise.resolve();
    expect(called).toBe(false);
  });

  test('use the dictionary as it was at the call, and stop on a signal', async () => {
    const dictionary = text(200);
    const pending = promisify(ours.deflate)(text(200), { dictionary });
    dictionary.fill(0);
    assertSame(native.inflateSync(await pending, { dictionary: text(200) }), text(200));
    await expectLikeNode((zlib) => promisify(zlib.gzip)('a', { signal: AbortSignal.abort() }));
  });
});
