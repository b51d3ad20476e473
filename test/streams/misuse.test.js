// Callbacks that call back, buffers that are used again, and exceptions at awkward moments.

import { createServer, request } from 'node:http';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AsyncReader, Compressor, Decompressor, gzip, Reader, toText, Writer } from 'zflate';
import { assertSame, chunked, join, noise, settle, text, thrownBy } from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';

const data = noise(300_000, 1, 16);
const stream = nativeCompress('gzip', data);
const gunzipper = (options) => new Decompressor('gzip', options);
const outcomeOf = async (action) => {
  try {
    return await action();
  } catch (error) {
    return error;
  }
};

describe('a callback that uses its own stream gets STATE, and harms nothing', () => {
  test.each([
    (writer) => writer.write('more'),
    (writer) => writer.flush(),
    (writer) => writer.close(),
    (writer) => writer.reset(() => {}),
    (_, codec) => codec.push('more'),
    (_, codec) => codec.flush(),
    (_, codec) => codec.reset(),
    (_, codec) => codec.process(new Uint8Array(0), new Uint8Array(99)),
  ])('a sink (%#)', (misuse) => {
    const codec = new Compressor('gzip', { level: 1 });
    const chunks = [];
    const codes = new Set();
    const writer = new Writer(codec, (chunk) => {
      codes.add(thrownBy(() => misuse(writer, codec)).code);
      chunks.push(chunk);
    });
    writer.write(data);
    writer.close();
    expect([...codes]).toEqual(['STATE']);
    assertSame(nativeDecompress('gzip', join(chunks)), data);
  });

  test.each([(codec) => codec.push(stream), (codec) => codec.finish(), (codec) => codec.reset()])(
    'onMember and a dictionary function (%#)',
    (misuse) => {
      const codes = [];
      const dictionary = text(99);
      const callback = () => {
        codes.push(thrownBy(() => misuse(codec)).code);
        return dictionary;
      };
      const codec = new Decompressor('auto', { onMember: callback, dictionary: callback });
      assertSame(codec.finish(stream), data);
      codec.reset();
      assertSame(codec.finish(nativeCompress('zlib', text(999), { dictionary })), text(999));
      expect(codes).toEqual(['STATE', 'STATE']);
    },
  );

  test.each([Reader, AsyncReader])('the source of a %o', async (AnyReader) => {
    const outcomes = [];
    function* source() {
      for (const chunk of chunked(stream, 100_000)) {
        outcomes.push(outcomeOf(() => reader.read(new Uint8Array(9))));
        yield chunk;
      }
    }
    const reader = new AnyReader(gunzipper(), source());
    assertSame(await reader.readAll(), data);
    expect((await Promise.all(outcomes)).map(({ code }) => code)).toEqual(['STATE', 'STATE']);
  });
});

describe.each([Reader, AsyncReader])('%o', (AnyReader) => {
  test('a loop that is left after a reset leaves the new source open', async () => {
    const reader = new AnyReader(gunzipper(), stream);
    for await (const chunk of reader) {
      await reader.reset(gzip('second'));
      if (chunk.length) break;
    }
    expect(toText(await reader.readAll())).toBe('second');
  });

  test('may read into the array that it reads from', async () => {
    const memory = new Uint8Array(data.length);
    memory.set(stream);
    await new AnyReader(gunzipper(), memory.subarray(0, stream.length)).readExactly(memory);
    assertSame(memory, data);
  });

  test('a chunk may be transferred once it has all been read', async () => {
    const small = nativeCompress('raw', 'all read');
    const second = new AnyReader(new Decompressor('raw'), small);
    await second.read(new Uint8Array(99));
    structuredClone(small.buffer, { transfer: [small.buffer] });
    expect(await second.readAll()).toHaveLength(0);
  });

  test('keeps the remainder of a long chunk', async () => {
    const codec = new Decompressor('zlib');
    assertSame(
      await new AnyReader(codec, join(nativeCompress('zlib', data), data)).readAll(),
      data,
    );
    assertSame(codec.remainder, data);
  });

  test("reads what a cut stream held, with truncation: 'ignore'", async () => {
    const read = (source) => new AnyReader(gunzipper({ truncation: 'ignore' }), source).readAll();
    assertSame(await read(chunked(stream.subarray(0, -2), 9999)), data);
    expect(await read([])).toHaveLength(0);
  });
});

test.each(['read', 'readExactly'])(
  '%s refuses an array that is detached while it waits',
  async (method) => {
    const into = new Uint8Array(9);
    const reading = new AsyncReader(gunzipper(), stream)[method](into);
    structuredClone(into.buffer, { transfer: [into.buffer] });
    await expect(reading).rejects.toThrow(/into is detached/);
  },
);

test('a reset ends the loop that is waiting, and not the new source', async () => {
  const reader = new AsyncReader(gunzipper(), new ReadableStream());
  const waiting = outcomeOf(() => reader[Symbol.asyncIterator]().next());
  await settle();
  await reader.reset(new Blob([gzip('second')]));
  expect([(await waiting).code, toText(await reader.readAll())]).toEqual(['STATE', 'second']);
});

