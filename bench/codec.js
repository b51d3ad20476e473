// Whole files, in one call.

import zlib from 'node:zlib';
import { LIBRARIES } from './libraries.js';
import { check, geometricMean, mapValues, meanOf, race, report } from './measure.js';

/** Returns each library's speed in MB/s, and its output's size as a share of the original. */
export function compressAll(files, level, libraries = LIBRARIES, milliseconds = undefined) {
  return files.map(({ name, data }) => {
    const runs = mapValues(
      libraries,
      (library, key) => () =>
        library.deflateRaw(data, { level: key === 'zflate' ? level : Math.min(level, 9) }),
    );
    const sizes = mapValues(runs, (run) => {
      const stream = run();
      check(zlib.inflateRawSync(stream), data);
      return stream.length / data.length;
    });
    return {
      name,
      sizes,
      speeds: mapValues(
        race(runs, milliseconds, level > 9 ? 2 : undefined),
        (time) => data.length / time / 1000,
      ),
    };
  });
}

function decompressAll(files, method, compress) {
  return files.map(({ name, data }) => {
    const stream = new Uint8Array(compress(data));
    const runs = mapValues(LIBRARIES, (library) => () => library[method](stream));
    for (const run of Object.values(runs)) check(run(), data);
    return { name, speeds: mapValues(race(runs), (time) => data.length / time / 1000) };
  });
}

/** Prints the libraries side by side, relative to native, and returns the means. */
function show(title, rows, perFile) {
  const mean = {
    name: title,
    speeds: meanOf(rows.map((row) => row.speeds)),
    sizes: rows[0].sizes && meanOf(rows.map((row) => row.sizes)),
  };
  for (const { name, speeds, sizes } of [mean, ...(perFile ? rows : [])]) {
    const cells = Object.keys(speeds).map((key) => {
      if (key === 'native') return `native ${speeds.native.toFixed(0).padStart(4)} MB/s`;
      return `${key} ${(speeds[key] / speeds.native).toFixed(2)}×${sizes ? ` size ${(sizes[key] / sizes.native).toFixed(3)}` : ''}`;
    });
    console.log(
      `${name === title ? `\n${name.padEnd(18)}` : `  ${name.slice(0, 15).padEnd(16)}`}${cells.join(' | ')}`,
    );
  }
  return mean;
}

const LEVEL_TARGETS = {
  1: { speed: { must: 1.1, aim: 1.5 }, size: { must: 1, aim: 0.97 }, pako: { must: 2.5 } },
  6: { speed: { must: 0.9, aim: 1.25 }, size: { must: 1 }, pako: { must: 1.8 } },
  9: { speed: { must: 0.9, aim: 1.2 }, size: { must: 1, aim: 0.99 } },
  12: { speed: { must: 0.04, digits: 3 }, size: { must: 0.965, aim: 0.948 } },
};

export function codec({ files, perFile }) {
  const raw = show(
    'inflateRaw',
    decompressAll(files, 'inflateRaw', zlib.deflateRawSync),
    perFile,
  ).speeds;
  report('inflateRaw / native', raw.zflate / raw.native, { must: 0.8, aim: 1.1 });
  report('inflateRaw / best JS', raw.zflate / Math.max(raw.pako, raw.fflate), { must: 2.3 });
  const gz = show('gunzip', decompressAll(files, 'gunzip', zlib.gzipSync), perFile).speeds;
  report('gunzip / pako', gz.zflate / gz.pako, { must: 2.2 });
  report('gunzip / native', gz.zflate / gz.native, { aim: 0.9 });

  for (const [level, targets] of Object.entries(LEVEL_TARGETS)) {
    const { zflate, native } = LIBRARIES;
    const { speeds, sizes } = show(
      `level ${level}`,
      compressAll(files, +level, level > 9 ? { zflate, native } : LIBRARIES),
      perFile,
    );
    const peer = level > 9 ? 'native level 9' : 'native';
    report(`level ${level} speed / ${peer}`, speeds.zflate / speeds.native, targets.speed);
    report(`level ${level} size / ${peer}`, sizes.zflate / sizes.native, {
      ...targets.size,
      atMost: true,
      digits: 4,
    });
    if (targets.pako)
      report(`level ${level} speed / pako`, speeds.zflate / speeds.pako, targets.pako);
  }

  const ladder = Array.from({ length: 13 }, (_, level) =>
    geometricMean(
      files.map(({ data }) => LIBRARIES.zflate.deflateRaw(data, { level }).length / data.length),
    ),
  );
  console.log(`\nSizes by level: ${ladder.map((size) => size.toFixed(4)).join(' ')}`);
  report(
    'largest step from a level to the next',
    Math.max(...ladder.slice(1).map((size, index) => size / ladder[index])),
    { must: 1, atMost: true, digits: 4 },
  );
}
