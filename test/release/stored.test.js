// Indexes and checkpoints that a release wrote open for good.

import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseIndex, readAt, resume, serializeIndex } from 'zflate/seek';
import { assertSame, bytesOf, chunked, join, thrownBy } from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { fixture, ROOT } from '../helpers/files.js';
import { nativeDecompress } from '../helpers/native.js';

const fromBase64 = (text) => Buffer.from(text, 'base64');
const flipped = (bytes, offset) => bytes.map((byte, at) => (at === offset ? ~byte : byte));
const finish = (decompressor, stream) =>
  decompressor.finish(stream.subarray(decompressor.bytesRead));

describe.each(readdirSync(`${ROOT}fixtures/releases`))('from release %s', (release) => {
  const stored = (name) => fixture(`releases/${release}/${name}`);
  const storedJson = (name) => JSON.parse(Buffer.from(stored(name)));
  const file = stored('long.gz');
  const data = nativeDecompress('gzip', file);

  test('an index reads every span, and is written back as one that does', async () => {
    const index = parseIndex(stored('long.index'));
    expect(index).toMatchObject({ format: 'gzip', size: data.length, compressedSize: file.length });
    expect(index.spans.length).toBeGreaterThan(3);
    for (const each of [index, parseIndex(serializeIndex(index))]) {
      for (const { offset, length } of each.spans) {
        assertSame(
          await readAt(file, each, offset, length),
          data.subarray(offset, offset + length),
        );
      }
    }
  });

  test.each(['header', 'block', 'trailer'])('a checkpoint inside a %s goes on', (place) => {
    const saved = stored(`${place}.checkpoint`);
    const decompressor = resume(saved);
    const expected = data.subarray(decompressor.bytesWritten);
    assertSame(finish(decompressor, file), expected);
    expect(decompressor.header).toMatchObject({ name: 'é.txt', comment: 'c', headerCrc: true });
  });

  test('a checkpoint inside a block still has the checksum verified', () => {
    const firstCrc = resume(stored('trailer.checkpoint')).bytesRead - 5;
    const decompressor = resume(stored('block.checkpoint'));
    expect(thrownBy(() => finish(decompressor, flipped(file, firstCrc))).code).toBe('CHECKSUM');
  });

  test.each(storedJson('checkpoints.json'))(
    'a checkpoint at any byte of $format goes on, at once or a byte at a time',
    ({ format, stream: encoded, dictionary, checkpoints }) => {
      const stream = fromBase64(encoded);
      const options = { dictionary: dictionary && bytesOf(dictionary) };
      const whole = nativeDecompress(format, stream, options);
      expect(checkpoints.length).toBeGreaterThan(stream.length);
      for (const saved of checkpoints) {
        for (const size of [1, stream.length]) {
          const decompressor = resume(fromBase64(saved), options);
          const { bytesRead, bytesWritten } = decompressor;
          const result = pushAll(decompressor, chunked(stream.subarray(bytesRead), size));
          expect(result.error).toBeUndefined();
          assertSame(result.data, whole.subarray(bytesWritten));
        }
      }
    },
  );

  test('a checkpoint keeps its options', () => {
    const options = storedJson('options.json');
    const finishWith = (option, stream) => finish(resume(fromBase64(options[option])), stream);
    assertSame(finishWith('verify', flipped(file, file.length - 8)), data);
    const firstLength = resume(stored('trailer.checkpoint')).bytesWritten;
    assertSame(finishWith('multiMember', file), data.subarray(0, firstLength));
    expect(thrownBy(() => finishWith('trailing', join(file, Uint8Array.of(0)))).code).toBe(
      'TRAILING',
    );
    expect(thrownBy(() => finishWith('maxOutputLength', file)).code).toBe('LIMIT');
    expect(thrownBy(() => finishWith('windowBits', file)).code).toBe('DATA');
  });
});