describe('a Node stream as a source', () => {
  test('is closed before the first read, within a read, and between two', async () => {
    const [unread, waiting, resting] = [new PassThrough(), new PassThrough(), new PassThrough()];
    await new AsyncReader(gunzipper(), unread).close();

    const controller = new AbortController();
    const reading = new AsyncReader(gunzipper(), waiting, { signal: controller.signal }).readAll();
    await settle();
    controller.abort('enough');
    await expect(reading).rejects.toBe('enough');

    resting.write(stream);
    const reader = new AsyncReader(gunzipper(), resting);
    await reader.read(new Uint8Array(1));
    await reader.close();
    expect([unread, waiting, resting].map(({ destroyed }) => destroyed)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('a request that is closed unread can still be answered', async () => {
    const server = createServer(async (incoming, response) => {
      await new AsyncReader(gunzipper(), incoming).close();
      response.writeHead(413).end();
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    const { port } = server.address();
    const outgoing = request({ host: '127.0.0.1', port, method: 'POST' }).end('body');
    expect((await once(outgoing, 'response'))[0].statusCode).toBe(413);
  });
});

describe('an exception never leaves a stream short', () => {
  const input = text(3000);
  const compressed = nativeCompress('gzip', input);

  /** Each gives the calls of a whole stream, which add to `chunks`. */
  const DRIVERS = {
    push(codec, parts, chunks) {
      const calls = [...parts.map((part) => () => codec.push(part)), () => codec.finish()];
      return calls.map((call) => () => (chunks[chunks.length] = call()));
    },
    Writer(codec, parts, chunks) {
      const writer = new Writer(codec, (chunk) => chunks.push(chunk));
      return [...parts.map((part) => () => writer.write(part)), () => writer.close()];
    },
    Reader(codec, parts, chunks) {
      const reader = new Reader(codec, parts);
      const into = new Uint8Array(20);
      return [
        () => {
          reader.readExactly(into);
          chunks[0] = into;
        },
        () => (chunks[1] = reader.readAll()),
      ];
    },
  };

  /** Runs `call` with only `skip` frames of stack left, and says how that went. */
  function overflowing(call, skip) {
    let outcome;
    let skipped = 0;
    (function descend() {
      try {
        descend();
      } catch {
        // The stack is full.
      }
      if (outcome || skipped++ < skip) return;
      outcome = 'threw';
      try {
        call();
        outcome = 'returned';
      } catch {
        // The caller tries again, with a whole stack.
      }
    })();
    return outcome;
  }

  const CASES = Object.keys(DRIVERS).flatMap((name) => [
    [
      name,
      'Compressor',
      () => new Compressor('gzip'),
      input,
      (all) => nativeDecompress('gzip', all),
    ],
    [name, 'Decompressor', gunzipper, compressed, (all) => all],
  ]);

  /** Harms call number `target`, and tries it again. Returns whether the stream went on. */
  function survives([name, , create, bytes, plain], target, harm) {
    const codec = create();
    const chunks = [];
    const calls = DRIVERS[name](codec, chunked(bytes, Math.ceil(bytes.length / 2)), chunks);
    let failed = false;
    try {
      calls.forEach((call, at) => {
        if (at !== target || harm(call) === 'threw') call();
      });
    } catch {
      failed = true;
      codec.reset();
      chunks.splice(0, Infinity, codec.finish(bytes));
    }
    assertSame(plain(join(chunks)), input);
    return !failed;
  }

  test.each(CASES)('a stack overflow in %s with a %s', (...testCase) => {
    for (let skip = 0; skip < 40; skip += 2) {
      for (const target of [0, 1, 2]) survives(testCase, target, (call) => overflowing(call, skip));
    }
  });

  test.each(CASES)('a failed copy in %s with a %s', (...testCase) => {
    const prototype = Object.getPrototypeOf(Uint8Array.prototype);
    const outcomes = new Set();
    for (const method of ['slice', 'set', 'subarray']) {
      const original = prototype[method];
      for (let count = 0; count < 36; count++) {
        const harm = (call) => {
          let left = Math.floor(count / 3);
          prototype[method] = function (...parameters) {
            if (left-- === 0) throw new RangeError('Array buffer allocation failed');
            return original.apply(this, parameters);
          };
          try {
            call();
            return 'returned';
          } catch {
            return 'threw';
          } finally {
            prototype[method] = original;
          }
        };
        outcomes.add(survives(testCase, count % 3, harm));
      }
    }
    expect(outcomes).toContain(false);
  });

  test('a source that throws on closing does not turn the data into an end', () => {
    const chunks = [compressed].values();
    chunks.return = () => JSON.parse('');
    const reader = new Reader(gunzipper(), chunks);
    expect(() => reader.readAll()).toThrow(SyntaxError);
    expect(() => reader.readAll()).toThrow(SyntaxError);
  });
});
