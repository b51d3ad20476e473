// One stream that is compressed in segments, many at once, and joined in order.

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
import {
  awaitedLater,
  type Platform,
  type Result,
  Runner,
  type WorkerOptions,
  type Workload,
} from '../call/runner.js';
import { type CompressJob, type CompressOutcome, compressSegment, roomFor } from './job.js';
import { blockCutting, type Cutting, firstCut, segmentCutting } from './segments.js';

/** The options for compressing in `zflate/workers`. */
export interface WorkerCompressOptions extends CompressOptions, WorkerOptions {
  /** Write BGZF: gzip in blocks that can be found and decoded apart. It takes no `header`. */
  bgzf?: boolean | undefined;
  /** Cut the input where its content says, so that a small edit changes little of the output. */
  rsyncable?: boolean | undefined;
}

/** One job's share of the input, and what becomes of it. */
interface Segment {
  readonly start: number;
  readonly end: number;
  readonly last: boolean;
  readonly result: Promise<Result<CompressOutcome> | undefined>;
}

/** With every core at work, the calling thread is slow to send a worker its next job. */
function chooseWorkload(threads: number): Workload {
  return { minInput: 1 << 17, depth: threads > 1 ? 2 : 1 };
}

export class Compression {
  /** What all its jobs have in common. */
  private readonly setup: Pick<CompressJob, 'kind' | 'format' | 'options' | 'blocks'>;
  private readonly cutting: Cutting;
  private readonly wrapper: Wrapper;
  private readonly dictionary: Uint8Array;
  private readonly runner: Runner;
  /** Those that are under way or wait for the consumer, in order. */
  private readonly segments: Segment[] = [];
  /** Where the next segment starts. Nothing after the last. */
  private position: number | undefined = 0;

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

    this.setup = {
      kind: 'compress',
      format,
      options: { level, strategy, windowBits, memLevel },
      blocks: bgzf ? blockCutting(rsyncable) : undefined,
    };
    this.cutting = segmentCutting(bgzf, rsyncable);
    this.wrapper = bgzf ? { header: EMPTY, makeTrailer: bgzfEndMarker } : wrapper;
    this.dictionary = dictionary.slice(-Deflate.MaxWindow);
    this.runner = new Runner(platform, options, openInput, chooseWorkload);
    this.runner.backlog.onArrival = () => this.launch();
  }

  /** Yields the stream as lists of views, each valid only until the next is asked for. */
  async *parts(): AsyncGenerator<Uint8Array[], void, void> {
    const { runner, wrapper } = this;
    const combine = this.setup.format === 'gzip' ? crc32Combine : adler32Combine;
    let checksum = wrapper.initialChecksum ?? 0;
    let bytesWritten = 0;
    try {
      for (;;) {
        const { start, end, last, result } = await this.nextSegment();
        const { data, checksum: own } = (await runner.wait(result))!;
        checksum = combine(checksum, own, end - start);

        const parts: Uint8Array[] = start ? [data] : [wrapper.header, data];
        if (last) parts.push(new Uint8Array(wrapper.makeTrailer?.(checksum, end) ?? []));
        for (const part of parts) bytesWritten += part.length;
        runner.report({ bytesRead: end, bytesWritten });
        yield parts;
        if (last) return runner.finish();

        this.segments.shift();
        runner.buffers.giveBack(data);
        runner.backlog.release(end - Deflate.MaxWindow);
      }
    } finally {
      this.close();
    }
  }

  /** Stops all work, and closes the source. */
  close(): void {
    this.runner.close();
  }

  private async nextSegment(): Promise<Segment> {
    this.runner.throwIfStopped();
    this.launch();
    while (!this.segments.length) await this.runner.wait(this.runner.backlog.more());
    return this.segments[0];
  }

  /** Starts the segments that have arrived, as far as there is room, and asks for the next one. */
  private launch(): void {
    const { backlog } = this.runner;
    while (this.segments.length < this.runner.maxJobs && this.position !== undefined) {
      const start = this.position;
      // One byte more than a segment can hold shows that it is not the last.
      const needed = start + this.cutting.maxLength + 1;
      if (backlog.end < needed && !backlog.complete) return backlog.request(needed);
      const end = start + firstCut(backlog.view(start, backlog.end), this.cutting);
      const last = end === backlog.end;
      this.position = last ? undefined : end;
      this.segments.push({ start, end, last, result: this.compress(start, end, last) });
    }
  }

  private compress(start: number, end: number, last: boolean): Segment['result'] {
    const { runner, setup, dictionary } = this;
    const history = start ? Deflate.MaxWindow : dictionary.length;
    const historyLength = setup.blocks ? 0 : history;
    const job = { ...setup, historyLength, last, room: roomFor(end - start, setup.blocks) };
    const input = (): Uint8Array =>
      start || !historyLength
        ? runner.backlog.view(start - historyLength, end)
        : concat([dictionary, runner.backlog.view(0, end)]);
    return awaitedLater(runner.run(compressSegment, job, input));
  }
}

function checkBgzf(format: Format, { header }: CompressOptions): void {
  if (format !== 'gzip') refuseValue('format', format, "'gzip' with bgzf, which is a kind of gzip");
  if (Object.values(header ?? {}).some((field) => field !== undefined)) {
    refuse('header', 'left out with bgzf, whose readers expect a fixed header on every block');
  }
}
