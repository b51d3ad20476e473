// Compression of whole files in one call, and of messages that share a dictionary.

import zlib from 'node:zlib';
import { deflate as deflateInWasm } from 'libdeflate';
import * as zflate from 'zflate';
import { hardToOutrun } from '../test/helpers/hard-cases.js';
import { nativeOptions } from '../test/helpers/native.js';
import { chunksOf, textFiles } from './inputs.js';
import { LIBRARIES, PEERS } from './libraries.js';
import { check, mapValues, race, reportFiles, showPeers } from './measure.js';

const MAX_ZLIB_LEVEL = 9;

/** Those that stop at level 9 are given that in place of a higher one. */
const COMPRESSORS = {
  ...mapValues(
    LIBRARIES,
    ({ deflateRaw }, name) =>
      (data, level) =>
        deflateRaw(data, { level: name === 'zflate' ? level : Math.min(level, MAX_ZLIB_LEVEL) }),
  ),
  libdeflate: deflateInWasm,
};

/** Returns each named library's speed in MB/s, and its output's size as a share of the original. */
export function compressAll(files, level, names, milliseconds = 250) {
  return files.map(({ name, data }) => {
    const runs = Object.fromEntries(names.map((key) => [key, () => COMPRESSORS[key](data, level)]));
    const sizes = mapValues(runs, (run) => {
      const stream = run();
      check(zlib.inflateRawSync(stream), data);
      return stream.length / data.length;
    });
    const times = race(runs, milliseconds, level > MAX_ZLIB_LEVEL ? 2 : undefined);
    return { name, sizes, speeds: mapValues(times, (time) => data.length / time / 1000) };
  });
}

const SPEED_TARGETS = {
  1: { must: 1.3, aim: 1.6 },
  2: { must: 1.1, aim: 1.3 },
  3: { must: 1.1, aim: 1.3 },
  4: { must: 1.1, aim: 1.3 },
  5: {},
  6: { must: 1.3, aim: 1.6 },
  9: { must: 1.25, aim: 1.6 },
  10: { aim: 0.4, digits: 3 },
  12: { aim: 0.2, digits: 3 },
};
const SLOWEST_FILE = { must: 0.5, aim: 0.9 };
const WITH_ALL_PEERS = [1, 6, 9];

/** A level, a lower one, and the most that the first may be of the second on any file. */
const STEPS = [
  [9, 6, 1.01],
  [10, 9, 1.005],
  [12, 10, 1.005],
];
const SIZE = { atMost: true, digits: 3 };

function sizeTargets(level) {
  if (level > MAX_ZLIB_LEVEL) return [SIZE, SIZE];
  const mean = level < 4 ? { must: 1.03, aim: 1 } : { must: 1.01, aim: 0.99 };
  return [
    { ...SIZE, ...mean },
    { ...SIZE, must: 1.05, aim: 1.01 },
  ];
}

function withDictionary(files, perFile) {
  const rows = textFiles(files).map(({ name, data }) => {
    const dictionary = data.subarray(0, 1 << 15);
    const messages = chunksOf(data.subarray(-30_000), 300);
    const codec = new zflate.Compressor('zlib', { dictionary });
    const ours = (message) => {
      codec.reset();
      return codec.finish(message);
    };
    for (const message of messages) check(zlib.inflateSync(ours(message), { dictionary }), message);
    const times = race({
      ours: () => messages.forEach(ours),
      native: () => messages.forEach((message) => zlib.deflateSync(message, { dictionary })),
    });
    return { name, ratio: times.native / times.ours };
  });
  reportFiles('300 B with a 32 kB dictionary, reused / native', rows, perFile, { must: 1, aim: 3 });
}

/** Reports the speed of the zlib format, with its checksum, over native's with the same options. */
function raceOptions(label, files, perFile, options, target, worstTarget) {
  const rows = files.map(({ name, data }) => {
    check(zlib.inflateSync(zflate.deflate(data, options)), data);
    const forNative = nativeOptions(options);
    const runs = {
      ours: () => zflate.deflate(data, options),
      native: () => zlib.deflateSync(data, forNative),
    };
    const times = race(runs, 150);
    return { name, ratio: times.native / times.ours };
  });
  reportFiles(`${label} / native`, rows, perFile, target, worstTarget);
}

/** The section `strategies`. pngjs asks for the first. */
export function strategies({ files, perFile }) {
  for (const [label, options, target] of [
    ["level 9 with 'rle'", { level: 9, strategy: 'rle' }, { must: 1.1, aim: 1.5 }],
    ["'huffman'", { strategy: 'huffman' }, { must: 1, aim: 1.3 }],
  ]) {
    raceOptions(label, files, perFile, options, target, { must: 0.5, aim: 1 });
  }
}

/** The section `compressible`: generated data that shrinks ten times or more. */
export function compressible({ perFile }) {
  const files = hardToOutrun(1);
  for (const level of [1, 2, 3, 4, 6]) {
    raceOptions(`level ${level}`, files, perFile, { level }, {}, SLOWEST_FILE);
  }
  strategies({ files, perFile });
}

export function compress({ files, perFile }) {
  const byLevel = {};
  for (const level of Object.keys(SPEED_TARGETS).map(Number)) {
    const peers = WITH_ALL_PEERS.includes(level) ? PEERS : [];
    const rows = (byLevel[level] = compressAll(files, level, ['zflate', 'native', ...peers]));
    showPeers(`level ${level}`, rows, peers);
    const ratios = (key) =>
      rows.map((row) => ({ name: row.name, ratio: row[key].zflate / row[key].native }));
    const peer = level > MAX_ZLIB_LEVEL ? 'native level 9' : 'native';
    const targets = [SPEED_TARGETS[level], level > MAX_ZLIB_LEVEL ? {} : SLOWEST_FILE];
    reportFiles(`level ${level} speed / ${peer}`, ratios('speeds'), perFile, ...targets);
    reportFiles(`level ${level} size / ${peer}`, ratios('sizes'), perFile, ...sizeTargets(level));
  }

  console.log();
  for (const [level, lower, must] of STEPS) {
    const rows = byLevel[level].map(({ name, sizes }, index) => ({
      name,
      ratio: sizes.zflate / byLevel[lower][index].sizes.zflate,
    }));
    reportFiles(`level ${level} size / level ${lower}`, rows, perFile, SIZE, { must, aim: 1 });
  }
  withDictionary(files, perFile);
}

/**
 * This goes last. When WebAssembly's memory grows it detaches a buffer, and from then on Node 20
 * checks every typed array access, which would slow the JavaScript in other sections.
 */
export function libdeflate({ files }) {
  for (const level of Object.keys(SPEED_TARGETS).map(Number)) {
    const rows = compressAll(files, level, ['zflate', 'native', 'libdeflate']);
    showPeers(`level ${level} beside WebAssembly`, rows, ['zflate', 'libdeflate']);
  }
}
