import * as fflate from './fflate.js';
import * as pako from './pako.js';
import * as zflate from './zflate/index.js';
import * as mini from './zflate/mini.js';

const MAX_ROUNDS = 12;
const MAX_MILLISECONDS = 5000;

async function through(stream, bytes) {
  const writer = stream.writable.getWriter();
  writer.write(bytes);
  writer.close();
  return new Uint8Array(await new Response(stream.readable).arrayBuffer());
}

const CONTESTANTS = {
  zflate: [(data, level) => zflate.gzip(data, { level }), zflate.gunzip],
  'zflate/mini': [(data, level) => mini.gzip(data, { level: Math.min(level, 9) }), mini.gunzip],
  pako: [(data, level) => pako.gzip(data, { level: Math.min(level, 9) }), pako.ungzip],
  fflate: [
    (data, level) => fflate.gzipSync(data, { level: Math.min(level, 9) }),
    fflate.gunzipSync,
  ],
  browser: [
    (data) => through(new CompressionStream('gzip'), data),
    (data) => through(new DecompressionStream('gzip'), data),
  ],
};

/**
 * After each round, gives `onRound` each contestant's size and best speeds, in MB/s, and the share
 * of the race that is over. All decompress the browser's stream.
 */
export async function race(data, level, signal, onRound) {
  const stream = await CONTESTANTS.browser[0](data);
  const results = Object.keys(CONTESTANTS).map((name) => ({
    name,
    packing: 0,
    unpacking: 0,
    size: 0,
  }));
  const timed = async (result, key, action) => {
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    const start = performance.now();
    const output = await action();
    result[key] = Math.max(
      result[key],
      data.length / 1000 / Math.max(performance.now() - start, 0.005),
    );
    return output;
  };

  const start = performance.now();
  for (let round = 0, share = 0; share < 1; round++) {
    for (const result of results) {
      const [pack, unpack] = CONTESTANTS[result.name];
      result.size = (await timed(result, 'packing', () => pack(data, level))).length;
      const restored = await timed(result, 'unpacking', () => unpack(stream));
      if (!round && zflate.crc32(restored) !== zflate.crc32(data))
        throw new Error(`${result.name} gave other data`);
    }
    share = Math.max((round + 1) / MAX_ROUNDS, (performance.now() - start) / MAX_MILLISECONDS);
    signal.throwIfAborted();
    onRound(results, share);
  }
}
