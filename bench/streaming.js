// Small messages, streams and flushes.

import zlib from 'node:zlib';
import * as pako from 'pako';
import * as zflate from 'zflate';
import * as dropIn from 'zflate/pako';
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

  for (const streamCount of [1, 10]) {
    const rows = textFiles(files).map(({ name, data }) => {
      const list = chunksOf(data, 200).slice(0, 1000);
      const inTurn = (create, send) => () => {
        const codecs = Array.from({ length: streamCount }, create);
        list.forEach((message, index) => send(codecs[index % streamCount], message));
      };
      const times = race({
        zflate: inTurn(
          () => new zflate.Compressor('raw'),
          (codec, message) => [codec.push(message), codec.flush()],
        ),
        pako: inTurn(
          () => new pako.Deflate({ raw: true }),
          (codec, message) => codec.push(message, pako.Z_SYNC_FLUSH),
        ),
      });
      return { name, ratio: times.pako / times.zflate };
    });
    const label = `a sync flush after each 200 B, on ${streamCount} in turn / pako`;
    reportFiles(label, rows, perFile, streamCount === 1 ? { must: 1.5, aim: 3 } : {});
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
