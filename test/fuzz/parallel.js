// Differential fuzzing of decoding on workers against decoding on one thread.

import assert from 'node:assert';
import zlib from 'node:zlib';
import { tryDecompress } from 'zflate';
import { buildIndex } from 'zflate/seek';
import { decompressAsync, decompressChunks } from 'zflate/workers';
import { bgzfBlock, END_MARKER } from '../helpers/bgzf.js';
import { assertSame, chunked, createRandom, join, mixture } from '../helpers/data.js';
import { FORMATS, nativeCompress } from '../helpers/native.js';

const SOURCE = mixture(200_000, 7);
/** Building an indexed stream takes longer than many cases, so seeds share this many. */
const INDEXED_STREAMS = 24;
const indexed = new Map();
let blocks;

/** Checks one case. Adds its verdict to `tally`. `where` has the options that choose the workers. */
export async function fuzzParallel(seed, tally = {}, where = {}, streams = INDEXED_STREAMS) {
  const random = createRandom(seed);
  const made = random(2) ? bgzfCase(random) : await indexedCase(random, streams);
  const input = random(2) ? made.input : damage(made.input, random);
  const format = random(4) ? made.format : random.pick(['auto', 'auto', 'auto', ...FORMATS]);
  const options = { ...chooseOptions(random), index: made.index };
  try {
    const verdict = await compare(format, input, options, where, random);
    tally[verdict] = (tally[verdict] ?? 0) + 1;
  } catch (cause) {
    throw new Error(`seed ${seed}, on workers: ${cause.message}`, { cause });
  }
  return tally;
}

async function compare(format, input, options, where, random) {
  const expectedMembers = [];
  const expected = tryDecompress(input, {
    ...options,
    format,
    onMember: (...member) => expectedMembers.push(member),
  });

  const members = [];
  const listens = random(2);
  let progress;
  const all = {
    workers: 1 + random(3),
    ...where,
    ...(random(5) ? {} : { createWorker: failToStart }),
    ...options,
    onMember: listens ? (...member) => members.push(member) : undefined,
    onProgress: (latest) => (progress = latest),
  };
  const isWhole = random(2);
  const { data, error } = await (isWhole
    ? whole(format, input, all)
    : streamed(format, input, all, random));

  const verdictOf = (fault) => fault && [fault.name, fault.code, fault.offset];
  assert.deepStrictEqual(verdictOf(error), verdictOf(expected.error), error);
  // From a source, the next member may not have arrived yet.
  const nextMemberIn = (fault) => fault?.message.match(/member starts at byte \d+/)?.[0];
  if (isWhole) assert.strictEqual(nextMemberIn(error), nextMemberIn(expected.error));
  assertSame(data, expected.data);
  if (listens) assert.deepStrictEqual(members, expectedMembers);
  assert.deepStrictEqual(progress, { bytesRead: expected.bytesRead, bytesWritten: data.length });
  return error?.code ?? 'valid';
}

/** The calling thread then does the jobs, between the steps of the stream's own decoder. */
function failToStart() {
  throw new Error('no workers');
}

function whole(format, input, options) {
  return decompressAsync(format, input, options).then(
    (data) => ({ data }),
    (error) => ({ data: error.partial, error }),
  );
}

