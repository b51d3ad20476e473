import * as pako3 from 'pako';
import pako2 from 'pako2';
import { describe, expect, test } from 'vitest';
import ours, * as named from 'zflate/pako';
import {
  assertSame,
  bytesOf,
  chunked,
  createRandom,
  join,
  mixture,
  noise,
  text,
} from '../helpers/data.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';

const TEXT = 'hello héllo 😀 '.repeat(20);
const [raw, zlib, gzip] = FORMATS.map((format) => nativeCompress(format, TEXT));
const dictionary = bytesOf('hello');
const needy = nativeCompress('zlib', TEXT, { dictionary });

/** The result or the error's text. pako 2 throws strings. */
function outcome(action, pako) {
  try {
    return action(pako);
  } catch (error) {
    return `threw ${error.message ?? error}`;
  }
}

function expectLike(versions, action) {
  for (const pako of versions) expect(outcome(action, ours)).toEqual(outcome(action, pako));
}

/** Everything that can be seen of an `Inflate` as it takes these pushes. */
function trace(pako, options, pushes) {
  const events = [];
  const inflator = new (class extends pako.Inflate {
    onData(chunk) {
      events.push(chunk.slice());
      super.onData(chunk);
    }
    onEnd(status) {
      events.push({ status });
      super.onEnd(status);
    }
  })(options);
  for (const [chunk, flush] of pushes) events.push(inflator.push(chunk, flush));
  const { err, msg, ended, result, strm } = inflator;
  return { events, err, msg, ended, result: ended && result, left: err ? 0 : strm.avail_in };
}

test('has every export of both versions, by name and in the default', () => {
  for (const [name, value] of [...Object.entries(pako3), ...Object.entries(pako2)]) {
    expect([name, typeof named[name], ours[name]]).toEqual([name, typeof value, named[name]]);
    if (typeof value === 'number') expect(named[name]).toBe(value);
  }
  expect({ ...ours.constants }).toMatchObject(pako2.constants);
  expect([{ ...new ours.ZStream() }, { ...new ours.GZheader() }]).toEqual([
    { ...new pako3.ZStream() },
    { ...new pako3.GZheader() },
  ]);
});

describe('one-shot functions', () => {
  test.each([
    [zlib],
    [gzip],
    [raw],
    [raw, { raw: true }],
    [raw, { windowBits: -15 }],
    [raw, { raw: true, windowBits: 0 }],
    [zlib.buffer],
    [[...zlib]],
    [zlib.subarray(0, -3)],
    [new Uint8Array(0)],
    [join(zlib, 'junk')],
    [join(gzip, 'junk')],
    [join(gzip, gzip)],
    [join(gzip, zlib)],
    [join(gzip, [[0, 0]])],
    [join(gzip, [[0, 1]])],
    [join(gzip, [[31]])],
    [gzip, { windowBits: 15 }],
    [zlib, { windowBits: 31 }],
    [zlib, { windowBits: 9 }],
    [gzip, { windowBits: 0 }],
    [gzip, { windowBits: 16 }],
    [zlib, { windowBits: 3 }],
    [needy],
    [needy, { dictionary }],
    [needy, { dictionary: noise(3) }],
    [needy, { dictionary, windowBits: 15 }],
    [nativeCompress('raw', TEXT, { dictionary }), { raw: true, dictionary, windowBits: 14 }],
    [nativeCompress('zlib', `\ufeff${TEXT}`), { toText: true, to: 'string' }],
  ])('inflate agrees with both versions (%#)', (input, options) => {
    expectLike([pako3, pako2], (pako) => pako.inflate(input, options && { ...options }));
  });

  test('damaged input gets the same message', () => {
    const random = createRandom(1);
    for (let count = 0; count < 1500; count++) {
      const input = random.pick([zlib, gzip]).slice();
      input[random(input.length)] ^= 1 << random(8);
      expectLike([pako3], (pako) => pako.ungzip(input));
    }
  });

  test.each([
    {},
    { level: 0 },
    { level: 9, memLevel: 1, strategy: 3 },
    { raw: true },
    { gzip: true },
    { windowBits: 31 },
    { windowBits: -9 },
    { dictionary },
    { legacyHash: true },
  ])('both versions read what we write with %o', (options) => {
    const data = mixture(50_000);
    const reading = {
      raw: options.raw || options.windowBits < 0,
      ...(options.dictionary && { dictionary }),
    };
    const deflator = new ours.Deflate(options);
    chunked(data, 999).forEach((chunk, index, all) =>
      deflator.push(chunk, index === all.length - 1),
    );
    assertSame(deflator.result, ours.deflate(data, options));
    for (const pako of [pako3, pako2])
      assertSame(pako.inflate(deflator.result, { ...reading }), data);
  });

  test.each([{ level: 13 }, { windowBits: 3 }, { memLevel: 0 }, { gzip: true, dictionary }])(
    '%o is refused alike',
    (options) => {
      expectLike([pako3], (pako) => pako.deflate(TEXT, options));
      expectLike([pako3], (pako) => new pako.Deflate(options));
    },
  );

  test("pako 2's header and string dictionaries", () => {
    const header = {
      name: 'a',
      comment: 'b',
      time: 5,
      os: 1,
      extra: [1, 2],
      text: true,
      hcrc: true,
    };
    expectLike([pako2], (pako) => [
      pako.gzip('', { header }),
      pako.gzip('', { header: {} }),
      pako.gzip(''),
      pako.deflateRaw(''),
    ]);
    expectLike([pako2], (pako) =>
      pako.inflateRaw(ours.deflateRaw(TEXT, { dictionary: 'hello' }), {
        dictionary: 'hello',
        to: 'string',
      }),
    );
    expectLike([pako2], (pako) => {
      const [deflator, inflator] = [new pako.Deflate({ gzip: true, header }), new pako.Inflate()];
      deflator.push(TEXT, true);
      inflator.push(deflator.result);
      return { ...inflator.header, done: !!inflator.header.done };
    });
  });
});

