// zflate/mini beside fflate: the bundle, the warm speed, the size, and inputs that are all overhead.

import zlib from 'node:zlib';
import * as fflate from 'fflate';
import { gunzip, gzip, inflateRaw } from 'zflate/mini';
import { bundle, gzippedSize } from '../test/helpers/bundles.js';
import { lengthsOf, StreamBuilder } from '../test/helpers/stream-builder.js';
import { check, race, report, reportFiles } from './measure.js';

export function mini({ files, perFile }) {
  reportBundles();
  reportSpeeds(files, perFile);
  reportSizes(files, perFile);
  reportFloods();
}

function reportBundles() {
  const kilobytes = (name, path) => gzippedSize(bundle(`export { ${name} } from '${path}'`)) / 1000;
  for (const [name, must] of [
    ['gunzip', 2.7],
    ['gzip', 3.7],
  ]) {
    const aim = kilobytes(`${name}Sync`, 'fflate');
    report(`a bundle of ${name}; the aim is fflate's`, kilobytes(name, 'zflate/mini'), {
      must,
      aim,
      atMost: true,
      unit: 'kB',
    });
  }
}

function reportSpeeds(files, perFile) {
  const packed = files.map(({ data }) => new Uint8Array(zlib.gzipSync(data)));
  files.forEach(({ data }, index) => {
    check(gunzip(packed[index]), data);
    check(fflate.gunzipSync(packed[index]), data);
    check(zlib.gunzipSync(gzip(data)), data);
    check(zlib.gunzipSync(fflate.gzipSync(data)), data);
  });
  for (const [work, ours, theirs, inputs, must] of [
    ['gunzip', gunzip, fflate.gunzipSync, packed, 1.3],
    ['gzip', gzip, fflate.gzipSync, files.map(({ data }) => data), 1.2],
  ]) {
    const rows = inputs.map((input, index) => {
      const times = race({ ours: () => ours(input), theirs: () => theirs(input) }, 150);
      return { name: files[index].name, ratio: times.theirs / times.ours };
    });
    reportFiles(`${work}, speed over fflate's`, rows, perFile, { must, aim: 1.8 });
  }
}

function reportSizes(files, perFile) {
  const overZlib = (compress) =>
    files.map(({ name, data }) => ({
      name,
      ratio: compress(data).length / zlib.gzipSync(data).length,
    }));
  const theirs = overZlib(fflate.gzipSync);
  const theirWorst = +Math.max(...theirs.map(({ ratio }) => ratio)).toFixed(3);
  const size = { atMost: true, digits: 3 };
  reportFiles(
    "size at level 6 over zlib's",
    overZlib(gzip),
    perFile,
    { ...size, must: 1.015, aim: 1 },
    { must: theirWorst, aim: 1.03 },
  );
  reportFiles("fflate's size over zlib's", theirs, false, size);
}

/** Eight copies of a block end on a byte's edge, so they can be repeated as bytes. */
function floodOf(addBlock) {
  const builder = new StreamBuilder();
  for (let count = 0; count < 8; count++) addBlock(builder);
  const last = new StreamBuilder().fixed(true).end().bytes;
  return (length) => Buffer.concat([repeated(builder.bytes, length), last]);
}

const repeated = (unit, length) => Buffer.alloc(length - (length % unit.length), unit);

/** A time per byte that does not grow with the length is linear. */
function reportFloods() {
  const lopsided = { ...Array.from({ length: 15 }, (_, symbol) => symbol + 1) };
  const codes = {
    litlens: lengthsOf(257, { ...lopsided, 256: 15 }),
    distances: lengthsOf(16, { ...lopsided, 15: 15 }),
  };
  const items = [...codes.litlens.slice(0, 15), 'gap', 15, ...codes.distances].flatMap((length) =>
    length === 'gap'
      ? [
          [18, 127],
          [18, 92],
        ]
      : [[length]],
  );
  for (const [name, run, make] of [
    ['empty stored blocks', inflateRaw, floodOf((builder) => builder.stored([]))],
    ['empty fixed blocks', inflateRaw, floodOf((builder) => builder.fixed().end())],
    [
      'dynamic headers',
      inflateRaw,
      floodOf((builder) => builder.dynamic({ ...codes, items }).end()),
    ],
    ['empty members', gunzip, (length) => repeated(zlib.gzipSync(''), length)],
    [
      'a run, compressed at level 9',
      (data) => gzip(data, { level: 9 }),
      (length) => new Uint8Array(length),
    ],
  ]) {
    const [short, long] = [make(100_000), make(800_000)];
    const times = race({ short: () => run(short), long: () => run(long) }, 100);
    report(name, long.length / times.long / 1000, { unit: 'MB/s', digits: 1 });
    report('  time for each byte, over that in an eighth as many', times.long / 8 / times.short, {
      must: 2,
      atMost: true,
    });
  }
}
