import { concat, EMPTY, viewBytes } from '../bytes.js';
import { adler32Combine, crc32Combine } from '../checksum/combine.js';
import { withPartial } from '../codec/coder.js';
import { compressSettings, wrapFor } from '../codec/compress-settings.js';
import type { CompressOptions, OutputOption } from '../codec/options.js';
import { Deflate } from '../constants.js';
import { ZflateError } from '../errors.js';
import { throwIfAborted } from '../progress.js';
import type { AsyncSource } from '../streams/sources.js';
import { inputBytes } from '../text.js';
import type { Bytes, Format, Input } from '../types.js';
import type { Outcome } from './jobs.js';
import { type Platform, Runner, type WorkerOptions } from './runner.js';
import { segmentsOf } from './segments.js';

/** Below this, starting a worker takes longer than the work. */
const SMALL_INPUT = 1 << 17;

/** Each worker has one segment in hand, and one waiting. That bounds the memory. */
const SEGMENTS_PER_WORKER = 2;

interface Task {
  readonly outcome: Promise<Outcome>;
  readonly length: number;
  settled: boolean;
}

/** Yields the stream as lists of views, each valid only until the next is asked for. */
export async function* compressInSegments(
  platform: Platform,
  format: Format,
  source: AsyncSource,
  options: CompressOptions & WorkerOptions = {},
): AsyncGenerator<Uint8Array[], void, void> {
  const settings = compressSettings(options);
  const wrapper = wrapFor(format)(settings);
  const runner = new Runner(platform, options);
  const { level, windowBits, memLevel } = settings;
  const jobOptions = { level, windowBits, memLevel, strategy: options.strategy };
  const combine = format === 'gzip' ? crc32Combine : adler32Combine;
  const tasks: Task[] = [];
  const spareBuffers: ArrayBuffer[] = [];
  const latest = new Uint8Array(Deflate.MaxWindow);
  let before = settings.dictionary?.slice(-Deflate.MaxWindow) ?? EMPTY;
  let checksum = wrapper.initialChecksum ?? 0;
  let bytesRead = 0;
  let bytesWritten = 0;

  try {
    for await (const { data, last } of segmentsOf(source, spareBuffers, options.signal)) {
      const history = new Uint8Array(data.buffer, 0, before.length);
      history.set(before);
      (before = latest).set(data.subarray(-Deflate.MaxWindow));
      const job = { kind: 'compress', data, format, options: jobOptions, history, last } as const;
      const { length } = data;
      const task = { outcome: runner.run(job, length < SMALL_INPUT), length, settled: false };
      // Tasks are awaited in order, so one that fails early must not count as unhandled.
      const settle = (): boolean => (task.settled = true);
      task.outcome.then(settle, settle);
      tasks.push(task);

      while (
        tasks.length &&
        (last || tasks[0].settled || tasks.length >= SEGMENTS_PER_WORKER * runner.workers)
      ) {
        const next = tasks.shift()!;
        const outcome = await next.outcome;
        throwIfAborted(options.signal);
        checksum = combine(checksum, outcome.checksum, next.length);
        bytesRead += next.length;
        const parts: Uint8Array[] = bytesWritten ? [outcome.data] : [wrapper.header, outcome.data];
        if (last && !tasks.length) {
          parts.push(new Uint8Array(wrapper.makeTrailer?.(checksum, bytesRead) ?? []));
        }
        for (const part of parts) bytesWritten += part.length;
        options.onProgress?.({ bytesRead, bytesWritten });
        yield parts;
        spareBuffers.push(outcome.data.buffer);
      }
    }
  } finally {
    runner.stop();
  }
}

export async function* compressToChunks(
  ...args: Parameters<typeof compressInSegments>
): AsyncGenerator<Bytes, void, void> {
  for await (const parts of compressInSegments(...args)) yield concat(parts);
}

export async function compressWhole(
  platform: Platform,
  format: Format,
  input: Input,
  options?: CompressOptions & WorkerOptions & OutputOption,
): Promise<Bytes> {
  const output = options?.output === undefined ? undefined : viewBytes('output', options.output);
  const chunks: Bytes[] = [];
  for await (const chunk of compressToChunks(
    platform,
    format,
    inputBytes('input', input),
    options,
  )) {
    chunks.push(chunk);
  }
  const data = concat(chunks);
  if (!output) return data;
  output.set(data.subarray(0, output.length));
  if (data.length <= output.length) return output.subarray(0, data.length) as Bytes;
  throw withPartial(
    new ZflateError('LIMIT', 'output is too small', output.length),
    output as Bytes,
  );
}
