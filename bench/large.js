// Seeking, workers and the command, on large inputs.

import zlib from 'node:zlib';
import { gunzip, gzip } from 'zflate';
import { buildIndex, readAt, serializeIndex } from 'zflate/seek';
import { compressAsync, decompressAsync, decompressChunks } from 'zflate/workers';
import { bgzfBlock } from '../test/helpers/bgzf.js';
import { createRandom } from '../test/helpers/data.js';
import { chunksOf, repeatTo, textFiles } from './inputs.js';
import { check, mapValues, raceAsync, report, reportFiles } from './measure.js';
import {
  clearScratch,
  load,
  peakOf,
  peakOfModule,
  racePrograms,
  run,
  save,
  ZFLATE,
} from './processes.js';

const MEMORY = { must: 200, atMost: true, unit: 'MB', digits: 0 };

export async function seek({ files }) {
  console.log('\nSeeking in 256 MB of text');
  const data = repeatTo(textFiles(files), 256e6);
  const stream = zlib.gzipSync(data);
  const random = createRandom(1);
  const offsets = Array.from({ length: 200 }, () => random(data.length - 4096));
  let index;
  const times = await raceAsync({
    whole: () => gunzip(stream),
    build: async () => (index = await buildIndex(stream)),
    async read() {
      for (const offset of offsets)
        check(await readAt(stream, index, offset, 4096), data.subarray(offset, offset + 4096));
    },
  });
  report('index / uncompressed size', (100 * serializeIndex(index).length) / data.length, {
    must: 1.5,
    atMost: true,
    unit: '%',
  });
  report('building, speed / gunzip', times.whole / times.build, { must: 0.7 });
  const each = times.read / offsets.length;
  report(`a random 4 kB read (${each.toFixed(1)} ms), speed / whole file`, times.whole / each, {
    must: 100,
    digits: 0,
  });
}

export async function workers({ files }) {
  console.log('\nTwo workers on 64 MB at level 6');
  const data = repeatTo(files, 64e6);
  const streams = {};
  const times = await raceAsync(
    {
      one: () => (streams.one = gzip(data)),
      two: async () => (streams.two = await compressAsync('gzip', data, { workers: 2 })),
    },
    6,
  );
  check(zlib.gunzipSync(streams.two), data);
  report('two workers, speed / one thread', times.one / times.two, { must: 1.6, aim: 1.85 });
  report('two workers, size / one thread', streams.two.length / streams.one.length, {
    must: 1.005,
    atMost: true,
    digits: 4,
  });

  const peak = peakOfModule(`
    import { compressAsync } from 'zflate/workers';
    const data = new Uint8Array(1e6).map((_, at) => at % 251);
    for (let call = 0; call < 700; call++) await compressAsync('gzip', data, { workers: 2 });`);
  report('peak memory, 700 calls on 1 MB', peak, MEMORY);
  clearScratch();
}

