import { once } from 'node:events';
import { Transform } from 'node:stream';
import { inherits, promisify } from 'node:util';
import native from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import ours from 'zflate/node-zlib';
import { assertSame, gather, hex, join, mixture, settle, text } from '../helpers/data.js';
import { deepProxy, plainProxy } from '../helpers/proxies.js';
import { createSequence, isNode20, trace } from './sequences.js';

const { Z_FINISH, Z_NO_FLUSH, Z_SYNC_FLUSH } = native.constants;
const data = Buffer.from(mixture(200_000));

async function expectLikeNode(action) {
  expect(await action(ours)).toEqual(await action(native));
}

test.runIf(isNode20)('generated call sequences give the events that Node gives', async () => {
  for (let seed = 1; seed <= 200; seed++) {
    const sequence = createSequence(seed);
    expect(await trace(ours, sequence), `seed ${seed}`).toEqual(await trace(native, sequence));
  }
});

test('a long write comes out in the same chunks', () =>
  expectLikeNode(async (zlib) => {
    const lengths = [];
    const gunzip = zlib.createGunzip().on('data', (chunk) => lengths.push(chunk.length));
    await once(gunzip.end(join(native.gzipSync(data, { level: 0 }), new Uint8Array(9))), 'end');
    return [lengths, gunzip.bytesWritten];
  }));

test('bytesRead is another name for bytesWritten', () => {
  const gzip = Object.assign(ours.createGzip(), { bytesRead: 3 });
  expect([gzip.bytesRead, gzip.bytesWritten]).toEqual([3, 3]);
});

test('output waits for its reader', async () => {
  const gunzip = ours.createGunzip({ highWaterMark: 16384 }).end(native.gzipSync(data));
  await settle();
  expect(gunzip.readableLength).toBe(16384);
  assertSame(join(await gather(gunzip)), data);
});

test.each([
  ['a cut', (bytes) => bytes.subarray(0, -2)],
  ['a wrong checksum', (bytes) => join(bytes.subarray(0, -8), new Uint8Array(8))],
])('a loop gets the data before %s', (_, damage) =>
  expectLikeNode(async (zlib) => {
    const gunzip = zlib.createGunzip({ chunkSize: 1024 });
    let length = 0;
    try {
      gunzip.end(damage(native.gzipSync(text(10_000))));
      for await (const chunk of gunzip) length += chunk.length;
    } catch (error) {
      return [length, error.code];
    }
  }),
);

test('a flush after an empty write makes a marker, as a WebSocket needs', () =>
  expectLikeNode(async (zlib) => {
    const deflate = zlib.createDeflateRaw();
    const messages = [];
    for (const message of ['', 'a', '', undefined, '']) {
      if (message !== undefined) deflate.write(Buffer.from(message));
      await promisify(deflate.flush).call(deflate, Z_SYNC_FLUSH);
      messages.push(hex(deflate.read() ?? []));
    }
    return messages;
  }));

test('params changes the level from there on, and reset keeps it', async () => {
  const deflate = ours.createDeflateRaw({ level: 9 });
  const chunks = [];
  deflate.on('data', (chunk) => chunks.push(chunk)).write(text(5000));
  await promisify(deflate.params).call(deflate, 0, 0);
  await promisify(deflate.params).call(deflate, 0, 0);
  expect(join(chunks.splice(0)).length).toBeLessThan(3000);
  deflate.reset();
  await once(deflate.end(text(5000)), 'end');
  expect(join(chunks).length).toBe(5005);
  await promisify(deflate.flush).call(deflate);
});

test('closing in a data listener stops the work', () =>
  expectLikeNode(async (zlib) => {
    const gunzip = zlib.createGunzip();
    const onData = vi.fn(() => gunzip.close());
    await new Promise((resolve) => gunzip.on('data', onData).write(native.gzipSync(data), resolve));
    expect(() => gunzip.reset()).toThrow('zlib binding closed');
    return [onData.mock.calls.length, gunzip._closed, gunzip._handle];
  }));

test('a stream takes bytes only, whatever its options say', () =>
  expectLikeNode((zlib) => {
    const gzip = zlib.createGzip({ objectMode: true, encoding: 'hex', highWaterMark: 7 });
    return [gzip.writableObjectMode, gzip.readableEncoding, gzip.writableHighWaterMark];
  }));

test.each([plainProxy, deepProxy])('a stream works behind a Proxy (%#)', async (watch) => {
  const packed = watch(ours.createGzip())._processChunk(data, Z_FINISH);
  assertSame(join(await gather(watch(ours.createGunzip()).end(packed))), data);
});

describe('what packages reach for', () => {
  test('subclasses, new and old', async () => {
    class Modern extends ours.Gzip {}
    function Old(options) {
      ours.Gunzip.call(this, options);
    }
    inherits(Old, ours.Gunzip);
    const [modern, old] = [new Modern(), new Old({ chunkSize: 100 })];
    expect([modern instanceof Modern, old instanceof Transform, ours.Gzip.name]).toEqual([
      true,
      true,
      'Gzip',
    ]);
    assertSame(join(await gather(modern.end(data).pipe(old))), data);
  });

  test("_processChunk, again and again while the handle's close is held off", () => {
    const gzip = new ours.Gzip();
    const handle = Object.assign(gzip._handle, { close() {} });
    const pieces = [Z_NO_FLUSH, Z_SYNC_FLUSH, Z_FINISH].map((flush) => {
      gzip._handle = handle;
      return gzip._processChunk(data, flush);
    });
    assertSame(native.gunzipSync(join(pieces)), join(data, data, data));
    expect(() => gzip._processChunk(data, Z_FINISH)).toThrow('zlib binding closed');
  });

  test('_processChunk with a callback', () =>
    expectLikeNode(async (zlib) => {
      const inflate = new zlib.Inflate();
      await promisify(inflate._processChunk).call(inflate, native.deflateSync('tide'), Z_FINISH);
      return String(inflate.read());
    }));

  test('_handle.writeSync, which reports through _writeState and the error event', () =>
    expectLikeNode(async (zlib) => {
      const inflate = new zlib.Inflate({ chunkSize: 100 });
      const { _handle: handle, _outBuffer: output } = inflate;
      const input = join('ab', native.deflateSync('the tide'), 'cde');
      const result = handle.writeSync(Z_FINISH, input, 2, input.length - 2, output, 10, 90);
      const seen = [result, [...inflate._writeState], String(output.subarray(10, 18))];
      inflate.reset();
      handle.writeSync(Z_FINISH, null, 0, 0, output, 0, 100);
      const [error] = await once(inflate, 'error');
      return [seen, error.code, error.message];
    }));
});
