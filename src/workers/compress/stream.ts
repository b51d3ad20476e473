import { adler32Combine, crc32Combine } from '../../checksum/combine.js';
import { checkForeignCompressOptions } from '../../diagnosis/foreign-arguments.js';
import { type CompressOptions, compressSettings, wrapFor } from '../../encode/options.js';
import { bgzfEndMarker } from '../../formats/bgzf.js';
import type { Wrapper } from '../../formats/framing.js';
import { checkType, option, refuse, refuseValue } from '../../support/arguments.js';
import { concat, EMPTY } from '../../support/bytes.js';
import { Deflate } from '../../support/constants.js';
import type { Format } from '../../support/types.js';
import type { Backlog } from '../call/backlog.js';
import { type CompressJob, compressSegment, roomFor } from './job.js';
import {
  awaitedLater,
  type Platform,
  type Result,
  Runner,
  type WorkerOptions,
} from '../call/runner.js';
import { type Cutting, cuttingFor, reachOf, type Segment, segmentAt } from './segments.js';
import { COMPRESSING } from '../call/workloads.js';

/** The options for compressing in `zflate/workers`. */
export interface WorkerCompressOptions extends CompressOptions, WorkerOptions {
  /** Write BGZF: gzip in blocks that can be found and decoded apart. It takes no `header`. */
  bgzf?: boolean | undefined;
  /** Cut the input where its content says, so that a small edit changes little of the output. */
  rsyncable?: boolean | undefined;
}

interface Task {
  readonly segment: Segment;
  readonly job: CompressJob;
  /** Nothing, now or once it resolves, if the calling thread is to do the job. */
  readonly delegated: Promise<Result<CompressJob> | undefined> | undefined;
}

/** One stream that is compressed in segments, many at once, and joined in order. */
export class Compression {
  readonly #format: Format;
  readonly #options: CompressJob['options'];
  readonly #bgzf: boolean;
  readonly #cutting: Cutting;
  readonly #wrapper: Wrapper;
  readonly #dictionary: Uint8Array;
  readonly #runner: Runner;
  /** The segments that are under way or wait for the consumer, in order. */
  readonly #tasks: Task[] = [];
  #latest: Segment | undefined;

  constructor(
    platform: Platform,
    format: Format,
    openInput: () => Backlog,
    options: WorkerCompressOptions = {},
  ) {
    checkForeignCompressOptions(format, options);
    const settings = compressSettings(options);
    const { level, strategy, windowBits, memLevel, dictionary = EMPTY } = settings;
    const wrapper = wrapFor(format)(settings);
    const bgzf = option(options, 'bgzf', checkType, 'boolean') ?? false;
    const rsyncable = option(options, 'rsyncable', checkType, 'boolean') ?? false;
    if (bgzf) checkBgzf(format, options);

    this.#format = format;
    this.#options = { level, strategy, windowBits, memLevel };
    this.#bgzf = bgzf;
    this.#cutting = cuttingFor(bgzf, rsyncable);
    this.#wrapper = bgzf ? { header: EMPTY, makeTrailer: bgzfEndMarker } : wrapper;
    this.#dictionary = dictionary.slice(-Deflate.MaxWindow);
    this.#runner = new Runner(platform, options, COMPRESSING, openInput);
    this.#runner.backlog.onArrival = () => this.#launch();
  }

  /** Yields the stream as lists of views, each valid only until the next is asked for. */
  async *parts(): AsyncGenerator<Uint8Array[], void, void> {
    const runner = this.#runner;
    const wrapper = this.#wrapper;
    const combine = this.#format === 'gzip' ? crc32Combine : adler32Combine;
    let checksum = wrapper.initialChecksum ?? 0;
    let bytesWritten = 0;
    try {
      for (let last = false; !last;) {
        const task = await this.#nextTask();
        const { start, end } = task.segment;
        const delegated = task.delegated && (await runner.wait(task.delegated));
        const result = delegated ?? (await this.#compressHere(task));
        checksum = combine(checksum, result.checksum, end - start);
        last = task.segment.last;

        const parts: Uint8Array[] = start ? [result.data] : [wrapper.header, result.data];
        if (last) parts.push(new Uint8Array(wrapper.makeTrailer?.(checksum, end) ?? []));
        for (const part of parts) bytesWritten += part.length;
        runner.report({ bytesRead: end, bytesWritten });
        yield parts;

        this.#tasks.shift();
        runner.buffers.giveBack(result.data);
        runner.backlog.release(end - Deflate.MaxWindow);
      }
    } finally {
      this.close();
    }
  }

  /** Stops all work, and closes the source. */
  close(): void {
    this.#runner.close();
  }

  async #nextTask(): Promise<Task> {
    this.#runner.throwIfStopped();
    this.#launch();
    while (!this.#tasks.length) await this.#runner.wait(this.#runner.backlog.more());
    return this.#tasks[0];
  }

  /** Starts the segments that have arrived, as far as there is room, and asks for the next one. */
  #launch(): void {
    const { backlog, maxJobs } = this.#runner;
    while (this.#tasks.length < maxJobs && !this.#latest?.last) {
      const start = this.#latest?.end ?? 0;
      const segment = segmentAt(backlog, start, this.#cutting);
      if (!segment) return backlog.request(start + reachOf(this.#cutting));
      this.#latest = segment;
      this.#tasks.push(this.#taskFor(segment));
    }
  }

  #taskFor(segment: Segment): Task {
    const { start, end, lengths, last } = segment;
    const historyLength = start ? Deflate.MaxWindow : this.#dictionary.length;
    const job: CompressJob = {
      kind: 'compress',
      format: this.#format,
      options: this.#options,
      bgzf: this.#bgzf,
      historyLength: this.#bgzf ? 0 : historyLength,
      lengths,
      last,
      room: roomFor(lengths),
    };
    const delegated =
      this.#runner.hasWorkers && end - start >= COMPRESSING.smallInput
        ? awaitedLater(this.#runner.delegate(job, () => this.#inputOf(segment, job)))
        : undefined;
    return { segment, job, delegated };
  }

  #inputOf({ start, end }: Segment, { historyLength }: CompressJob): Uint8Array {
    const { backlog } = this.#runner;
    if (start || !historyLength) return backlog.view(start - historyLength, end);
    return concat([this.#dictionary, backlog.view(0, end)]);
  }

  async #compressHere({ segment, job }: Task): Promise<Result<CompressJob>> {
    const runner = this.#runner;
    const view = this.#inputOf(segment, job);
    const copy = runner.backlog.isStable ? undefined : runner.buffers.copy(view);
    const output = runner.buffers.take(job.room);
    const steps = compressSegment(job, copy ?? view, output);
    for (;;) {
      await runner.pace();
      const { done, value: outcome } = steps.next();
      if (!done) continue;
      if (copy) runner.buffers.giveBack(copy);
      return { ...outcome, data: output.subarray(0, outcome.length) };
    }
  }
}

function checkBgzf(format: Format, { header }: CompressOptions): void {
  if (format !== 'gzip') refuseValue('format', format, "'gzip' with bgzf, which is a kind of gzip");
  if (Object.values(header ?? {}).some((field) => field !== undefined)) {
    refuse('header', 'left out with bgzf, whose readers expect a fixed header on every block');
  }
}