export async function parallel({ files }) {
  console.log('\nDecoding 100 MB on two workers');
  const data = repeatTo(files, 100e6);
  const bgzf = await compressAsync('gzip', data, { bgzf: true });
  const plain = await compressAsync('gzip', data);
  const kinds = {
    BGZF: [bgzf, {}, { must: 1.5, aim: 1.8 }],
    'gzip with an index': [plain, { index: await buildIndex(plain) }, { must: 1, aim: 1.8 }],
    'gzip with none': [plain, {}, {}],
  };
  for (const [kind, [stream, more, targets]] of Object.entries(kinds)) {
    const options = { workers: 2, ...more };
    check(await decompressAsync('gzip', stream, options), data);
    const times = await raceAsync(
      {
        one: () => gunzip(stream),
        whole: () => decompressAsync('gzip', stream, options),
        async chunks() {
          let length = 0;
          for await (const chunk of decompressChunks('gzip', chunksOf(stream, 65536), options)) {
            length += chunk.length;
          }
          if (length !== data.length) throw new Error('a result differs from the input');
        },
      },
      6,
    );
    report(`${kind}, decompressAsync, speed / gunzip`, times.one / times.whole, targets);
    report(`${kind}, decompressChunks, speed / gunzip`, times.one / times.chunks, targets);
  }

  for (const [kind, stream] of Object.entries({ BGZF: bgzf, indexed: plain })) {
    for (const copies of [1, 10]) {
      const file = Buffer.concat(new Array(copies).fill(stream));
      save('input', file);
      if (stream === plain) save('index', serializeIndex(await buildIndex(file)));
      const peak = peakOfModule(`
        import { createReadStream, readFileSync } from 'node:fs';
        import { setTimeout } from 'node:timers/promises';
        import { parseIndex } from 'zflate/seek';
        import { decompressChunks } from 'zflate/workers';
        const index = ${stream === plain} ? parseIndex(readFileSync('index')) : undefined;
        for await (const chunk of decompressChunks('gzip', createReadStream('input'), { workers: 2, index })) {
          await setTimeout(chunk.length / 250_000);
        }`);
      report(`peak memory, ${100 * copies} MB of ${kind} to a slow consumer`, peak, {
        unit: 'MB',
        digits: 0,
      });
    }
  }

  save('input', Buffer.concat(new Array(690_000).fill(bgzfBlock('a'))));
  const peak = peakOfModule(`
    import { readFileSync } from 'node:fs';
    import { decompressAsync } from 'zflate/workers';
    await decompressAsync('gzip', readFileSync('input'), { workers: 2, onMember() {} });`);
  report('peak memory, onMember on 20 MB of one-byte BGZF blocks', peak, { ...MEMORY, must: 250 });
  clearScratch();
}

/** Each file is compressed by itself, since a user has one kind of data. */
export async function layouts({ files, perFile }) {
  console.log('\nbgzf and rsyncable, at the default level');
  const rows = [];
  for (const file of files) {
    // Enough to hold several segments, from files whose repeats are out of DEFLATE's reach.
    const data = file.data.length > 100_000 ? repeatTo([file], 3e6) : file.data;
    const sizeWith = async (options) => (await compressAsync('gzip', data, options)).length;
    save('input', data);
    run(['bgzip'], 'input', 'bgzip');
    const bgzf = (await sizeWith({ bgzf: true })) / load('bgzip').length;
    const rsyncable = (await sizeWith({ rsyncable: true })) / (await sizeWith({}));
    rows.push({ name: file.name, bgzf, rsyncable });
  }
  const labels = { bgzf: 'bgzf, size / bgzip', rsyncable: 'rsyncable, size / without' };
  for (const [key, label] of Object.entries(labels)) {
    const limit = { must: 1.02, atMost: true, digits: 4 };
    const ratios = rows.map((row) => ({ name: row.name, ratio: row[key] }));
    reportFiles(label, ratios, perFile, limit, limit);
  }

  const data = repeatTo(files, 10e6);
  const edited = Buffer.concat([
    data.subarray(0, 1000),
    Buffer.from('one more line\n'),
    data.subarray(1000),
  ]);
  const [before, after] = await Promise.all(
    [data, edited].map((input) => compressAsync('gzip', input, { rsyncable: true })),
  );
  // The trailer always differs.
  let kept = 0;
  while (kept < before.length && before.at(-9 - kept) === after.at(-9 - kept)) kept++;
  report('rsyncable, unchanged by a new line at the start of 10 MB', (100 * kept) / before.length, {
    must: 90,
    unit: '%',
    digits: 1,
  });
  clearScratch();
}

/** Prints each program's time, and then the speed of the first against each of the others. */
function compare(work, times, targets = {}) {
  const [[ours, time], ...others] = Object.entries(times);
  report(`${work}, ${ours}`, time / 1000, { unit: 's' });
  for (const [name, theirs] of others) report(`  speed / ${name}`, theirs / time, targets[name]);
}

