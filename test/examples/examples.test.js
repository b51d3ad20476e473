import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { constants } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { toText } from 'zflate';
import { buildIndex, readAt } from 'zflate/seek';
import { gzipStream } from '../../examples/async-source.js';
import { readFrames, writeFrame } from '../../examples/frames.js';
import { gunzipFile, gzipFile } from '../../examples/gzip-file.js';
import { httpSource } from '../../examples/http-ranges.js';
import { createReceiver, createSender } from '../../examples/messages.js';
import { readRecords } from '../../examples/records.js';
import { createDecoder, createEncoder } from '../../examples/websocket.js';
import * as loop from '../../examples/zlib-loop.js';
import {
  assertSame,
  bytesOf,
  chunked,
  fromHex,
  gather,
  hex,
  join,
  mixture,
  noise,
  settle,
  text,
} from '../helpers/data.js';
import { ROOT, scratchDirectory } from '../helpers/files.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';

const data = mixture(400_000);

test('npm start', () => {
  const printed = execFileSync(
    process.execPath,
    ['examples/round-trip.js', `${ROOT}fixtures/sample.txt`],
    { cwd: ROOT, encoding: 'utf8' },
  );
  expect(printed).toMatch(/^sample.txt: 12000 bytes\n(level \d: \d{4} bytes.*identical\n){3}$/);
});

test('a file to gzip and back', () => {
  const path = `${scratchDirectory()}/file`;
  writeFileSync(path, data);
  gzipFile(path, `${path}.gz`);
  gunzipFile(`${path}.gz`, `${path}.back`);
  assertSame(nativeDecompress('gzip', readFileSync(`${path}.gz`)), data);
  assertSame(readFileSync(`${path}.back`), data);
});

test('records', () => {
  const records = Array.from({ length: 20_000 }, (_, id) => ({ id, value: Math.sqrt(id) }));
  const bytes = Buffer.alloc(12 * records.length);
  for (const { id, value } of records) bytes.writeDoubleLE(value, bytes.writeUInt32LE(id, 12 * id));
  const path = `${scratchDirectory()}/records`;
  writeFileSync(path, nativeCompress('zlib', bytes));
  expect([...readRecords(path)]).toEqual(records);
  writeFileSync(path, nativeCompress('zlib', bytes.subarray(0, 20)));
  expect(() => [...readRecords(path)]).toThrow('the data ended');
});

test('frames', async () => {
  const messages = [text(500), new Uint8Array(0), noise(70)];
  const wire = join(messages.map(writeFrame));
  for (let size = 1; size <= wire.length; size++) {
    const blobs = [...readFrames(chunked(wire, size))];
    expect(
      await Promise.all(blobs.map(async (blob) => new Uint8Array(await blob.arrayBuffer()))),
    ).toEqual(messages);
  }
  expect(() => [...readFrames([wire.subarray(0, -1)])]).toThrow('cut short');
});

test('an async source, with back-pressure and cancellation', async () => {
  assertSame(nativeDecompress('gzip', join(await gather(gzipStream(new Blob([data]))))), data);
  let pulled = 0;
  const closed = vi.fn();
  async function* endless() {
    try {
      for (;;) yield noise(50_000, ++pulled);
    } finally {
      closed();
    }
  }
  const reader = gzipStream(endless()).getReader();
  await reader.read();
  await settle();
  expect(pulled).toBeLessThan(6);
  await reader.cancel();
  expect(closed).toHaveBeenCalledOnce();
});

test('many messages', () => {
  const packets = [];
  const messages = Array.from({ length: 50 }, (_, celsius) => ({
    type: 'reading',
    sensor: 'north',
    celsius,
  }));
  messages.forEach(createSender((packet) => packets.push(packet)));
  expect(packets.map(createReceiver())).toEqual(messages);
  expect(Math.max(...packets.map((packet) => packet.length))).toBeLessThan(
    JSON.stringify(messages[0]).length / 2,
  );
});

describe('WebSocket compression', () => {
  const TAIL = fromHex('0000ffff');

  test('reads the examples of RFC 7692, and goes on after a final block', () => {
    const decode = createDecoder();
    const payloads = [
      'f248cdc9c90700',
      'f200110000',
      '000500faff48656c6c6f00',
      'f348cdc9c9070000',
      'f200110000',
      'f24805000000ffffcac9c90700',
      '00',
    ];
    expect(payloads.map((payload) => toText(decode(fromHex(payload))))).toEqual([
      ...Array(6).fill('Hello'),
      '',
    ]);
    expect(['Hello', ''].map(createEncoder()).map(hex)).toEqual(['f248cdc9c90700', '00']);
    expect(() => createDecoder({ maxMessageLength: 4 })(fromHex(payloads[0]))).toThrow('too long');
  });

  test('flushes at all eight bit alignments', () => {
    const alignments = new Set();
    for (let count = 1; count <= 8; count++) {
      // Each of these bytes has a nine-bit codeword.
      const message = Uint8Array.from({ length: count }, (_, index) => 200 + index);
      const payload = createEncoder()(message);
      alignments.add(analyse(join(payload, TAIL)).blocks[0].endBit % 8);
      assertSame(nativeDecodeSoFar('raw', join(payload, TAIL)), message);
      assertSame(createDecoder()(payload), message);
    }
    expect(alignments.size).toBe(8);
  });

  test.each([{ windowBits: 8 }, { takeover: false }, {}])('works with %o', (options) => {
    const messages = [text(3000), bytesOf(''), text(3000), data];
    const payloads = messages.map(createEncoder(options));
    const decode = createDecoder(options);
    payloads.forEach((payload, index) => assertSame(decode(payload), messages[index]));
    assertSame(
      nativeDecodeSoFar('raw', join(payloads.flatMap((payload) => [payload, TAIL]))),
      join(messages),
    );
    expect(payloads[2].length < 100).toBe(!Object.keys(options).length);
    assertSame(
      createDecoder(options)(
        nativeCompress('raw', 'from zlib', { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, -4),
      ),
      bytesOf('from zlib'),
    );
  });
});

test.each([1, 16384])('the classic zlib loop, with %i-byte buffers', (size) => {
  const run = (convert, bytes) => {
    const [chunks, parts] = [chunked(bytes, size), []];
    convert(
      (buffer) => Buffer.from(chunks.shift() ?? []).copy(buffer),
      (part) => parts.push(part),
      size,
    );
    return join(parts);
  };
  const stream = run(loop.compress, text(3000));
  assertSame(nativeDecompress('zlib', stream), text(3000));
  assertSame(run(loop.decompress, stream), text(3000));
  expect(() => run(loop.decompress, stream.subarray(0, -1))).toThrow('ended');
});

test('seeking over HTTP ranges', async () => {
  const file = nativeCompress('gzip', data);
  let sent = 0;
  const server = createServer((request, response) => {
    const [start, last] = request.headers.range?.match(/\d+/g).map(Number) ?? [0, file.length - 1];
    response.writeHead(request.headers.range ? 206 : 200, { 'Content-Length': last + 1 - start });
    if (request.method === 'GET') sent += last + 1 - start;
    response.end(file.subarray(start, last + 1));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const source = await httpSource(`http://127.0.0.1:${server.address().port}/data.gz`);
  assertSame(
    await readAt(source, await buildIndex(file, { span: 40_000 }), 250_000, 4096),
    data.subarray(250_000, 254_096),
  );
  expect(sent).toBeLessThan(file.length / 4);
});
