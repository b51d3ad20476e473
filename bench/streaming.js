// Small messages, streams and flushes.

import zlib from 'node:zlib';
import * as pako from 'pako';
import * as zflate from 'zflate';
import * as dropIn from 'zflate/pako';
import { nativeSender } from '../test/helpers/native.js';
import { chunksOf, textFiles } from './inputs.js';
import { LIBRARIES } from './libraries.js';
import { check, mapValues, race, report, reportFiles } from './measure.js';

/** Up to `count` messages from all over a file. */
function sample(data, size, count) {
  const all = chunksOf(data, size);
  return all
    .filter((_, index) => index % Math.ceil(all.length / count) === 0)
    .map((message) => message.slice());
}

export function messages({ files }) {
  console.log('\nMessages, zlib format');
  for (const size of [200, 1000, 4000]) {
    const inputs = files.flatMap(({ data }) => sample(data, size, 10));
    const streams = inputs.map((input) => new Uint8Array(zlib.deflateSync(input)));
    for (const { deflate, inflate } of Object.values(LIBRARIES))
      inputs.forEach((input) => check(inflate(deflate(input)), input));
    for (const [method, list] of [
      ['deflate', inputs],
      ['inflate', streams],
    ]) {
      const times = race(
        mapValues(LIBRARIES, (library) => () => list.forEach((item) => library[method](item))),
        1500,
      );
      const each = `${((1000 * times.zflate) / list.length).toFixed(1)} µs`;
      report(
        `${method} ${size} B (${each}) / best JS`,
        Math.min(times.pako, times.fflate) / times.zflate,
        { must: 2 },
      );
      report(`${method} ${size} B / native`, times.native / times.zflate, { aim: 1 });
    }
  }
}

const pushAll = (codec, chunks) => [...chunks.map((chunk) => codec.push(chunk)), codec.finish()];

/** Each file's time under one key, over that under another. */
const ratiosOf = (files, times, above, below) =>
  files.map(({ name }, index) => ({ name, ratio: times[index][above] / times[index][below] }));

export function streams({ files, perFile }) {
  console.log('\nStreaming gzip with push');
  for (const [name, Codec, oneShot] of [
    ['Compressor', zflate.Compressor, zflate.gzip],
    ['Decompressor', zflate.Decompressor, zflate.gunzip],
  ]) {
    const times = files.map(({ data }) => {
      const input = Codec === zflate.Compressor ? data : zflate.gzip(data);
      const [small, large] = [16384, 65536].map((size) => chunksOf(input, size));
      check(Buffer.concat(pushAll(new Codec('gzip'), small)), oneShot(input));
      return race({
        whole: () => oneShot(input),
        16: () => pushAll(new Codec('gzip'), small),
        64: () => pushAll(new Codec('gzip'), large),
      });
    });
    for (const size of [16, 64]) {
      const rows = ratiosOf(files, times, 'whole', size);
      reportFiles(`${name}, ${size} kB chunks / one-shot`, rows, perFile, {
        must: 0.85,
        aim: 0.95,
      });
    }
  }
}

/** For each library, what makes a stream that flushes after each message. */
const SENDERS = {
  zflate() {
    const codec = new zflate.Compressor('raw');
    return { send: (message) => codec.push(message, 'sync') };
  },
  pako() {
    const codec = new pako.Deflate({ raw: true });
    return { send: (message) => codec.push(message, pako.Z_SYNC_FLUSH) };
  },
  native: nativeSender,
};

export function flushes({ files, perFile }) {
  console.log('\nA sync flush after each 200 B');
  const sample = textFiles(files);
  for (const [count, aim] of [
    [1, 1.2],
    [10, 1],
  ]) {
    const times = sample.map(({ data }) => {
      const list = chunksOf(data, 200).slice(0, 2000);
      const sendAll = (create) => () => {
        const senders = Array.from({ length: count }, () => create());
        list.forEach((message, index) => senders[index % count].send(message));
        for (const sender of senders) sender.close?.();
      };
      return race(mapValues(SENDERS, sendAll));
    });
    const over = (peer) => ratiosOf(sample, times, peer, 'zflate');
    reportFiles(`${count} in turn / native's bare handle`, over('native'), perFile, { aim });
    reportFiles(
      `${count} in turn / pako`,
      over('pako'),
      perFile,
      count === 1 ? { must: 1.5, aim: 3 } : {},
    );
  }
}

export function dropin({ files, perFile }) {
  console.log('\nzflate/pako against the core');
  const times = files.map(({ data }) => {
    const stream = zflate.deflate(data);
    check(dropIn.inflate(dropIn.deflate(data)), data);
    const [plain, packed] = [chunksOf(data, 65536), chunksOf(stream, 65536)];
    const core = (Codec, chunks) => () => Buffer.concat(pushAll(new Codec('zlib'), chunks));
    const viaPako = (Codec, chunks) => () => {
      const codec = new Codec();
      chunks.forEach((chunk, index) => codec.push(chunk, index === chunks.length - 1));
      return codec.result;
    };
    return {
      ...race({
        Deflate: core(zflate.Compressor, plain),
        'pako Deflate': viaPako(dropIn.Deflate, plain),
      }),
      ...race({
        Inflate: core(zflate.Decompressor, packed),
        'pako Inflate': viaPako(dropIn.Inflate, packed),
      }),
      ...race({ deflate: () => zflate.deflate(data), 'pako deflate': () => dropIn.deflate(data) }),
      ...race({
        inflate: () => zflate.inflate(stream),
        'pako inflate': () => dropIn.inflate(stream),
      }),
    };
  });
  for (const name of ['deflate', 'inflate', 'Deflate', 'Inflate']) {
    const rows = ratiosOf(files, times, `pako ${name}`, name);
    reportFiles(`${name}, time / core`, rows, perFile, { must: 1.1, atMost: true });
  }
}