/** The output goes to a file, as a user's would, so with -p1 a second core still does the writing. */
export function cores({ files }) {
  console.log('\nThe command with -p2, speed / -p1');
  const gain = (label, args, from, rounds, targets) => {
    const programs = { one: [...ZFLATE, '-p1', ...args], two: [...ZFLATE, '-p2', ...args] };
    const times = racePrograms(programs, from, rounds);
    check(load('two'), load('one'));
    report(label, times.one / times.two, targets);
  };

  const data = repeatTo(files, 150e6);
  for (const [megabytes, rounds, must, aim] of [
    [8, 7, 0.95, 1.1],
    [30, 5, 1.15, 1.5],
    [150, 3, 1.5, 1.8],
  ]) {
    save('input', data.subarray(0, megabytes * 1e6));
    gain(`compressing ${megabytes} MB`, [], 'input', rounds, { must, aim });
  }
  check(zlib.gunzipSync(load('two')), data);

  save('plain.gz', load('two'));
  run([...ZFLATE, '-t', '--index', 'index'], 'plain.gz');
  run([...ZFLATE, '--bgzf'], 'input', 'blocks.gz');
  const targets = { must: 1.1, aim: 1.5 };
  gain('decompressing 150 MB of BGZF', ['-d'], 'blocks.gz', 5, targets);
  gain('decompressing 150 MB with --index', ['-d', '--index', 'index'], 'plain.gz', 5, targets);
  check(load('two'), data);
  clearScratch();
}

export function command({ files }) {
  console.log('\nThe command on two cores, as whole processes');
  const zflate = [...ZFLATE, '-p2'];
  const others = { pigz: ['pigz', '-p2'], 'libdeflate-gzip': ['libdeflate-gzip'], gzip: ['gzip'] };
  const bgzip = ['bgzip', '-@2'];
  const decoding = (programs) => mapValues(programs, (program) => [...program, '-d']);

  for (const megabytes of [64, 150]) {
    const data = repeatTo(files, megabytes * 1e6);
    save('input', data);
    const packers = { zflate, 'zflate --bgzf': [...zflate, '--bgzf'], ...others, bgzip };
    const {
      'zflate --bgzf': bgzfTime,
      bgzip: bgzipTime,
      ...packing
    } = racePrograms(packers, 'input', 3);
    check(zlib.gunzipSync(load('zflate')), data);
    check(zlib.gunzipSync(load('zflate --bgzf')), data);
    compare(`compressing ${megabytes} MB`, packing, { gzip: { must: 2 }, pigz: { aim: 1 } });
    compare(
      `compressing ${megabytes} MB`,
      { 'zflate --bgzf': bgzfTime, pigz: packing.pigz, bgzip: bgzipTime },
      { pigz: { must: 1 } },
    );
  }

  const large = repeatTo(files, 150e6);
  save('input', large);
  run(others.pigz, 'input', 'plain.gz');
  run(bgzip, 'input', 'blocks.gz');
  const plain = racePrograms(decoding({ zflate, ...others }), 'plain.gz', 5);
  check(load('zflate'), large);
  compare('decompressing 150 MB', plain, { pigz: { must: 1, aim: 1.3 } });

  const indexed = [...zflate, '-d', '--index', 'plain.index'];
  run(indexed, 'plain.gz');
  const { zflate: indexedTime } = racePrograms({ zflate: indexed }, 'plain.gz', 5);
  check(load('zflate'), large);
  compare('the same with an index', { zflate: indexedTime, pigz: plain.pigz });

  const blocks = racePrograms(
    decoding({ zflate, 'zflate -p1': [...ZFLATE, '-p1'], bgzip, ...others }),
    'blocks.gz',
    3,
  );
  check(load('zflate'), large);
  compare('the same as BGZF', blocks);

  for (const megabytes of [64, 640]) {
    save('input', repeatTo(files, megabytes * 1e6));
    report(`peak memory, compressing ${megabytes} MB`, peakOf(zflate, 'input', 'plain.gz'), MEMORY);
    report(
      `peak memory, decompressing ${megabytes} MB`,
      peakOf([...zflate, '-d'], 'plain.gz'),
      MEMORY,
    );
  }
  save('input', large.subarray(0, 4.2e6));
  const many = [...zflate, '-1c', ...new Array(150).fill('input')];
  report('peak memory, compressing 150 files of 4 MB', peakOf(many), MEMORY);
  clearScratch();
}
