import zlib from 'node:zlib';
import * as fflate from 'fflate';
import * as pako from 'pako';
import * as zflate from 'zflate';
import { chunksOf } from './inputs.js';

const functions = (deflateRaw, inflateRaw, deflate, inflate, gunzip) => ({
  deflateRaw,
  inflateRaw,
  deflate,
  inflate,
  gunzip,
});

export const LIBRARIES = {
  zflate: functions(
    zflate.deflateRaw,
    zflate.inflateRaw,
    zflate.deflate,
    zflate.inflate,
    zflate.gunzip,
  ),
  native: functions(
    zlib.deflateRawSync,
    zlib.inflateRawSync,
    zlib.deflateSync,
    zlib.inflateSync,
    zlib.gunzipSync,
  ),
  pako: functions(pako.deflateRaw, pako.inflateRaw, pako.deflate, pako.inflate, pako.ungzip),
  fflate: functions(
    fflate.deflateSync,
    fflate.inflateSync,
    fflate.zlibSync,
    fflate.unzlibSync,
    fflate.gunzipSync,
  ),
};

export const PEERS = ['pako', 'fflate'];

/** Shows the engine what an application would: both kinds of array, all levels, streams and one-shots. */
export function warmUp(files) {
  for (const { data } of files) {
    for (const input of [data.subarray(0, 60_000), Buffer.from(data.subarray(0, 900))]) {
      for (let level = 0; level <= 12; level++)
        zflate.gunzip(Buffer.from(zflate.gzip(input, { level })));
      for (const library of Object.values(LIBRARIES)) {
        for (const level of [1, 6, 9]) library.inflateRaw(library.deflateRaw(input, { level }));
        library.inflate(library.deflate(input));
        library.gunzip(zlib.gzipSync(input));
      }
      const [compressor, decompressor] = [
        new zflate.Compressor('zlib'),
        new zflate.Decompressor('auto'),
      ];
      for (const chunk of chunksOf(input, 5000))
        decompressor.push(Buffer.concat([compressor.push(chunk), compressor.flush()]));
      decompressor.finish(compressor.finish());
    }
  }
}
