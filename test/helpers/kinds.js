// Seeded data that is neither text nor code. Each kind trips a compressor in a way of its own.

import { bytesOf, createRandom, noise, text } from './data.js';

const bytesOfArray = (Type, length, valueAt) =>
  new Uint8Array(
    Type.from({ length: length / Type.BYTES_PER_ELEMENT }, (_, index) => valueAt(index)).buffer,
  );

function lines(length, lineAt) {
  let all = '';
  for (let index = 0; all.length < length; index++) all += `${lineAt(index)}\n`;
  return bytesOf(all.slice(0, length));
}

const repeat = (count, make) => Array.from({ length: count }, make);

/** Rows of pixels under PNG's Sub filter: a type byte, then each byte less that of the pixel before. */
function subFilteredRows(length, width, pixelAt) {
  const bytes = [];
  for (let y = 0; bytes.length < length; y++) {
    bytes.push(1);
    for (let x = 0, left = []; x < width; x++) {
      const pixel = pixelAt(x, y).map(Math.floor);
      pixel.forEach((value, channel) => bytes.push(value - (left[channel] ?? 0)));
      left = pixel;
    }
  }
  return Uint8Array.from(bytes.slice(0, length));
}

/** By name, a function of the length and a source of random numbers. */
const MAKERS = {
  zeros: (length) => new Uint8Array(length),
  'one-hot Float32 rows': (length, random) => {
    let hot;
    return bytesOfArray(Float32Array, length, (index) => {
      if (index % 10 === 0) hot = random(10);
      return +(index % 10 === hot);
    });
  },
  'counting Float32': (length) => bytesOfArray(Float32Array, length, (index) => index),
  'counting Int16': (length) => bytesOfArray(Int16Array, length, (index) => index),
  'counting Int32': (length) => bytesOfArray(Int32Array, length, (index) => index),
  'Float64 in tenths': (length, random) =>
    bytesOfArray(Float64Array, length, () => random(300) / 10),
  'a random walk in Int16': (length, random) => {
    let value = 0;
    return bytesOfArray(Int16Array, length, () => (value += random(21) - 10));
  },
  'sparse bytes': (length, random) =>
    bytesOfArray(Uint8Array, length, () => (random(60) ? 0 : random(256))),
  'a gradient': (length) =>
    subFilteredRows(length, 500, (x, y) => [x * 0.51, y * 0.7, (x + y) * 0.23]),
  'a disc on a clear ground': (length) =>
    subFilteredRows(length, 256, (x, y) => {
      const inside = 100 - Math.sqrt((x - 128) ** 2 + ((y % 256) - 128) ** 2);
      return inside > 0 ? [40, 90 + y / 4, 200, Math.min(255, inside * 128)] : [0, 0, 0, 0];
    }),
  'a CSV of 0 and 1': (length, random) => lines(length, () => repeat(20, () => random(2))),
  'a CSV of decimals': (length, random) =>
    lines(length, () => repeat(6, () => (random(200_000) / 1000 - 100).toFixed(3))),
  'numbered lines': (length) =>
    lines(length, (index) => `this is line number ${index} of the file`),
  hex: (length, random) => bytesOf(Buffer.from(noise(length / 2, random(1e6))).toString('hex')),
  DNA: (length, random) => lines(length, () => repeat(70, () => random.pick('ACGT')).join('')),
  'UTF-16': (length, random) =>
    new Uint8Array(Uint16Array.from(text(length / 2, random(1e6))).buffer),
};

export const KINDS = Object.keys(MAKERS);

/** `length` is a multiple of 8. */
export const generate = (kind, length, seed = 1) => MAKERS[kind](length, createRandom(seed));
