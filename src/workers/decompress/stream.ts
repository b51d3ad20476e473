// One stream that is decoded with the help of jobs.
//
// One ordinary decoder always stands at the end of the output so far. Each piece takes it further, in
// the first of these ways that works:
//
// 1. It jumps over a batch that the `Lookahead` has had decoded from this very state.
// 2. It jumps over a piece that a worker decodes from its state now.
// 3. It decodes on the calling thread. That is how every stream starts, and how it fails.

import type { DecompressOptions } from '../../decode/options.js';
import { restoreSnapshot, takeSnapshot } from '../../decode/snapshot.js';
import { createDecoder, type StreamDecoder } from '../../decode/stream-decoder.js';
import { checkForeignDecompressOptions } from '../../diagnosis/foreign-arguments.js';
import { Bgzf } from '../../formats/bgzf.js';
import type { GzipHeader } from '../../formats/gzip-header.js';
import { parseGzipHeader } from '../../formats/gzip-reader.js';
import { checkIndex, type SeekIndex } from '../../seek/seek-index.js';
import { option, refuse } from '../../support/arguments.js';
import { concat, cursorOver } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import type { Steps } from '../../support/stepper.js';
import type { DecoderFormat } from '../../support/types.js';
import type { Backlog } from '../call/backlog.js';
import {
  awaitedLater,
  type Platform,
  Runner,
  type WorkerOptions,
  type Workload,
} from '../call/runner.js';
import { type DecodeSetup, fill, MEMBER_INPUT, STEP_OUTPUT } from './job.js';
import { type Confirmed, JOB_INPUT, Lookahead } from './lookahead.js';
import { BgzfSpans, IndexSpans, type SpanFinder } from './spans.js';
import type { Place } from './states.js';

/** The options for decompressing in `zflate/workers`. */
export interface WorkerDecompressOptions extends DecompressOptions, WorkerOptions {
  /** The stream's index from `zflate/seek`, which lets every worker decode. */
  index?: SeekIndex | undefined;
}

/** What only zflate's own callers can set. */
export interface Extras {
  /** The limit on output if there is no `maxOutputLength`, and one that holds in any case. */
  readonly defaultLimit?: number;
  readonly room?: number | undefined;
  /** Gives what to step in place of the decoder. It sees all the data only with `workers: 0`. */
  readonly watch?: ((decoder: StreamDecoder) => Pick<Steps, 'step'>) | undefined;
}

/** The arguments for one call of `onMember`. */
type Member = Parameters<NonNullable<DecompressOptions['onMember']>>;

/** Output, the members that start in it, and the place where it ends. */
export interface Piece extends Place {
  readonly data: Uint8Array;
  readonly members: readonly Member[];
}

/** Below this much input at hand, sending it to a worker takes longer than decoding it. */
const SMALL_JOB = 1 << 10;
/** The least room for a piece on the calling thread. */
const MIN_ROOM = 1 << 12;
/** The most on a dedicated thread, where each piece costs a write and nothing waits for a turn. */
const DEDICATED_ROOM = 1 << 20;
/** How much of the input behind the decoder stays in the backlog: a whole BGZF block. */
const KEPT_INPUT = Bgzf.MaxSize;
/** Few data expand more than this. */
const USUAL_EXPANSION = 8;

/**
 * A job takes only milliseconds, so a worker has its next one while the calling thread is busy. That
 * lasts longest when it copies an input that is all in memory.
 */
function chooseWorkload(threads: number, { complete }: Backlog): Workload {
  return { minInput: 1 << 15, depth: complete && threads > 1 ? 4 : 2 };
}

export class Decompression {
  /** It runs ahead of `pieces`. Once that has ended, its counts and verdict are the whole stream's. */
  decoder: StreamDecoder;
  /** The first gzip member's header. */
  header: GzipHeader | undefined;

  private readonly runner: Runner;
  private readonly options: DecompressOptions;
  private readonly onMember: DecompressOptions['onMember'];
  private readonly index: SeekIndex | undefined;
  private readonly defaultLimit: number;
  private readonly watcher: Pick<Steps, 'step'> | undefined;

  /** The input that the decoder has taken. Unlike its `totalIn`, this counts padding. */
  private position = 0;
  /** What the decoder has reported for its current piece. */
  private readonly members: Member[] = [];
  /** Made once the format is known, if there are workers. */
  private lookahead: Lookahead | undefined;
  /** What is left of the batch that was last taken. */
  private confirmed: Confirmed[] = [];
  /** A job gave up somewhere before this position, so the decoder has to get past it by itself. */
  private doubtedUntil = 0;
  private finished = false;

