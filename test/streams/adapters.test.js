import { EventEmitter } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import {
  AsyncReader,
  Compressor,
  Decompressor,
  deflate,
  gunzip,
  gzip,
  Reader,
  toText,
  Writer,
} from 'zflate';
import {
  assertSame,
  bytesOf,
  chunked,
  gather,
  join,
  settle,
  text,
  thrownBy,
} from '../helpers/data.js';
import { nativeDecodeSoFar } from '../helpers/native.js';

const data = text(300_000);
const stream = gzip(data);
const gunzipper = (options) => new Decompressor('gzip', options);
const failureOf = async (action) =>
  Promise.resolve()
    .then(action)
    .then(
      () => expect.unreachable(),
      (error) => error,
    );

function filler(bytes) {
  let at = 0;
  return (buffer) => {
    const part = bytes.subarray(at, (at += 1000));
    buffer.set(part);
    return part.length;
  };
}

/** An iterable that counts its chunks and notes being closed. */
function watched(chunks) {
  const iterator = chunks.values();
  const source = {
    pulls: 0,
    return: vi.fn(() => ({ done: true })),
    [Symbol.iterator]: () => source,
  };
  source.next = () => (source.pulls++, iterator.next());
  return source;
}

// Awaiting what is not a promise does no harm, so these run on both readers.
describe.each([
  ['Reader', Reader],
  ['AsyncReader', AsyncReader],
])('%s', (_, AnyReader) => {
  test.each([
    () => stream,
    () => stream.buffer,
    () => [new Uint8Array(0), ...chunked(stream, 999)],
    () => filler(stream),
  ])('reads any source (%#)', async (source) => {
    assertSame(await new AnyReader(gunzipper(), source()).readAll(), data);
  });

  test('compresses text, with a pair split between chunks', async () => {
    expect(await new AnyReader(new Compressor('gzip'), ['\ud83d', '\ude00']).readAll()).toEqual(
      gzip('😀'),
    );
    expect(await new AnyReader(new Compressor('gzip'), 'whole').readAll()).toEqual(gzip('whole'));
  });

  test('pulls only as needed, and returns 0 only at the end', async () => {
    const source = watched(chunked(stream, 1000));
    const reader = new AnyReader(gunzipper(), source);
    expect(source.pulls).toBe(0);
    const into = new Uint8Array(10);
    expect([await reader.read(into), source.pulls, into]).toEqual([10, 1, data.slice(0, 10)]);
    assertSame(join(await gather(reader)), data.subarray(10));
    expect([await reader.read(into), source.return.mock.calls.length]).toEqual([0, 1]);
    expect(await failureOf(() => reader.read(new Uint8Array(0)))).toBeInstanceOf(RangeError);
  });

  test('yields bounded chunks of a bomb', async () => {
    const chunks = await gather(new AnyReader(gunzipper(), gzip(new Uint8Array(3_000_000))));
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBe(65536);
  });

  test('readExactly fills the array, or says what there was', async () => {
    const reader = new AnyReader(gunzipper(), chunked(gzip('abcdefg'), 1));
    const into = new Uint8Array(4);
    await reader.readExactly(into);
    expect(toText(into)).toBe('abcd');
    expect(await failureOf(() => reader.readExactly(into))).toMatchObject({
      code: 'TRUNCATED',
      partial: bytesOf('efg'),
    });
  });

  test('delivers the data before a fault', async () => {
    const cut = gzip('abc').subarray(0, -1);
    const reader = new AnyReader(gunzipper(), cut);
    expect(await reader.read(new Uint8Array(9))).toBe(3);
    expect((await failureOf(() => reader.read(new Uint8Array(9)))).code).toBe('TRUNCATED');
    expect((await failureOf(() => new AnyReader(gunzipper(), cut).readAll())).partial).toEqual(
      bytesOf('abc'),
    );
    expect(
      (await failureOf(() => new AnyReader(gunzipper({ maxOutputLength: 5 }), stream).readAll()))
        .code,
    ).toBe('LIMIT');
  });

  test('stops at the end of a zlib stream, unless it must check what follows', async () => {
    const source = watched([join(deflate('a'), 'rest'), bytesOf('unread')]);
    const decompressor = new Decompressor('zlib');
    await new AnyReader(decompressor, source, { leaveOpen: true }).readAll();
    expect([source.pulls, source.return.mock.calls.length, toText(decompressor.remainder)]).toEqual(
      [1, 0, 'rest'],
    );
    const strict = new AnyReader(new Decompressor('zlib', { trailing: 'error' }), [
      deflate('a'),
      bytesOf('x'),
    ]);
    expect((await failureOf(() => strict.readAll())).code).toBe('TRAILING');
  });

  test('closes its source when a loop is left, and starts again on reset', async () => {
    const source = watched(chunked(stream, 1000));
    const reader = new AnyReader(gunzipper(), source);
    for await (const chunk of reader) if (chunk.length) break;
    expect(source.return).toHaveBeenCalledOnce();
    expect((await failureOf(() => reader.readAll())).code).toBe('STATE');
    await reader.reset(gzip('again'));
    expect(toText(await reader.readAll())).toBe('again');
  });

  test('a source that has thrown stays failed', async () => {
    function* source() {
      yield 'start';
      throw new Error('disk');
    }
    const reader = new AnyReader(new Compressor('gzip'), source());
    for (let tries = 0; tries < 2; tries++)
      expect((await failureOf(() => reader.readAll())).message).toBe('disk');
  });

  test('refuses bad arguments', async () => {
    expect(() => new AnyReader({}, stream)).toThrow(/codec/);
    for (const source of [5, null])
      expect(() => new AnyReader(gunzipper(), source)).toThrow(/source/);
    expect(
      (await failureOf(() => new AnyReader(gunzipper(), () => -1).readExactly(new Uint8Array(1))))
        .message,
    ).toMatch(/count/);
  });
});

