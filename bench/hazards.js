// Inputs that are made to be slow.

import zlib from 'node:zlib';
import * as zflate from 'zflate';
import { noise } from '../test/helpers/data.js';
import { lengthsOf, StreamBuilder } from '../test/helpers/stream-builder.js';
import { check, race, report } from './measure.js';

const repeated = (unit, length) => Buffer.alloc(length - (length % unit.length), unit);

/** Eight of any block end on a byte boundary, so those bytes can be repeated. */
function blockFlood(addBlock, length) {
  const builder = new StreamBuilder();
  for (let count = 0; count < 8; count++) addBlock(builder);
  return Buffer.concat([repeated(builder.bytes, length), zlib.deflateRawSync('')]);
}

const tinyDynamic = (builder) =>
  builder
    .dynamic({
      litlens: lengthsOf(257, { 256: 1 }),
      distances: [1],
      precode: lengthsOf(19, { 1: 1, 18: 1 }),
      items: [[18, 127], [18, 107], [1], [1]],
    })
    .end();

export function floods() {
  console.log('\nFloods, 4 MB of each');
  const kinds = {
    'empty stored blocks': (length) => blockFlood((builder) => builder.stored([]), length),
    'empty fixed blocks': (length) => blockFlood((builder) => builder.fixed().end(), length),
    'dynamic headers': (length) => blockFlood(tinyDynamic, length),
    'fixed and dynamic in turn': (length) =>
      blockFlood((builder) => tinyDynamic(builder).fixed().end(), length),
    'empty members': (length) => repeated(zlib.gzipSync(''), length),
  };
  for (const [name, make] of Object.entries(kinds)) {
    const [ours, theirs] =
      name === 'empty members'
        ? [zflate.gunzip, zlib.gunzipSync]
        : [zflate.inflateRaw, zlib.inflateRawSync];
    const [small, large] = [make(1e6), make(4e6)];
    check(ours(large), new Uint8Array(0));
    const times = race({
      small: () => ours(small),
      large: () => ours(large),
      native: () => theirs(large),
    });
    report(
      `${name}, time / native (${(times.large / times.small).toFixed(1)} × that for 1 MB)`,
      times.large / times.native,
      { must: /stored|members/.test(name) ? 4 : 10, atMost: true },
    );
  }

  const data = noise(4e6);
  const times = race({
    zflate: () => zflate.deflateRaw(data),
    native: () => zlib.deflateRawSync(data),
  });
  report('incompressible data at level 6, speed / native', times.native / times.zflate, {
    must: 1,
  });
}

export function cliffs() {
  console.log('\nMB/s at 2 MB, and then at 20 MB, by level');
  const kinds = {
    'one run': (length) => new Uint8Array(length),
    'period of 3': (length) => repeated(Buffer.from('abc'), length),
    'two letters': (length) => noise(length, 1, 2),
    'one hash chain': (length) => noise(length).map((byte, at) => (at % 6 < 4 ? 97 : byte)),
    // The block splitter's worst case: each cut gains, and takes off little.
    'eight alphabets': (length) =>
      noise(length, 1, 32).map((byte, at) => byte + 32 * (Math.floor(at / 600) % 8)),
  };
  for (const [name, make] of Object.entries(kinds)) {
    const inputs = [make(2e6), make(2e7)];
    const speeds = Array.from({ length: 12 }, (_, index) =>
      inputs.map((data) => {
        let stream;
        const run = () => (stream = zflate.deflateRaw(data, { level: index + 1 }));
        const { run: time } = race({ run }, 200, 1);
        check(zlib.inflateRawSync(stream), data);
        return data.length / time / 1000;
      }),
    );
    for (const size of [0, 1])
      console.log(
        `  ${name.padEnd(16)}${speeds.map((pair) => `${+pair[size].toPrecision(3)}`.padStart(7)).join('')}`,
      );
    report(
      `${name}, worst time a byte at 20 MB / at 2 MB`,
      Math.max(...speeds.map(([small, large]) => small / large)),
      { must: 2, atMost: true },
    );
  }
}
