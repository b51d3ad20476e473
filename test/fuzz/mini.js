// Differential fuzzing of zflate/mini: its decoder against the core's, and its compressor against node:zlib.

import * as core from 'zflate';
import * as mini from 'zflate/mini';
import { assertSame, createRandom, fromHex, hex, join, mixture, noise } from '../helpers/data.js';
import { FORMATS, nativeDecompress } from '../helpers/native.js';
import { mutate, validStream } from './decoder.js';

const MUTANTS_PER_STREAM = 40;
const COMPRESS = { raw: 'deflateRaw', zlib: 'deflate', gzip: 'gzip' };
const DECOMPRESS = { raw: 'inflateRaw', zlib: 'inflate', gzip: 'gunzip' };
const ENDINGS = ['00', '0000 20 0d0a', '00 1f8b', '1f', '1f00', '1f8b', '08', '0e', '21'].map(
  fromHex,
);

/** Checks one stream and its mutants, and one compression. Adds each verdict to `tally`. */
export function fuzzMini(seed, tally = {}) {
  const random = createRandom(seed);
  const format = random.pick(FORMATS);
  const parts = Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () =>
    streamOf(format, random),
  );
  const bytes = join(...parts.map((part) => part.bytes), random(4) ? [] : random.pick(ENDINGS));
  const { length } = parts[0].data;
  for (let index = 0; index < MUTANTS_PER_STREAM; index++) {
    const input = index ? mutate(bytes, random) : bytes;
    const limit = random.pick([length, Math.max(0, length - 1), random(length)]);
    const options = random(8) ? undefined : { maxOutputLength: limit };
    try {
      const verdict = compareWithCore(format, input, options);
      tally[verdict] = (tally[verdict] ?? 0) + 1;
    } catch (cause) {
      const what = `${format} ${hex(input)} ${JSON.stringify(options)}`;
      throw new Error(`seed ${seed}, ${what}: ${cause.message}`, { cause });
    }
  }

  const size = random(random(50) ? random.pick([20, 600, 5000]) : 150_000);
  const data = random(4) ? mixture(size, seed) : noise(size, seed, 1 + random(256));
  const packed = mini[COMPRESS[format]](data, { level: random(10) });
  assertSame(nativeDecompress(format, packed), data, `seed ${seed}: the compressed data`);
  return tally;
}

/** Throws unless both give the same bytes, or the same error code. Returns that code, or 'valid'. */
export function compareWithCore(format, input, options) {
  const [ours, theirs] = [mini, core].map((library) => {
    try {
      return { data: library[DECOMPRESS[format]](input, options) };
    } catch (error) {
      if (!(error instanceof core.ZflateError)) throw error;
      return { code: error.code, message: error.message };
    }
  });
  if (ours.code !== theirs.code) {
    throw new Error(`mini says ${ours.message}, the core says ${theirs.message}`);
  }
  if (ours.data) assertSame(ours.data, theirs.data);
  return ours.code ?? 'valid';
}

/** Some gzip members get a header with every field. */
function streamOf(format, random) {
  if (format !== 'gzip' || random(4)) return validStream(format, random);
  const data = mixture(random(200), random(1000));
  const header = { extra: noise(random(9)), name: 'a', comment: 'bc', headerCrc: random(2) > 0 };
  return { bytes: core.gzip(data, { header }), data };
}