  /** Call `close` in every case. */
  constructor(
    platform: Platform,
    format: DecoderFormat | 'auto',
    openInput: () => Backlog,
    options: WorkerDecompressOptions = {},
    { defaultLimit = Infinity, room, watch }: Extras = {},
  ) {
    checkForeignDecompressOptions(options);
    const { settings } = createDecoder(format, options);
    const { dictionary, maxOutputLength, onMember } = settings;
    option(options, 'index', (_, index) => checkIndex(index!));
    if (options.index && format === 'deflate64') {
      refuse('index', 'left out with Deflate64, which can only be read from its start');
    }
    this.index = options.index;
    this.onMember = onMember;
    this.defaultLimit = defaultLimit;
    this.options = {
      ...settings,
      dictionary: typeof dictionary === 'function' ? options.dictionary : dictionary?.slice(),
      maxOutputLength:
        room === undefined ? maxOutputLength : Math.min(room, maxOutputLength ?? room),
      onMember: onMember && ((...member) => this.members.push(member)),
    };
    this.decoder = createDecoder(format, this.options);
    this.watcher = watch?.(this.decoder);
    this.runner = new Runner(platform, options, openInput, chooseWorkload);
    this.runner.backlog.onArrival = () => this.lookahead?.advance(this.position);
  }

  /** Whether the index, or the sizes in BGZF blocks, proved wrong. */
  get misled(): boolean {
    return !!this.lookahead?.misled;
  }

  /**
   * Yields the pieces that have data, each valid only until the next is asked for, and then throws any
   * fault. The backlog then still holds the last BGZF block, and all that follows the stream.
   */
  async *pieces(): AsyncGenerator<Piece, void, void> {
    const { runner, onMember } = this;
    let upcoming = this.nextPiece();
    for (let piece; (piece = await runner.wait(upcoming));) {
      // The next piece is under way while the consumer has this one.
      upcoming = awaitedLater(this.nextPiece());
      for (const member of piece.members) onMember?.(...member);
      runner.report({ bytesRead: piece.totalIn, bytesWritten: piece.totalOut });
      if (piece.data.length) yield piece;
      runner.buffers.giveBack(piece.data);
    }
    runner.backlog.onArrival = () => {};
    runner.finish();
  }

  /** Stops all work, and closes the source. */
  close(): void {
    this.runner.close();
  }

  /** Keeps the workers busy. Nothing if there are none, or while the format is still open. */
  lookAhead(): Lookahead | undefined {
    const { format, guessing } = this.decoder;
    if (!this.lookahead && format && !guessing && this.runner.maxWorkers) {
      const { maxOutputLength, verify, multiMember, trailing, windowBits } = this.options;
      const setup: DecodeSetup = {
        kind: 'decode',
        format,
        options: { maxOutputLength, verify, multiMember, trailing, windowBits },
        defaultLimit: this.defaultLimit,
        reportsMembers: !!this.onMember,
      };
      this.lookahead = new Lookahead(this.runner, setup, this.chooseSpans(format));
    }
    this.lookahead?.advance(this.position);
    return this.lookahead;
  }

  /** Nothing at the end of the stream. */
  private async nextPiece(): Promise<Piece | undefined> {
    const { runner } = this;
    const { backlog } = runner;
    for (;;) {
      runner.throwIfStopped();
      if (this.decoder.failedWith) throw this.decoder.failedWith;
      if (this.finished) return undefined;
      if (this.confirmed.length) return this.jumpOver(this.confirmed.shift()!);

      const lookahead = this.lookAhead();
      backlog.release(Math.min(this.position - KEPT_INPUT, lookahead?.position ?? Infinity));
      backlog.request(this.position + (lookahead ? 2 : 1) * JOB_INPUT);

      if (lookahead?.isReached(this.decoder)) {
        this.confirmed = await runner.wait(lookahead.take(takeSnapshot(this.decoder)));
        continue;
      }
      if (lookahead && this.suitsWorker()) {
        const limit = this.limit();
        const confirmed = await runner.wait(lookahead.decode(takeSnapshot(this.decoder), limit));
        if (confirmed) return this.jumpOver(confirmed);
        this.doubtedUntil = Math.min(limit.totalIn, this.position + JOB_INPUT);
      }

      await runner.pause();
      // A batch may have been started meanwhile, behind where the decoder stands now.
      if (lookahead?.isReached(this.decoder)) continue;
      const piece = runner.slice.measure(() => this.decodeHere());
      if (piece) return piece;
      if (lookahead?.next) lookahead.abandon();
      else await runner.wait(backlog.more());
    }
  }

