// Random sequences of push, flush, configure, clone and reset, against a model: the input so far,
// which node:zlib must get back, and a log, which a new compressor must turn into the same bytes.

import { Compressor, Decompressor } from 'zflate';
import { assertSame, chunked, createRandom, join, mixture } from '../helpers/data.js';
import { FORMATS, nativeDecodeSoFar, nativeDecompress, STRATEGIES } from '../helpers/native.js';

const SOURCE = mixture(600_000, 7);

export function fuzzModel(seed) {
  try {
    runModel(createRandom(seed));
  } catch (cause) {
    throw new Error(`model seed ${seed}: ${cause.message}`, { cause });
  }
}

function runModel(random) {
  const format = random.pick(FORMATS);
  const slice = (limit) => {
    const start = random(SOURCE.length - limit);
    return SOURCE.subarray(start, start + random(limit));
  };
  const tuning = () => ({
    level: random(random(8) ? 10 : 13),
    strategy: random(2) ? 'default' : random.pick(STRATEGIES),
  });
  const newOptions = () => ({
    ...tuning(),
    windowBits: random(2) ? 15 : 8 + random(8),
    memLevel: 1 + random(9),
    dictionary: format !== 'gzip' && !random(3) ? join(slice(40_000), 'x') : undefined,
  });
  const begin = (options, compressor, decompressor) => ({
    options,
    compressor,
    decompressor,
    log: [],
    input: [],
    output: [],
    decoded: [],
  });
  const decoderOptions = ({ dictionary, windowBits }) => ({ dictionary, windowBits });
  const emit = (stream, bytes) => {
    stream.output.push(bytes);
    stream.decoded.push(stream.decompressor.push(bytes));
  };

  const first = newOptions();
  const streams = [
    begin(first, new Compressor(format, first), new Decompressor(format, decoderOptions(first))),
  ];
  for (let left = random(25); left--;) {
    const index = random(streams.length);
    const stream = streams[index];
    const { compressor, decompressor, options } = stream;
    const action = random(12);
    if (action < 5) {
      const chunk = slice(random.pick([4, 300, 300, 5000, 5000, 200_000]));
      stream.input.push(chunk);
      stream.log.push((other) =>
        join(chunked(chunk, () => 1 + random(chunk.length)).map((part) => other.push(part))),
      );
      emit(stream, compressor.push(chunk));
    } else if (action < 8) {
      const mode = random.pick(['none', 'block', 'partial', 'sync', 'full']);
      stream.log.push((other) => other.flush(mode));
      emit(stream, compressor.flush(mode));
      if (mode === 'none' || mode === 'block') continue;
      assertSame(
        join(stream.decoded),
        join(stream.input),
        `after a ${mode} flush, our decoding and the input`,
      );
      assertSame(
        nativeDecodeSoFar(format, join(stream.output), { dictionary: options.dictionary }),
        join(stream.input),
      );
    } else if (action < 10) {
      const changes = tuning();
      stream.log.push((other) => other.configure(changes) ?? []);
      compressor.configure(changes);
    } else if (action === 10) {
      const lists = Object.fromEntries(
        ['log', 'input', 'output', 'decoded'].map((key) => [key, [...stream[key]]]),
      );
      streams.push({
        ...lists,
        options,
        compressor: compressor.clone(),
        decompressor: decompressor.clone(),
      });
    } else {
      const next = random(2) ? newOptions() : { ...options, ...tuning() };
      compressor.reset(next);
      decompressor.reset(decoderOptions(next));
      streams[index] = begin(next, compressor, decompressor);
    }
  }

  for (const stream of streams) {
    emit(stream, stream.compressor.finish());
    const [input, output] = [join(stream.input), join(stream.output)];
    assertSame(
      join([...stream.decoded, stream.decompressor.finish()]),
      input,
      'our decoding and the input',
    );
    assertSame(nativeDecompress(format, output, { dictionary: stream.options.dictionary }), input);
    const fresh = new Compressor(format, stream.options);
    assertSame(
      join([...stream.log.map((step) => Buffer.from(step(fresh))), fresh.finish()]),
      output,
      'a replay and the output',
    );
    if (
      stream.compressor.bytesRead !== input.length ||
      stream.decompressor.bytesRead !== output.length
    ) {
      throw new Error('a counter is wrong');
    }
  }
}
