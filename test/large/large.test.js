// Past 32 bits. Needs GNU gzip, about 10 GB of memory and a few minutes.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import {
  AsyncReader,
  Compressor,
  crc32,
  Decompressor,
  gunzip,
  gzip,
  Reader,
  tryDecompress,
} from 'zflate';
import { buildIndex, parseIndex, readAt, serializeIndex } from 'zflate/seek';
import { assertSame, join, text, thrownBy } from '../helpers/data.js';

const GIB = 2 ** 30;
const UNIT = join(text(50_000), new Uint8Array(2 ** 20 - 50_000));

/** Mebibytes that each start with their number. */
function* units(count) {
  for (let index = 0; index < count; index++) yield join(String(index).padEnd(8), UNIT.subarray(8));
}

/** Reads to the end into one buffer. Returns the checksum, and how much the process grew. */
async function drain(reader, use = () => {}) {
  const buffer = new Uint8Array(2 ** 20);
  const start = process.memoryUsage.rss();
  let [crc, growth] = [0, 0];
  for (let length; (length = await reader.read(buffer));) {
    crc = crc32(buffer.subarray(0, length), crc);
    await use(buffer.subarray(0, length));
    growth = Math.max(growth, process.memoryUsage.rss() - start);
  }
  return { crc, growth };
}

const writeTo = (stream) => (bytes) => new Promise((resolve) => stream.write(bytes, resolve));

test('5 GiB goes through us, GNU gzip both ways, and us again, with exact counters and flat memory', async () => {
  const gnu = spawn('bash', ['-o', 'pipefail', '-c', 'gzip -d | gzip -1'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exit = once(gnu, 'exit');
  const [compressor, decompressor] = [
    new Compressor('gzip', { level: 1 }),
    new Decompressor('gzip'),
  ];
  let [expected, sent, received] = [0, 0, 0];
  function* source() {
    for (const unit of units(5 * 1024)) {
      expected = crc32(unit, expected);
      yield unit;
    }
  }
  async function* back() {
    for await (const chunk of gnu.stdout) {
      received += chunk.length;
      yield chunk;
    }
  }
  const sending = drain(
    new AsyncReader(compressor, source()),
    (bytes) => ((sent += bytes.length), writeTo(gnu.stdin)(bytes)),
  ).then(() => gnu.stdin.end());
  const { crc, growth } = await drain(new AsyncReader(decompressor, back()));
  await sending;
  console.log(
    `5 GiB: ${sent} bytes out, ${received} back, memory grew by ${Math.round(growth / 1e6)} MB`,
  );
  expect([await exit, crc]).toEqual([[0, null], expected]);
  expect([
    compressor.bytesRead,
    compressor.bytesWritten,
    decompressor.bytesRead,
    decompressor.bytesWritten,
  ]).toEqual([5 * GIB, sent, received, 5 * GIB]);
  expect(growth).toBeLessThan(200e6);
});

test('1 MB that expands to 1 GB passes through a Reader, and is refused under a limit', async () => {
  const bomb = gzip(new Uint8Array(1e9));
  expect(bomb.length).toBeLessThan(1.2e6);
  const decompressor = new Decompressor('gzip');
  const { growth } = await drain(new Reader(decompressor, bomb));
  console.log(`1 GB from ${bomb.length} bytes: memory grew by ${Math.round(growth / 1e6)} MB`);
  expect([decompressor.bytesWritten, growth < 30e6]).toEqual([1e9, true]);
  const { error, bytesRead, data } = tryDecompress(bomb, { maxOutputLength: 1e7 });
  expect([error.code, data.length, bytesRead < bomb.length / 90]).toEqual(['LIMIT', 1e7, true]);
});

test('one call takes 2.5 GiB with the limit raised, and stops at 1 GiB without', () => {
  const data = Buffer.alloc(2.5 * GIB, UNIT).fill('the end', 2.5 * GIB - 7);
  const stream = gzip(data, { level: 1 });
  expect(thrownBy(() => gunzip(stream)).partial.length).toBe(GIB);
  expect(thrownBy(() => new Decompressor('gzip').push(stream)).code).toBe('LIMIT');
  assertSame(gunzip(stream, { maxOutputLength: Infinity }), data);
  // Stored, the compressed side passes 2^31 too.
  expect(crc32(gunzip(gzip(data, { level: 0 }), { output: data }))).toBe(
    Buffer.from(stream.slice(-8)).readUInt32LE(),
  );
});

test('an index reaches past 4 GiB on both sides', async () => {
  const member = gzip(UNIT, { level: 0 });
  const twice = join(member, member);
  const read = (offset, length) => twice.subarray(offset % member.length).subarray(0, length);
  const source = { size: 4200 * member.length, read };
  const index = parseIndex(serializeIndex(await buildIndex(source, { span: 2 ** 24 })));
  expect(index.size).toBe(4200 * 2 ** 20);
  assertSame(await readAt(source, index, 4199 * 2 ** 20 + 77, 999), UNIT.subarray(77, 1076));
});
