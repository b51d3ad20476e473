// Other people's files, where there are any: ZFLATE_CORPUS names a directory of files to compress,
// and ZFLATE_STREAMS one of compressed files with a manifest.json.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Decompressor, deflateRaw, gunzip } from 'zflate';
import { assertSame, chunked, sha256 } from '../helpers/data.js';
import { DECOMPRESS, pushAll } from '../helpers/drive.js';
import { LEVELS, nativeCompress, nativeDecompress } from '../helpers/native.js';

const { ZFLATE_CORPUS: corpus, ZFLATE_STREAMS: streams } = process.env;

describe.runIf(corpus)('the corpus', () => {
  test('goes both ways, and no level is larger than the one before', () => {
    const logSizes = LEVELS.map(() => 0);
    for (const name of readdirSync(corpus)) {
      const data = readFileSync(`${corpus}/${name}`);
      for (const level of LEVELS) {
        const stream = deflateRaw(data, { level });
        assertSame(nativeDecompress('raw', stream), data, `${name} at level ${level}`);
        assertSame(gunzip(nativeCompress('gzip', data, { level: Math.min(level, 9) })), data, name);
        logSizes[level] += Math.log(stream.length);
      }
    }
    expect(logSizes).toEqual(logSizes.toSorted((a, b) => b - a));
  });
});

describe.runIf(streams)('the streams', () => {
  test('decode to their recorded content', () => {
    for (const { file, format, length, sha256: hash } of JSON.parse(
      readFileSync(`${streams}/manifest.json`),
    )) {
      const input = readFileSync(`${streams}/${file}`);
      for (const data of [
        DECOMPRESS[format](input),
        pushAll(new Decompressor('auto'), chunked(input, 100)).data,
      ]) {
        expect([file, data.length, sha256(data)]).toEqual([file, length, hash]);
      }
    }
  });
});
