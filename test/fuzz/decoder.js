// Differential fuzzing of the decoder against node:zlib, and for Deflate64 against the reference.

import zlib from 'node:zlib';
import { adler32, crc32, Decompressor, inflateRaw, tryDecompress } from 'zflate';
import { assertSame, chunked, createRandom, hex, mixture } from '../helpers/data.js';
import { processAll, pushAll } from '../helpers/drive.js';
import { FORMATS, nativeCompress, nativeDecodeSoFar } from '../helpers/native.js';
import { judge } from '../helpers/reference-decoder.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { strangeStream } from '../helpers/strange-streams.js';

const MUTANTS_PER_STREAM = 40;
const NATIVE = { raw: zlib.inflateRawSync, zlib: zlib.inflateSync, gzip: zlib.gunzipSync };
const OPTIONS = { trailing: 'ignore' };
const SOURCE = mixture(200_000, 99);
const INTERRUPTION = nativeCompress('raw', SOURCE.subarray(0, 3000));

/** Checks one stream and its mutants. Adds each verdict to `tally`. */
export function fuzzDecoder(seed, tally = {}) {
  const random = createRandom(seed);
  const format = random(2) ? 'raw' : random.pick([...FORMATS, 'deflate64']);
  const { bytes, data } = validStream(format, random);
  assertSame(tryDecompress(bytes, { format }).data, data, `seed ${seed}: the data`);
  for (let index = 0; index < MUTANTS_PER_STREAM; index++) {
    const input = index ? mutate(bytes, random) : bytes;
    try {
      const verdict = compare(format, input, random);
      tally[verdict] = (tally[verdict] ?? 0) + 1;
    } catch (cause) {
      throw new Error(`seed ${seed}, ${format} ${hex(input)}: ${cause.message}`, { cause });
    }
  }
  return tally;
}

function compare(format, input, random) {
  const ours = tryDecompress(input, { format, ...OPTIONS });
  const verdict =
    format === 'deflate64'
      ? compareWithReference(input, ours)
      : compareWithNative(format, input, ours);
  compareStreamed(format, input, ours, random);
  return verdict;
}

function compareWithReference(input, ours) {
  const { data, bytesRead } = judge(input, DEFLATE64);
  if (bytesRead !== (ours.error ? undefined : ours.bytesRead)) {
    throw new Error(
      `we say ${ours.error?.code ?? ours.bytesRead}, the reference says ${bytesRead}`,
    );
  }
  assertSame(ours.data, data);
  return `${ours.error?.code ?? 'valid'} Deflate64`;
}

function compareWithNative(format, input, ours) {
  const theirs = nativeResult(format, input);
  const code = ours.error?.code;
  if (!code !== !theirs.error) {
    // What follows a gzip member is each library's own policy; tests elsewhere fix ours.
    if (format === 'gzip' && !code && ours.bytesRead < input.length) return 'trailing bytes';
    throw new Error(`we say ${code}, node:zlib says ${theirs.error?.message}`);
  }
  if (!code) assertSame(ours.data, theirs.buffer);
  if (!code && format !== 'gzip' && ours.bytesRead !== theirs.engine.bytesWritten)
    throw new Error('bytesRead differs');
  if (code && (code === 'TRUNCATED') !== (theirs.error.code === 'Z_BUF_ERROR')) {
    throw new Error(`we say ${ours.error.message}, node:zlib says ${theirs.error.message}`);
  }
  if (code === 'TRUNCATED') {
    assertSame(ours.data, nativeDecodeSoFar(format, input), 'partial data');
    const quiet = tryDecompress(input, { format, ...OPTIONS, truncation: 'ignore' });
    if (quiet.error) throw quiet.error;
    assertSame(quiet.data, ours.data, 'data before an ignored cut');
  }
  return code ?? 'valid';
}

function compareStreamed(format, input, ours, random) {
  const chunkLimit = random.pick([2, 20, 2000]);
  const roomLimit = Math.max(random.pick([3, 300, 5000]), ours.data.length >> 4);
  const chunks = chunked(input, () => 1 + random(chunkLimit));
  const codec = new Decompressor(format, OPTIONS);
  const interrupt = () => random(40) || inflateRaw(INTERRUPTION);
  const streamed = random(2)
    ? pushAll(codec, chunks)
    : processAll(codec, chunks, () => random(roomLimit), interrupt);
  assertSame(streamed.data, ours.data, 'streamed data');
  if (
    streamed.error?.code !== ours.error?.code ||
    streamed.error?.offset !== ours.error?.offset ||
    codec.bytesRead !== ours.bytesRead
  ) {
    throw new Error(`streamed: ${streamed.error?.message}; in one call: ${ours.error?.message}`);
  }
}

function nativeResult(format, input) {
  try {
    return NATIVE[format](input, { info: true, windowBits: 15 });
  } catch (error) {
    return { error };
  }
}

export function validStream(format, random) {
  if (format === 'deflate64') return strangeStream(random, DEFLATE64);
  return random(2) ? wrap(format, strangeStream(random)) : ordinaryStream(format, random);
}

function ordinaryStream(format, random) {
  const start = random(SOURCE.length - 4000);
  const data = SOURCE.subarray(start, start + random(random.pick([40, 400, 4000])));
  const options = { level: random(10), strategy: random(5), memLevel: 1 + random(9) };
  return { bytes: nativeCompress(format, data, options), data };
}

function wrap(format, { bytes, data }) {
  const trailer = Buffer.alloc({ raw: 0, zlib: 4, gzip: 8 }[format]);
  if (format === 'zlib') trailer.writeUInt32BE(adler32(data));
  if (format === 'gzip')
    trailer.writeBigUInt64LE(BigInt(crc32(data)) | (BigInt(data.length) << 32n));
  const header = Buffer.from(
    { raw: '', zlib: '789c', gzip: '1f8b081800000000000361006200' }[format],
    'hex',
  );
  return { bytes: new Uint8Array(Buffer.concat([header, bytes, trailer])), data };
}

export function mutate(original, random) {
  const bytes = [...original];
  for (let left = 1 + random(3); left--;) {
    // Block headers are at the front, and have the most rules to break.
    const at = random(random(2) ? bytes.length : Math.min(bytes.length, 60));
    const kind = random(10);
    if (kind < 5) bytes[at] ^= 1 << random(8);
    else if (kind < 7) bytes[at] = random.pick([0, 255, random(256)]);
    else if (kind === 7) bytes.splice(at, 1 + random(4));
    else if (kind === 8) bytes.splice(at, 0, random(256));
    else bytes.length = random(bytes.length);
  }
  return Uint8Array.from(bytes);
}
