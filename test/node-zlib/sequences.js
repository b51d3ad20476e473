// Seeded call sequences, and all that can be seen of a stream as it runs one.

import native from 'node:zlib';
import { chunked, createRandom, join, mixture, noise, sha256, text } from '../helpers/data.js';

const { Z_NO_FLUSH, Z_PARTIAL_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_FINISH } = native.constants;
const DICTIONARY = Buffer.from(text(300));
const READERS = { Deflate: 'inflateSync', DeflateRaw: 'inflateRawSync', Gzip: 'gunzipSync' };
const WRITERS = {
  Inflate: ['deflateSync'],
  InflateRaw: ['deflateRawSync'],
  Gunzip: ['gzipSync'],
  Unzip: ['gzipSync', 'deflateSync'],
};

/** Node 20 is the model. Later versions have more exports, and differ in details. */
export const isNode20 = process.versions.node.startsWith('20.');

const SOURCE = mixture(100_000);

function sample(random) {
  const start = random(80_000);
  return SOURCE.subarray(start, start + random.pick([0, 1, 50, 50, 500, 3000, 3000, 20_000]));
}

/** Some of `choices`, as an object. */
function someOptions(random, choices) {
  const chosen = Object.entries(choices).filter(() => !random(4));
  return Object.fromEntries(chosen.map(([name, values]) => [name, random.pick(values)]));
}

/** Compressed data for a class to read, with or without something wrong, and options to read it by. */
export function readingCase(random) {
  const name = random.pick(Object.keys(WRITERS));
  const options = someOptions(random, {
    chunkSize: [64, 1000],
    flush: [Z_SYNC_FLUSH],
    finishFlush: [Z_SYNC_FLUSH, Z_NO_FLUSH],
    dictionary: [DICTIONARY, DICTIONARY, Buffer.from('another')],
  });
  const member = () =>
    native[random.pick(WRITERS[name])](sample(random), {
      ...someOptions(random, { level: [0, 1], dictionary: [DICTIONARY] }),
    });
  const whole = member();
  const input = random.pick([
    () => whole,
    () => whole,
    () => join(whole, member()),
    () => join(whole, new Uint8Array(1 + random(3)), random(2) ? member() : ''),
    () => join(whole, noise(1 + random(20), random(99))),
    () => join(whole, '\n'),
    () => whole.subarray(0, random(whole.length)),
    () => whole.map((byte, at) => (at === whole.length - 1 ? byte ^ 1 : byte)),
    () => Object.assign(whole, { [random(whole.length)]: random(256) }),
  ])();
  return { name, options, input: Buffer.from(input) };
}

export function writingCase(random) {
  const name = random.pick(Object.keys(READERS));
  const options = someOptions(random, {
    chunkSize: [64, 1000],
    level: [0, 1, 9],
    strategy: [1, 2, 3, 4],
    windowBits: [9, 12],
    memLevel: [1, 9],
    flush: [Z_SYNC_FLUSH, Z_FULL_FLUSH],
    finishFlush: [Z_SYNC_FLUSH],
    dictionary: [DICTIONARY],
  });
  return { name, options };
}

/** A step is a method's name and arguments. `'wait'` lets all that came before finish. */
export function createSequence(seed) {
  const random = createRandom(seed);
  const compresses = seed % 2 === 0;
  const { name, options, input } = compresses ? writingCase(random) : readingCase(random);
  const chunks = compresses
    ? Array.from({ length: random(5) }, () => sample(random))
    : chunked(input, () => 1 + random(input.length));
  const steps = [];
  for (const chunk of chunks) {
    steps.push(['write', Buffer.from(chunk)]);
    const flush = random.pick([Z_PARTIAL_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH]);
    if (!random(3)) steps.push(random(4) ? ['flush', flush] : ['flush']);
    if (!random(3)) steps.push(['wait']);
    // Node's thread pool races with these two, unless the stream is idle.
    if (!random(8)) steps.push(['wait'], ['params', random(10), random(5)], ['wait']);
    if (!random(12)) steps.push(['flush'], ['wait'], ['reset']);
  }
  const endings = [
    [['end']],
    [['end']],
    [['end'], ['flush']],
    [['wait'], ['end', Buffer.alloc(0)]],
    [['wait'], ['flush', Z_FINISH], ['wait'], ['end']],
    [['end'], ['write', Buffer.from('late')]],
    [['close']],
    [['wait'], ['destroy']],
  ];
  return { name, options, steps: [...steps, ...random.pick(endings)] };
}

/** The events and callbacks in order, and the output. */
export async function trace(zlib, { name, options, steps }) {
  const stream = zlib[`create${name}`]({ ...options });
  const events = [];
  const reader = READERS[name];
  let chunks = [];
  // Compressed bytes are not the same as Node's, so what they decode to stands for them.
  const output = () => {
    const bytes = Buffer.concat(chunks);
    const { dictionary } = options;
    return sha256(
      reader ? native[reader](bytes, { dictionary, finishFlush: Z_SYNC_FLUSH }) : bytes,
    );
  };
  const describe = (error) => error && [error.name, error.code, error.errno, error.message];
  stream.on('data', (chunk) => {
    chunks.push(chunk);
    if (!reader) events.push(chunk.length);
  });
  stream.on('error', (error) => events.push(['error', describe(error)]));
  stream.on('finish', () => events.push(['finish', stream.bytesWritten]));
  stream.on('end', () => events.push(['end', stream.bytesWritten, output()]));
  const closed = new Promise((resolve) => stream.on('close', resolve));

  let last;
  for (const [method, ...args] of steps) {
    if (method === 'wait') {
      await Promise.race([last, closed]);
      await new Promise(setImmediate);
    } else if (stream.destroyed || (method === 'reset' && stream.readableEnded)) {
      stream.destroy();
      break;
    } else if (method === 'reset' || method === 'destroy') {
      stream[method]();
      chunks = [];
    } else {
      last = new Promise((resolve) => {
        stream[method](...args, (error) => {
          const flushed = !error && (method === 'flush' || method === 'params') && output();
          events.push([`after ${method}`, describe(error), !error && stream.bytesWritten, flushed]);
          resolve();
        });
      });
    }
  }
  await closed;
  // What comes after 'close' depends on how long Node's thread pool takes.
  return [...events];
}
