// How large zflate's output may be, beside node:zlib's and beside its own at lower levels.

import { expect } from 'vitest';
import { deflateRaw } from 'zflate';
import { assertSame } from './data.js';
import { nativeCompress, nativeDecompress, nativeOptions } from './native.js';

export const ZLIB_LEVELS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** A level, a lower one, and the most that the first may be of the second. */
const STEPS = [
  [9, 6, 1.01],
  [10, 9, 1.005],
  [12, 10, 1.005],
];

function sizeOf(data, options) {
  const stream = deflateRaw(data, options);
  assertSame(nativeDecompress('raw', stream, { dictionary: options.dictionary }), data);
  return stream.length;
}

/** The limit for any one input. */
export function checkSize(size, zlibSize, options) {
  const label = JSON.stringify({ ...options, dictionary: options.dictionary?.length });
  expect(size, label).toBeLessThanOrEqual(Math.max(1.05 * zlibSize, zlibSize + 16));
}

/** Holds `data` to that limit. Returns its size over zlib's at each of `levels`. */
export function checkAgainstZlib(data, levels = ZLIB_LEVELS, options = {}) {
  return levels.map((level) => {
    const settings = { ...options, level };
    const size = sizeOf(data, settings);
    const zlibSize = nativeCompress('raw', data, nativeOptions(settings)).length;
    checkSize(size, zlibSize, settings);
    return size / zlibSize;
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