describe('Inflate', () => {
  test.each([
    [{}, [[zlib.subarray(0, 9)], [zlib.subarray(9)], [zlib]]],
    [
      {},
      [
        [zlib.subarray(0, 20), true],
        [zlib.subarray(20), true],
      ],
    ],
    [{}, [[zlib.subarray(0, 20), 2], [join(zlib.subarray(20), 'xx')]]],
    [{ chunkSize: 64 }, [[gzip], [new Uint8Array(0), true], [bytesOf('junk')]]],
    [{ chunkSize: 19 }, chunked(gzip, 3).map((chunk) => [chunk])],
    [{}, [[raw], [zlib]]],
    [{}, [[needy]]],
    [{}, [[join(gzip, gzip, new Uint8Array(2))]]],
    [{ raw: true }, [[raw.subarray(0, 20), 3], [new Uint8Array(0)]]],
  ])('behaves as in pako 3 (%#)', (options, pushes) => {
    expectLike([pako3], (pako) => trace(pako, options, pushes));
  });

  test.each([1, 5, 65536])(
    "with to: 'string' and chunks of %i, no character is cut",
    (chunkSize) => {
      const { events, result } = trace(ours, { to: 'string', chunkSize }, [[zlib]]);
      expect([result, events.filter((event) => typeof event === 'string').join('')]).toEqual([
        TEXT,
        TEXT,
      ]);
    },
  );

  test('drops no member, wherever a push ends', () => {
    const stream = join(gzip, gzip, new Uint8Array(2), gzip);
    for (let at = 0; at <= stream.length; at++) {
      assertSame(
        trace(ours, {}, [[stream.subarray(0, at)], [stream.subarray(at), true]]).result,
        bytesOf(TEXT.repeat(3)),
      );
    }
    expect(trace(ours, {}, [[gzip], [gzip.subarray(0, 20), true]])).toMatchObject({
      err: -5,
      result: new Uint8Array(0),
    });
  });

  test('drops no chunk that fills just as a member ends', () => {
    const chunkSize = bytesOf(TEXT).length;
    assertSame(trace(ours, { chunkSize }, [[join(gzip, gzip)]]).result, bytesOf(TEXT + TEXT));
  });

  test('has no result until it has ended, which isomorphic-git waits for', () => {
    expect(new ours.Inflate().result).toBeUndefined();
  });
});

describe('Deflate', () => {
  test('calls its hooks as pako 3 does', () => {
    expectLike([pako3], (pako) => {
      const events = [];
      const deflator = new pako.Deflate({ gzip: true, level: 0 });
      deflator.onStart = (strm) =>
        events.push(
          pako.zlibDeflateSetHeader(strm, Object.assign(new pako.GZheader(), { name: 'n' })),
        );
      for (const [chunk, flush] of [
        [TEXT],
        [noise(9).buffer, pako.Z_SYNC_FLUSH],
        ['', 2],
        [TEXT, true],
        [TEXT],
      ])
        events.push(deflator.push(chunk, flush), deflator.chunks.length);
      return [
        events,
        deflator.err,
        deflator.ended,
        deflator.result.slice(0, 12),
        nativeDecompress('gzip', deflator.result),
      ];
    });
  });

  test('cuts its output into chunks, joins surrogate pairs, and ends on a bad flush', () => {
    const deflator = new ours.Deflate({ chunkSize: 100 });
    const chunks = [];
    deflator.onData = (chunk) => chunks.push(chunk);
    for (const chunk of [text(2000), [65], '\ud83d']) deflator.push(chunk);
    deflator.push('\ude00', true);
    expect(new Set(chunks.slice(0, -1).map((chunk) => chunk.length))).toEqual(new Set([100]));
    assertSame(nativeDecompress('zlib', join(chunks)), join(text(2000), 'A😀'));
    const failed = new ours.Deflate();
    expect([failed.push('a', 9), failed.err, failed.msg]).toEqual([false, -2, 'stream error']);
  });
});

test('zlibInflateResetKeep keeps the window, as in pako 3', () => {
  expectLike([pako3], (pako) => {
    const strm = new pako.ZStream();
    const statuses = [
      pako.zlibInflateResetKeep(strm),
      pako.zlibDeflateResetKeep(strm),
      pako.zlibInflateInit2(strm, -15),
    ];
    const first = nativeCompress('raw', TEXT, { finishFlush: 2 });
    for (const input of [first, nativeCompress('raw', TEXT, { dictionary: bytesOf(TEXT) })]) {
      Object.assign(strm, {
        input,
        next_in: 0,
        avail_in: input.length,
        output: new Uint8Array(999),
        next_out: 0,
        avail_out: 999,
      });
      statuses.push(pako.zlibInflate(strm, 0), pako.zlibInflateResetKeep(strm));
    }
    return [statuses, strm.output];
  });
});
