import { describe, expect, test, vi } from 'vitest';
import { crc32, Decompressor, deflateRaw, gzip, inflateRaw, ZflateError } from 'zflate';
import {
  buildIndex,
  checkpoint,
  parseIndex,
  readAt,
  readFrom,
  resume,
  serializeIndex,
} from 'zflate/seek';
import {
  assertSame,
  bytesOf,
  chunked,
  createRandom,
  gather,
  join,
  mixture,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { processAll, pushAll } from '../helpers/drive.js';
import { fixture } from '../helpers/files.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';
import { strangeStream } from '../helpers/strange-streams.js';

function resealed(content) {
  const crc = Buffer.alloc(4);
  crc.writeUInt32LE(crc32(content));
  return join(content, crc);
}

describe('checkpoints', () => {
  const data = join(text(900), mixture(600, 4));
  const members = join(
    gzip(data, { header: { name: 'é', comment: 'c', extra: 'ab', headerCrc: true }, level: 9 }),
    gzip(noise(30)),
    new Uint8Array(3),
  );

  test.each([
    ...FORMATS.map((format) => [nativeCompress(format, data), data]),
    [members, join(data, noise(30))],
  ])('resume from every input byte (%#)', (stream, expected) => {
    const whole = new Decompressor('auto');
    whole.finish(stream);
    for (let at = 0; at <= stream.length; at++) {
      const first = new Decompressor('auto');
      const start = first.push(stream.subarray(0, at));
      const second = resume(checkpoint(first));
      assertSame(join(start, second.finish(stream.subarray(second.bytesRead))), expected);
      expect([second.bytesRead, second.bytesWritten, second.header]).toEqual([
        whole.bytesRead,
        expected.length,
        whole.header,
      ]);
    }
  });

  test('resume after every step of strange streams', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const random = createRandom(seed);
      const { bytes, data: expected } = strangeStream(random);
      const parts = [];
      for (let codec = new Decompressor('raw'); !codec.done; codec = resume(checkpoint(codec))) {
        const output = new Uint8Array(random(10 + (expected.length >> 4)));
        parts.push(
          output.subarray(
            0,
            codec.process(bytes.subarray(codec.bytesRead, codec.bytesRead + random(30)), output)
              .written,
          ),
        );
      }
      assertSame(join(parts), expected);
    }
  });

  test('a broken download goes on, with its options, and its checksum is still verified', () => {
    const stream = nativeCompress('gzip', data);
    stream[stream.length - 8] ^= 1;
    const first = new Decompressor('gzip', { maxOutputLength: 1500, trailing: 'error' });
    expect(pushAll(first, [stream.subarray(0, 200)]).error.code).toBe('TRUNCATED');
    const saved = checkpoint(first);
    const second = resume(saved);
    expect(pushAll(second, [stream.subarray(200)]).error.code).toBe('CHECKSUM');
    expect(thrownBy(() => checkpoint(second)).code).toBe('CHECKSUM');
    expect(pushAll(resume(saved, { verify: false }), [stream.subarray(200)]).error).toBeUndefined();
    expect(
      pushAll(resume(saved, { maxOutputLength: 1499 }), [stream.subarray(200)]).error.code,
    ).toBe('LIMIT');
    expect(() => resume(saved, { maxOutputLength: 1 })).toThrow(RangeError);
    expect(() => checkpoint({})).toThrow(TypeError);
  });

  test('a raw dictionary is saved, and a zlib one is passed again', () => {
    const dictionary = data.slice(0, 500);
    assertSame(
      resume(checkpoint(new Decompressor('raw', { dictionary }))).finish(
        nativeCompress('raw', data, { dictionary }),
      ),
      data,
    );
    assertSame(
      resume(checkpoint(new Decompressor('zlib')), { dictionary }).finish(
        nativeCompress('zlib', data, { dictionary }),
      ),
      data,
    );
  });

  test('a forged state is refused or stays within the rules', () => {
    const random = createRandom(1);
    const stream = gzip(text(900));
    for (let count = 0; count < 3000; count++) {
      const first = new Decompressor('gzip', { maxOutputLength: 99_999 });
      first.push(stream.subarray(0, random(random.pick([60, stream.length]))));
      const saved = checkpoint(first);
      const state = inflateRaw(saved.subarray(5));
      state[random(Math.min(state.length, random.pick([45, 400])))] = random(random.pick([9, 256]));
      try {
        const second = resume(
          resealed(join(saved.subarray(0, 5), deflateRaw(state, { level: 1 }))),
        );
        processAll(second, [stream.subarray(first.bytesRead)], () => 999);
      } catch (error) {
        if (!(error instanceof ZflateError)) expect(error.message).toMatch(/maxOutputLength/);
      }
    }
  });
});

