// Deflate64 beside 7-Zip, which must be installed as `7z`. Also the ZIP files in the folder
// ZFLATE_DEFLATE64, if that is set.

import { readdirSync, readFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Decompressor, inflate64, inflateRaw } from 'zflate';
import {
  assertSame,
  chunked,
  createRandom,
  join,
  mixture,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { firstEntry, readBySevenZip, sevenZip } from '../helpers/seven-zip.js';
import { strangeStream } from '../helpers/strange-streams.js';

const folder = process.env.ZFLATE_DEFLATE64;

/** Its noise repeats from further back than DEFLATE can reach. */
const FAR = join([40_000, 60_000].flatMap((size) => [noise(size, size), noise(size, size)]));
const DATA = join(text(900_000), FAR, new Uint8Array(300_000), mixture(400_000));

function expectToRead({ method, stream, length, crc }) {
  expect(method).toBe(9);
  const data = inflate64(stream, { trailing: 'error' });
  expect([data.length, zlib.crc32(data)]).toEqual([length, crc]);
  const streamed = pushAll(new Decompressor('deflate64'), chunked(stream, 1234));
  expect(streamed.error).toBeUndefined();
  assertSame(streamed.data, data);
}

test.each([1, 5, 7])("we read 7-Zip's level %i, and only as Deflate64", (level) => {
  const entry = sevenZip(DATA, 'Deflate64', level);
  expectToRead(entry);
  expect(thrownBy(() => inflateRaw(entry.stream)).message).toContain('inflate64');
});

test('7-Zip reads our strange streams as we do, with the matches that it never writes', () => {
  let longest = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const { bytes, data } = strangeStream(createRandom(seed), DEFLATE64);
    assertSame(readBySevenZip(bytes, data.length, zlib.crc32(data)), inflate64(bytes), `${seed}`);
    longest = Math.max(longest, data.length);
  }
  expect(longest).toBeGreaterThan(2 * DEFLATE64.window);
});

describe.runIf(folder)("other people's archives", () => {
  test.each(folder ? readdirSync(folder) : [])('we read %s', (name) => {
    expectToRead(firstEntry(readFileSync(`${folder}/${name}`)));
  });
});