describe('AsyncReader', () => {
  async function* slowly() {
    yield* chunked(stream, 5000);
  }
  const stuck = () => {
    const cancel = vi.fn();
    return { cancel, source: new ReadableStream({ cancel }) };
  };

  test("gives and takes Babel's stand-in for Symbol.asyncIterator", async () => {
    const compressing = new AsyncReader(new Compressor('gzip'), 'lowered');
    const source = { '@@asyncIterator': () => compressing['@@asyncIterator']() };
    expect(toText(await new AsyncReader(gunzipper(), source).readAll())).toBe('lowered');
  });

  test('serves overlapping reads in turn', async () => {
    const reader = new AsyncReader(gunzipper(), slowly());
    const parts = [new Uint8Array(20_000), new Uint8Array(20_000)];
    await Promise.all(parts.map((part) => reader.readExactly(part)));
    assertSame(join(parts), data.subarray(0, 40_000));
  });

  test('aborting ends a read that is stuck, and cancels the source', async () => {
    const { source, cancel } = stuck();
    const controller = new AbortController();
    const reading = new AsyncReader(gunzipper(), source, { signal: controller.signal }).readAll();
    await settle();
    controller.abort('enough');
    await expect(reading).rejects.toBe('enough');
    expect([cancel.mock.calls, source.locked]).toEqual([[['enough']], false]);
    await expect(
      new AsyncReader(gunzipper(), stream, { signal: controller.signal }).readAll(),
    ).rejects.toBe('enough');
  });

  test('a bad codec leaves the stream unlocked', () => {
    const { source } = stuck();
    expect(() => new AsyncReader({}, source)).toThrow(/codec/);
    expect(source.locked).toBe(false);
  });

  test('closing with leaveOpen only lets go of the stream', async () => {
    const { source, cancel } = stuck();
    const reader = new AsyncReader(gunzipper(), source, { leaveOpen: true });
    const failure = failureOf(() => reader.readAll());
    await settle();
    await reader.close();
    expect([(await failure).code, cancel.mock.calls, source.locked]).toEqual(['STATE', [], false]);
  });
});

describe('Writer', () => {
  const recorder = () => {
    const chunks = [];
    return { chunks, write: (chunk) => chunks.push(chunk), flush: vi.fn(), close: vi.fn() };
  };

  test.each([false, true])('flushes and closes the sink (leaveOpen: %s)', (leaveOpen) => {
    const sink = recorder();
    const writer = new Writer(new Compressor('gzip'), sink, { leaveOpen });
    writer.write(data);
    writer.flush();
    assertSame(nativeDecodeSoFar('gzip', join(sink.chunks)), data);
    writer.close();
    writer.close();
    assertSame(gunzip(join(sink.chunks)), data);
    expect([sink.flush.mock.calls.length, sink.close.mock.calls.length]).toEqual(
      leaveOpen ? [0, 0] : [1, 1],
    );
    expect(thrownBy(() => writer.write('late')).code).toBe('STATE');
  });

  test.each([
    [() => new Compressor('gzip'), data, gunzip],
    [gunzipper, stream, (output) => output],
  ])("write lets a listener's further arguments pass (%#)", (codec, input, plain) => {
    for (const others of [[true], [false], [2], [4], ['finish'], ['sync'], [{}, 1]]) {
      const sink = recorder();
      const writer = new Writer(codec(), sink);
      const socket = new EventEmitter()
        .on('message', writer.write.bind(writer))
        .on('close', writer.close.bind(writer));
      for (const chunk of chunked(input, 60_000)) socket.emit('message', chunk, ...others);
      socket.emit('close', 1000, Buffer.from('reason'));
      assertSame(plain(join(sink.chunks)), data);
    }
  });

  test('gives bounded chunks, to a sink that may use zflate itself', () => {
    const chunks = [];
    const writer = new Writer(gunzipper(), (chunk) => chunks.push(gunzip(gzip(chunk))));
    writer.write(stream);
    writer.flush('finish');
    writer.close();
    assertSame(join(chunks), data);
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBe(65536);
  });

  test('reports a cut stream on close, and starts again on reset', () => {
    const [first, second] = [recorder(), recorder()];
    const writer = new Writer(gunzipper(), first);
    writer.write(gzip('abc').subarray(0, -1));
    expect([thrownBy(() => writer.close()).code, toText(join(first.chunks))]).toEqual([
      'TRUNCATED',
      'abc',
    ]);
    expect(first.close).toHaveBeenCalledOnce();
    writer.reset(second);
    writer.write(gzip('def'));
    expect(toText(join(second.chunks))).toBe('def');
  });

  test('does not go on after the sink has failed', () => {
    const write = vi.fn().mockImplementationOnce(() => JSON.parse(''));
    const writer = new Writer(new Compressor('gzip'), write);
    for (const call of [() => writer.write('a'), () => writer.write('b'), () => writer.close()])
      expect(call).toThrow(SyntaxError);
    expect(write).toHaveBeenCalledOnce();
    expect(() => new Writer(gunzipper(), {})).toThrow(/sink/);
  });
});