  private chooseSpans(format: DecoderFormat): SpanFinder | undefined {
    const { backlog } = this.runner;
    if (this.index) return new IndexSpans(backlog, this.index.spans);
    return format === 'gzip' && this.options.multiMember ? new BgzfSpans(backlog) : undefined;
  }

  /** Where the next piece must end at the latest. */
  private limit(): Place {
    return this.lookahead?.next ?? { totalIn: this.runner.backlog.end, totalOut: Infinity };
  }

  /** Whether to send even the work that cannot be shared to a worker, so that this thread is free. */
  private get delegates(): boolean {
    const { workers, startFailure, platform } = this.runner;
    return workers > 0 && !startFailure && !platform.isDedicated;
  }

  private suitsWorker(): boolean {
    const { totalIn, totalOut, ended } = this.decoder;
    // The first header is read here, where a dictionary can be looked up.
    const isUnderWay = totalOut > 0 && !ended && totalIn === this.position;
    const isWorthIt = this.runner.backlog.end - totalIn >= SMALL_JOB;
    return this.delegates && isUnderWay && isWorthIt && totalIn >= this.doubtedUntil;
  }

  private jumpOver({ data, members: starts, memberOffset, state }: Confirmed): Piece {
    const members = starts.map(({ totalIn, totalOut }): Member => [
      this.headerAt(totalIn, state.totalIn),
      totalIn,
      totalOut,
    ]);
    const before = this.decoder;
    this.decoder = createDecoder(before.format!, this.options);
    restoreSnapshot(this.decoder, state);
    // A snapshot lacks this, and an error needs it to tell the next member from the damaged one.
    this.decoder.members.memberOffset = memberOffset || before.members.memberOffset;
    this.position = state.totalIn;
    return { data, members, totalIn: state.totalIn, totalOut: state.totalOut };
  }

  /** A header that a job has checked, and that ends before `end`. The decoder may hold its start. */
  private headerAt(start: number, end: number): GzipHeader {
    const { decoder } = this;
    const rest = this.runner.backlog.view(Math.max(start, decoder.totalIn), end);
    const isBegun = start < decoder.totalIn;
    return parseGzipHeader(isBegun ? concat([takeSnapshot(decoder).frame, rest]) : rest);
  }

  /** Lets the error name the next member, which may lie beyond what the last step was shown. */
  private examineInput(): void {
    const from = Math.max(0, this.position - KEPT_INPUT);
    const content = this.runner.backlog.view(from);
    this.decoder.examine({ content, consumed: this.position - from });
  }

  /** Nothing if the decoder could not move. */
  private decodeHere(): Piece | undefined {
    const { decoder, position } = this;
    const { backlog, buffers, platform } = this.runner;
    const limit = this.limit();
    const maxInput = this.onMember ? MEMBER_INPUT : JOB_INPUT;
    const inputEnd = Math.min(limit.totalIn, position + maxInput);
    const input = cursorOver(backlog.view(position, inputEnd));
    const isLast = backlog.complete && inputEnd === backlog.end;

    // Room costs time, so a small message gets little. So does a start that workers will go on from.
    const likely = Math.max(USUAL_EXPANSION * input.content.length, decoder.totalOut, MIN_ROOM);
    const maxRoom = platform.isDedicated ? DEDICATED_ROOM : STEP_OUTPUT;
    const room = this.delegates && !decoder.totalOut ? MIN_ROOM : Math.min(likely, maxRoom);
    const output = buffers.take(Math.min(room, limit.totalOut - decoder.totalOut));
    const flush = isLast ? FlushMode.Finish : FlushMode.None;
    const length = fill(this.watcher ?? decoder, input, flush, output, this.defaultLimit);

    this.position += input.consumed;
    if (decoder.failedWith) this.examineInput();
    this.header ??= decoder.header;
    this.finished = decoder.done && (isLast || !decoder.checksRest);
    if (!length && !input.consumed && !this.finished && !decoder.failedWith) {
      buffers.giveBack(output);
      return undefined;
    }
    const { totalIn, totalOut } = decoder;
    return { data: output.subarray(0, length), members: this.members.splice(0), totalIn, totalOut };
  }
}