describe('indexes', () => {
  const data = mixture(400_000);
  const stream = nativeCompress('gzip', data);
  const logged = (bytes) => ({
    size: bytes.length,
    read: vi.fn(async (offset, length) => bytes.subarray(offset, offset + length)),
  });

  test.each([
    ...FORMATS.map((format) => [format, nativeCompress(format, data), data]),
    [
      'many members, padded',
      join([...chunked(data, 10_000).map((part) => gzip(part)), gzip(''), new Uint8Array(99)]),
      data,
    ],
    ['one long block', nativeCompress('raw', new Uint8Array(400_000)), new Uint8Array(400_000)],
    ['BGZF', fixture('bgzip.gz'), fixture('sample.txt')],
    ['nothing', gzip(''), new Uint8Array(0)],
  ])('read anywhere in %s', async (_, bytes, expected) => {
    const built = await buildIndex(bytes, { span: 20_000 });
    const index = parseIndex(serializeIndex(built));
    expect(index).toEqual(built);
    expect([index.size, index.spans.length]).toEqual([
      expected.length,
      Math.ceil(expected.length / 20_000),
    ]);
    const random = createRandom(1);
    for (let count = 0; count < 40; count++) {
      const offset = random.pick([random(expected.length + 9), 20_000 * random(20)]);
      const length = random.pick([0, 1, 20_000, random(99_000)]);
      assertSame(
        await readAt(bytes, index, offset, length),
        expected.subarray(offset, offset + length),
      );
    }
    assertSame(join(await gather(readFrom(new Blob([bytes]), index))), expected);
  });

  test('fetch only the spans that are needed, when they are needed', async () => {
    const index = await buildIndex(stream, { span: 50_000 });
    const source = logged(stream);
    await readAt(source, index, 120_000, 4000);
    await readFrom(source, index, 200_000).next();
    expect(source.read.mock.calls).toEqual(
      [2, 4].map((at) => [index.spans[at].compressedOffset, index.spans[at].compressedLength]),
    );
  });

  test('cope with short reads into one buffer, and refuse a source that lies', async () => {
    const buffer = new Uint8Array(999);
    const read = (offset, length) =>
      buffer.subarray(0, Buffer.from(stream).copy(buffer, 0, offset, offset + length));
    const source = { size: stream.length, read };
    assertSame(await readAt(source, await buildIndex(source), 5, Infinity), data.subarray(5));
    await expect(buildIndex({ size: stream.length + 1, read })).rejects.toMatchObject({
      code: 'TRUNCATED',
    });
    await expect(buildIndex({ size: 9, read: () => stream })).rejects.toThrow(RangeError);
  });

  test('used on another file are an error', async () => {
    const [one, other] = [1, 2].map((seed) =>
      join(chunked(noise(9000, seed), 3000).map((part) => gzip(part))),
    );
    const index = await buildIndex(one, { span: 3000 });
    for (const source of [other, stream])
      await expect(readAt(source, index, 4000, 1)).rejects.toMatchObject({ code: 'CHECKSUM' });
    await expect(readAt(one, {}, 0, 1)).rejects.toThrow(/index/);
    await expect(readAt(one, index, -1, 1)).rejects.toThrow(/offset/);
  });

  test('that promise more than a span holds are an error', async () => {
    const index = await buildIndex(stream, { span: 50_000 });
    const spans = [{ ...index.spans[0], length: 60_000 }];
    const forged = parseIndex(serializeIndex({ ...index, spans }));
    await expect(readAt(stream, forged, 0, 60_000)).rejects.toMatchObject({ code: 'CHECKSUM' });
  });

  test('are built with progress, can be aborted, and need sound data', async () => {
    const onProgress = vi.fn();
    await buildIndex(stream, { onProgress });
    expect(onProgress).toHaveBeenLastCalledWith({
      bytesRead: stream.length,
      bytesWritten: data.length,
    });
    const stuck = { size: 9, read: () => new Promise(() => {}) };
    await expect(buildIndex(stuck, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(buildIndex(stream, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
    await expect(buildIndex(stream.subarray(0, -1))).rejects.toMatchObject({ code: 'TRUNCATED' });
    await expect(buildIndex(stream, { maxOutputLength: 9 })).rejects.toMatchObject({
      code: 'LIMIT',
    });
    await expect(
      buildIndex(join(nativeCompress('zlib', 'a'), 'x'), { trailing: 'error' }),
    ).rejects.toMatchObject({ code: 'TRAILING' });
  });
});

describe('version 1 files', () => {
  const [stream, data] = [fixture('gnu.gz'), fixture('sample.txt')];

  test('an index opens', async () => {
    assertSame(
      await readAt(stream, parseIndex(fixture('gnu.v1.index')), 4000, 9000),
      data.subarray(4000),
    );
  });

  test('a checkpoint opens', () => {
    const decompressor = resume(fixture('gnu.v1.checkpoint'));
    const expected = data.subarray(decompressor.bytesWritten);
    expect(decompressor.bytesRead).toBe(2000);
    assertSame(decompressor.finish(stream.subarray(2000)), expected);
  });

  test('a checkpoint from any place in a header, block or trailer opens', () => {
    const members = fixture('members.gz');
    const whole = nativeDecompress('gzip', members);
    const lines = Buffer.from(fixture('members.v1.checkpoints')).toString().split('\n');
    expect(lines.length).toBeGreaterThan(members.length);
    for (const line of lines) {
      const decompressor = resume(Buffer.from(line, 'base64'));
      const { bytesRead, bytesWritten } = decompressor;
      assertSame(decompressor.finish(members.subarray(bytesRead)), whole.subarray(bytesWritten));
      expect(decompressor.header).toMatchObject({ name: 'n', comment: 'c', headerCrc: true });
    }
  });

  test.each([
    [parseIndex, 'gnu.v1.index'],
    [resume, 'gnu.v1.checkpoint'],
  ])('a damaged, newer or foreign one is refused (%#)', (load, name) => {
    const file = fixture(name);
    for (let at = 0; at < file.length; at += at < 20 ? 1 : 101) {
      expect(() => load(file.map((byte, index) => byte ^ (index === at)))).toThrow(ZflateError);
      expect(() => load(file.subarray(0, at))).toThrow(ZflateError);
    }
    expect(() =>
      load(resealed(join(file.subarray(0, 4), Uint8Array.of(2), file.subarray(5, -4)))),
    ).toThrow(/version 2.*newer/);
    expect(() => load(resealed(file.subarray(0, 40)))).toThrow(ZflateError);
    expect(() => load(bytesOf('something else'))).toThrow(/not a zflate/);
  });
});
