// How large zflate's output may be, beside node:zlib's and beside its own at lower levels.

import { expect } from 'vitest';
import { deflateRaw } from 'zflate';
import { assertSame } from './data.js';
import { nativeCompress, nativeDecompress } from './native.js';

const ZLIB_LEVELS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** A level, a lower one, and the most that the first may be of the second. */
const STEPS = [
  [9, 6, 1.01],
  [10, 9, 1.005],
  [12, 10, 1.005],
];

function sizeOf(data, options) {
  const stream = deflateRaw(data, options);
  assertSame(nativeDecompress('raw', stream), data);
  return stream.length;
}

/** Holds `data` to the limit for any one file. Returns its size over zlib's at each of `levels`. */
export function checkAgainstZlib(data, levels = ZLIB_LEVELS, options = {}) {
  return levels.map((level) => {
    const settings = { ...options, level };
    const ratio = sizeOf(data, settings) / nativeCompress('raw', data, settings).length;
    expect(ratio, `level ${level} over zlib's`).toBeLessThanOrEqual(1.05);
    return ratio;
  });
}

/** Takes what `checkAgainstZlib` returned for each of several files. */
export function checkMeans(rows) {
  ZLIB_LEVELS.forEach((level, index) => {
    const mean = rows.reduce((product, row) => product * row[index], 1) ** (1 / rows.length);
    expect(mean, `the mean at level ${level}`).toBeLessThanOrEqual(level < 4 ? 1.03 : 1.01);
  });
}

export function checkHighLevels(data) {
  const sizes = new Map([6, 9, 10, 12].map((level) => [level, sizeOf(data, { level })]));
  for (const [level, lower, limit] of STEPS) {
    const ratio = sizes.get(level) / sizes.get(lower);
    expect(ratio, `level ${level} over level ${lower}`).toBeLessThanOrEqual(limit);
  }
}
