// Ways to run a codec, for tests that compare them.

import {
  deflate,
  deflateRaw,
  gunzip,
  gzip,
  inflate,
  inflateRaw,
  decompress,
  ZflateError,
} from 'zflate';
import { join } from './data.js';

export const COMPRESS = { raw: deflateRaw, zlib: deflate, gzip };
export const DECOMPRESS = { raw: inflateRaw, zlib: inflate, gzip: gunzip, auto: decompress };

/** Pushes the chunks and finishes. Returns all the output, and the error if there was one. */
export function pushAll(codec, chunks) {
  const parts = [];
  try {
    for (const chunk of chunks) parts.push(codec.push(chunk));
    parts.push(codec.finish());
    return { data: join(parts) };
  } catch (error) {
    if (!(error instanceof ZflateError)) throw error;
    return { data: join([...parts, error.partial]), error };
  }
}

/** As `pushAll`, through `process`, with as much room each time as `room()` says. */
export function processAll(codec, chunks, room, between = () => {}) {
  const parts = [];
  try {
    for (let [index, input] of [...chunks, new Uint8Array(0)].entries()) {
      const flush = index === chunks.length ? 'finish' : 'none';
      for (let more = true; more;) {
        const output = new Uint8Array(room());
        const { read, written, done } = codec.process(input, output, flush);
        if (done) return { data: join([...parts, output.subarray(0, written)]) };
        parts.push(output.subarray(0, written));
        input = input.subarray(read);
        more = written > 0 || read > 0 || !output.length;
        between();
      }
    }
    throw new Error('the codec finished without being done');
  } catch (error) {
    if (!(error instanceof ZflateError)) throw error;
    return { data: join(parts), error };
  }
}