async function streamed(format, input, options, random) {
  const chunkLimit = random.pick([3000, 100_000, 3_000_000]);
  const pauseOdds = random.pick([2, 20, 1e9]);
  async function* source() {
    const buffer = new Uint8Array(chunkLimit);
    for (const chunk of chunked(input, () => (random(8) ? random(chunkLimit) : 1))) {
      if (!random(pauseOdds)) await new Promise(setImmediate);
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }
  const chunks = [];
  try {
    for await (const chunk of decompressChunks(format, source(), options)) chunks.push(chunk);
    return { data: Buffer.concat(chunks) };
  } catch (error) {
    return { data: Buffer.concat(chunks), error };
  }
}

function chooseOptions(random) {
  const sometimes = (odds, value) => (random(odds) ? undefined : value);
  return {
    maxOutputLength: sometimes(5, random(2) ? random(7e6) : 2 ** 21 * (1 + random(2))),
    verify: sometimes(5, false),
    multiMember: sometimes(12, false),
    trailing: sometimes(3, random.pick(['ignore', 'error'])),
    truncation: sometimes(5, 'ignore'),
    windowBits: sometimes(12, 8 + random(8)),
  };
}

/** Quick to decode for its length, so that a case can span several jobs. */
function repetitive(length, random) {
  const data = Buffer.alloc(length);
  for (let at = 0; at < length;) {
    const from = random(SOURCE.length - 3000);
    const end = Math.min(length, at + 1 + random(60_000));
    data.fill(SOURCE.subarray(from, from + 1 + random(3000)), at, end);
    at = end;
  }
  return data;
}

function bgzfCase(random) {
  blocks ??= Array.from({ length: 40 }, (_, number) => {
    const own = createRandom(number);
    const length = number < 4 ? number * number : number % 3 ? 0x10000 : own(0xff00);
    const before = number % 10 ? undefined : Uint8Array.of(88, 89, 1, 0, 7);
    return bgzfBlock(repetitive(length, own), { level: number % 9 ? 1 + own(9) : 0, before });
  });
  const chosen = Array.from({ length: 60 + random(100) }, () => random.pick(blocks));
  const places = new Set(Array.from({ length: random(3) }, () => random(chosen.length - 1)));
  for (const at of places) {
    chosen[at] = oddMember(chosen[at], chosen[at + 1], random);
  }
  return { format: 'gzip', input: Buffer.concat([...chosen, END_MARKER]) };
}

/** A block that lies about itself, or a member that is no block. */
function oddMember(original, following, random) {
  const block = Buffer.from(original);
  const sizeAt = 10 + block.readUInt16LE(10);
  const claimSize = (size) => block.writeUInt16LE((size - 1) & 0xffff, sizeAt);
  switch (random(5)) {
    case 0:
      claimSize(random(2) ? random(0x10000) : block.length + random(5) - 2);
      return block;
    case 1:
      // It leads to a true block, but past one whose data is then not counted.
      claimSize(block.length + following.length);
      return block;
    case 2:
      block.writeUInt32LE(random(random.pick([0x10000, 2 ** 32])), block.length - 4);
      return block;
    case 3: {
      // It leads to whole blocks that are only the stored data of this one.
      const decoy = blocks.filter(({ length }) => length < 1500);
      const outer = Buffer.from(bgzfBlock(join(new Uint8Array(20), decoy), { level: 0 }));
      outer.writeUInt16LE(18 + 5 + 20 - 1, 16);
      return outer;
    }
    default:
      return zlib.gzipSync(repetitive(random(300_000), random), { level: 1 });
  }
}

async function indexedCase(random, streams) {
  const { format, input, index } = await indexedStream(random(streams));
  if (random(3)) return { format, input, index };
  const other = (await indexedStream(random(streams))).index;
  if (random(2)) return { format, input, index: other };

  const spans = [...index.spans];
  const at = random(spans.length);
  const forgeries = [
    { state: random.pick(spans).state },
    { state: other.spans[Math.min(at, other.spans.length - 1)].state },
    { state: spans[at].state.subarray(1) },
    { length: random(2 ** 22) },
    { compressedLength: random(2 ** 16) },
  ];
  spans[at] = { ...spans[at], ...random.pick(forgeries) };
  return {
    format,
    input,
    index: { ...index, spans, size: random(2) ? index.size : random(2 ** 33) },
  };
}

async function indexedStream(number) {
  if (!indexed.has(number)) {
    const random = createRandom(number + 1);
    const format = FORMATS[number % 3];
    const data = repetitive(5e6 + random(2e6), random);
    const options = {
      level: number % 8 === 7 ? 0 : 1 + random(3),
      strategy: random.pick([0, 0, 1, 4]),
    };
    const parts = format === 'gzip' && number % 2 ? chunked(data, 2 ** (17 + random(4))) : [data];
    const input = Buffer.concat(parts.map((part) => nativeCompress(format, part, options)));
    const span = random.pick([2 ** 20, 2 ** 20, 2 ** 18, 300_001, 2_300_000]);
    indexed.set(number, { format, input, index: await buildIndex(input, { format, span }) });
  }
  return indexed.get(number);
}

function damage(original, random) {
  const bytes = Buffer.from(original);
  const at = random(4) ? random(bytes.length) : bytes.length - 1 - random(40);
  switch (random(5)) {
    case 0:
      return bytes.subarray(0, at);
    case 1: {
      const tails = [
        [0x1f],
        [0x1f, 0x8b],
        [0x1f, 0],
        'junk',
        new Uint8Array(random(50_000)),
        END_MARKER,
      ];
      return join([bytes, random.pick(tails), random(2) ? [] : random.pick(tails)]);
    }
    case 2:
      return join(bytes.subarray(0, at), bytes.subarray(at + 1 + random(4)));
    default:
      bytes[at] ^= 1 << random(8);
      return bytes;
  }
}
