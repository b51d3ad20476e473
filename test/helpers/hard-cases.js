// Seeded imitations of real data on which it is hard to match zlib, in size or in speed.

import { chunked, createRandom } from './data.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const bytesOfItems = (Type, items) => Buffer.from(Type.from(items).buffer);

/** By name, a list of messages, each to be followed by a sync flush if there are several, and options. */
export function hardToShrink(seed) {
  const below = createRandom(seed);
  const uniform = () => below(2 ** 24) / 2 ** 24;
  const bell = () => (uniform() + uniform() + uniform() + uniform() - 2) * 1.73;
  const sound = (spread) =>
    bytesOfItems(
      Int16Array,
      times(64_000, () => Math.round(bell() * spread)),
    );
  const picture = (rowAt) => Buffer.from(times(128, (y) => [0, ...rowAt(y).flat()]).flat());

  let colours = times(128, () => 0);
  const stripes = picture(() => {
    colours = colours.map((colour) => (below(20) ? colour : below(12)));
    return colours.map((colour) => [255, 150 + colour, 0, 255]);
  });
  const dither = times(64, uniform);
  const disc = picture((y) =>
    times(128, (x) => {
      const green = Math.floor(150 + y / 3 + 2 * dither[(y & 7) * 8 + (x & 7)]);
      return Math.hypot(x - 64, y - 64) > 64 ? [0, 0, 0, 0] : [255, green, 0, 255];
    }),
  );
  const letter = () => String.fromCharCode(0x430 + below(32 * uniform()));
  const words = times(6000, () => times(2 + below(8), letter).join(''));
  const cyrillic = Buffer.from(
    times(6000, () => words[Math.floor(6000 ** uniform()) - 1]).join(' '),
    'utf16le',
  );
  const bases = Buffer.from(times(64_000, () => below.pick('ACGT')).join(''));
  const line = (index) => {
    const place = 10_001 + 1000 * Math.floor(index / 70) + 2 * (index % 70);
    return Buffer.from(`${place}\t.${String(Math.round(120 + 30 * bell())).padStart(3, '0')}\n`);
  };
  const chessboard = times(
    40_000,
    (at) => ((Math.floor(at / 25) ^ Math.floor(at / 5000)) & 1) * 0xffff,
  );

  return {
    'a 16-bit chessboard': [[bytesOfItems(Uint16Array, chessboard)]],
    'RGBA, mostly as the row above': [[stripes]],
    'RGBA, a dithered disc': [[disc]],
    'quiet 16-bit sound': [[sound(8)]],
    'quieter sound, in 1 kB messages': [chunked(sound(1.5), 1000)],
    'DNA, in 1 kB messages': [chunked(bases, 1000)],
    'UTF-16, in 1 kB messages': [chunked(cyrillic, 1000)],
    'UTF-16, with a dictionary': [
      [cyrillic.subarray(40_000, 44_000)],
      { dictionary: cyrillic.subarray(0, 32_768) },
    ],
    'short lines, one to a message': [times(1500, line)],
    'one float, in 50 B messages': [
      chunked(
        bytesOfItems(
          Float32Array,
          times(8000, () => 7.9833),
        ),
        50,
      ),
    ],
    'a counter in a small window': [[counter(4000, seed)], { windowBits: 11, memLevel: 7 }],
  };
}

/** Very compressible data, on which zlib is at its fastest, as a list of files. */
export function hardToOutrun(seed) {
  const below = createRandom(seed);
  const voxels = () =>
    Buffer.concat([
      Buffer.from(times(4096, (index) => (below(100) ? Number(index < 2500) : 1 + below(20)))),
      Buffer.alloc(6144),
      Buffer.alloc(2048, 255),
    ]);
  const record = (index) =>
    `\n\0\0\x08\x04\0name\x0f\0block:stone_${index >> 4}\n\x06\0states` +
    `\x03\x09\0direction${String.fromCharCode(index & 3)}\0\0\0` +
    `\x01\x08\0open_bit${String.fromCharCode((index >> 2) & 1)}\0\x03\x07\0version\x01\x0a\x12\x01\0`;
  const band = () => Buffer.alloc(900, Uint8Array.from(times(3, () => below(256))));
  const files = {
    voxels: Buffer.concat(times(40, voxels)),
    'a counter in XML': counter(20_000, seed),
    'tagged records': Buffer.from(times(5000, (index) => record(index + seed)).join(''), 'latin1'),
    'a sorted Float32 column': bytesOfItems(
      Float32Array,
      times(1e5, (index) => Math.floor(index / 150 + seed) / 60),
    ),
    'a sorted Int16 column': bytesOfItems(
      Int16Array,
      times(2e5, (index) => seed + Math.floor(index / 700)),
    ),
    'RGB in bands of colour': Buffer.concat(times(500, band)),
  };
  return Object.entries(files).map(([name, data]) => ({ name, data }));
}

function counter(count, first) {
  return Buffer.from(times(count, (index) => `<c r="C${first + index}" i="8"/>`).join(''));
}
