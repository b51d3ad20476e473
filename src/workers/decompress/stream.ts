import type { DecompressOptions } from '../../decode/options.js';
import { restoreSnapshot, takeSnapshot } from '../../decode/snapshot.js';
import { createDecoder, type StreamDecoder } from '../../decode/stream-decoder.js';
import { checkForeignDecompressOptions } from '../../diagnosis/foreign-arguments.js';
import type { GzipHeader } from '../../formats/gzip-header.js';
import { checkIndex, type SeekIndex } from '../../seek/seek-index.js';
import { option } from '../../support/arguments.js';
import { cursorOver } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import type { ZflateError } from '../../support/errors.js';
import type { Format } from '../../support/types.js';
import type { Backlog } from '../call/backlog.js';
import { type DecodeSetup, fill, type Member } from './job.js';
import { BgzfGuide, type Guide, IndexGuide } from './spans.js';
import { type Confirmed, decodeOnWorker, Lookahead } from './lookahead.js';
import { awaitedLater, type Platform, Runner, type WorkerOptions } from '../call/runner.js';
import type { Place } from './states.js';
import { DECODING } from '../call/workloads.js';

/** The options for decompressing in `zflate/workers`. */
export interface WorkerDecompressOptions extends DecompressOptions, WorkerOptions {
  /** The stream's index from `zflate/seek`, which lets every worker decode. */
  index?: SeekIndex | undefined;
}

/** Limits on output that the options do not give. */
export interface Limits {
  /** Holds if there is no `maxOutputLength`. */
  readonly fallback?: number;
  /** Holds in any case. */
  readonly room?: number | undefined;
}

/** Output, the members that start in it, and the place where it ends. */
interface Piece extends Place {
  readonly data: Uint8Array;
  readonly members: readonly Member[];
}

/** Below this much input at hand, sending it to a worker takes longer than decoding it. */
const SMALL_JOB = 1 << 10;
/** The least and most room for a turn on the calling thread. */
const MIN_TURN = 1 << 12;
const MAX_TURN = 1 << 18;
/** Few data expand more than this. */
const USUAL_EXPANSION = 8;

/**
 * One stream that is decoded with the help of workers.
 *
 * One ordinary decoder always stands at the end of the output so far. Each turn takes it further, in
 * the first of these ways that works:
 *
 * 1. It jumps over a stretch that the `Lookahead` has had decoded from this very state.
 * 2. It jumps over a piece that a worker decodes from its state now.
 * 3. It decodes on the calling thread. That is how every stream starts, and how it fails.
 */
export class Decompression {
  /** The first gzip member's header. */
  header: GzipHeader | undefined;

  readonly #runner: Runner;
  readonly #options: DecompressOptions;
  readonly #onMember: DecompressOptions['onMember'];
  readonly #index: SeekIndex | undefined;
  readonly #defaultLimit: number;

  #decoder: StreamDecoder;
  /** The input that the decoder has taken. Unlike its `totalIn`, this counts padding. */
  #position = 0;
  /** What the decoder has reported in its current turn. */
  readonly #members: Member[] = [];
  /** Made once the format is known. */
  #lookahead: Lookahead | undefined;
  /** What is left of the stretch that was last taken. */
  #confirmed: Confirmed[] = [];
  /** A worker gave up somewhere before this position, so the calling thread has to get past it. */
  #doubtedUntil = 0;
  #finished = false;

  /** Call `close` in every case. */
  constructor(
    platform: Platform,
    format: Format | 'auto',
    openInput: () => Backlog,
    options: WorkerDecompressOptions = {},
    { fallback = Infinity, room }: Limits = {},
  ) {
    checkForeignDecompressOptions(options);
    const { settings } = createDecoder(format, options);
    const { dictionary, maxOutputLength, onMember } = settings;
    option(options, 'index', (_, index) => checkIndex(index!));
    this.#index = options.index;
    this.#onMember = onMember;
    this.#defaultLimit = fallback;
    this.#options = {
      ...settings,
      dictionary: typeof dictionary === 'function' ? options.dictionary : dictionary?.slice(),
      maxOutputLength:
        room === undefined ? maxOutputLength : Math.min(room, maxOutputLength ?? room),
      onMember: onMember && ((...member) => this.#members.push(member)),
    };
    this.#decoder = createDecoder(format, this.#options);
    this.#runner = new Runner(platform, options, DECODING, openInput);
    this.#runner.backlog.onArrival = () => this.#lookahead?.advance(this.#position);
  }

  get format(): Format | undefined {
    return this.#decoder.format;
  }

  /** The counts run ahead of `pieces`, and are the whole stream's once that has ended. */
  get bytesRead(): number {
    return this.#decoder.totalIn;
  }

  get bytesWritten(): number {
    return this.#decoder.totalOut;
  }

  /** Whether the index, or the sizes in BGZF blocks, proved wrong. */
  get misled(): boolean {
    return !!this.#lookahead?.misled;
  }

  /** What is wrong with the data. */
  get failedWith(): ZflateError | undefined {
    return this.#decoder.failedWith;
  }

  /** The last member's checksum. */
  get checksum(): number {
    return this.#decoder.checksum;
  }

  /** Yields the data as views, each valid only until the next is asked for, and then throws any fault. */
  async *pieces(): AsyncGenerator<Uint8Array, void, void> {
    const runner = this.#runner;
    const onMember = this.#onMember;
    let upcoming = this.#nextPiece();
    for (let piece; (piece = await runner.wait(upcoming));) {
      // The next piece is under way while the consumer has this one.
      upcoming = awaitedLater(this.#nextPiece());
      for (const member of piece.members) onMember?.(...member);
      runner.report({ bytesRead: piece.totalIn, bytesWritten: piece.totalOut });
      if (piece.data.length) yield piece.data;
      runner.buffers.giveBack(piece.data);
    }
  }

  /** After `pieces`, under `trailing: 'ignore'`: yields the input that follows the stream, as views. */
  async *rest(): AsyncGenerator<Uint8Array, void, void> {
    const runner = this.#runner;
    const { backlog, buffers } = runner;
    this.#lookahead = undefined;
    for (let position = this.bytesRead; position < backlog.end || !backlog.complete;) {
      if (position === backlog.end) {
        await runner.wait(backlog.more());
        continue;
      }
      const bytes = buffers.copy(backlog.view(position, backlog.end));
      position += bytes.length;
      backlog.release(position);
      yield bytes;
      buffers.giveBack(bytes);
    }
  }

  /** Stops all work, and closes the source. */
  close(): void {
    this.#runner.close();
  }

  /** Nothing at the end of the stream. */
  async #nextPiece(): Promise<Piece | undefined> {
    const runner = this.#runner;
    const { backlog } = runner;
    for (;;) {
      runner.throwIfStopped();
      if (this.failedWith) throw this.failedWith;
      if (this.#finished) return undefined;
      if (this.#confirmed.length) return this.#jumpOver(this.#confirmed.shift()!);

      const lookahead = this.lookAhead();
      // The last byte taken may have been a first magic byte that starts no member, and so part of `rest`.
      backlog.release(Math.min(this.#position - 1, lookahead?.position ?? 0));
      backlog.request(this.#position + 2 * runner.workload.jobInput);

      if (lookahead?.isReached(this.#decoder)) {
        this.#confirmed = await runner.wait(lookahead.take(takeSnapshot(this.#decoder)));
        continue;
      }
      if (lookahead && this.#suitsWorker()) {
        const limit = this.#limit();
        const state = takeSnapshot(this.#decoder);
        const confirmed = await runner.wait(decodeOnWorker(runner, lookahead.setup, state, limit));
        if (confirmed) return this.#jumpOver(confirmed);
        this.#doubtedUntil = Math.min(limit.totalIn, this.#position + runner.workload.jobInput);
      }

      await runner.pace();
      // A stretch may have been started meanwhile, behind where the decoder stands now.
      if (lookahead?.isReached(this.#decoder)) continue;
      const piece = this.#decodeHere();
      if (piece) return piece;
      if (lookahead?.next) lookahead.abandon();
      else await runner.wait(backlog.more());
    }
  }

  /** Keeps the workers busy. Nothing while the format is still open. */
  lookAhead(): Lookahead | undefined {
    const { format, guessing } = this.#decoder;
    if (!this.#lookahead && format && !guessing) {
      const { maxOutputLength, verify, multiMember, trailing, windowBits } = this.#options;
      const setup: DecodeSetup = {
        kind: 'decode',
        format,
        options: { maxOutputLength, verify, multiMember, trailing, windowBits },
        defaultLimit: this.#defaultLimit,
        reportsMembers: !!this.#onMember,
      };
      this.#lookahead = new Lookahead(this.#runner, setup, this.#chooseGuide(format));
    }
    this.#lookahead?.advance(this.#position);
    return this.#lookahead;
  }

  #chooseGuide(format: Format): Guide | undefined {
    const { backlog } = this.#runner;
    if (this.#index) return new IndexGuide(backlog, this.#index);
    return format === 'gzip' && this.#options.multiMember ? new BgzfGuide(backlog) : undefined;
  }

  /** Where the next turn must stop at the latest. */
  #limit(): Place {
    return this.#lookahead?.next ?? { totalIn: this.#runner.backlog.end, totalOut: Infinity };
  }

  #suitsWorker(): boolean {
    const { hasWorkers, backlog } = this.#runner;
    const { totalIn, totalOut, ended } = this.#decoder;
    // The first header is read here, where a dictionary can be looked up.
    const isUnderWay = totalOut > 0 && !ended && totalIn === this.#position;
    const isWorthIt = backlog.end >= DECODING.smallInput && backlog.end - totalIn >= SMALL_JOB;
    return hasWorkers && isUnderWay && isWorthIt && totalIn >= this.#doubtedUntil;
  }

  #jumpOver({ data, members, state }: Confirmed): Piece {
    this.#decoder = createDecoder(this.format!, this.#options);
    restoreSnapshot(this.#decoder, state);
    this.#position = state.totalIn;
    return { data, members, totalIn: state.totalIn, totalOut: state.totalOut };
  }

  /** Nothing if the decoder could not move. */
  #decodeHere(): Piece | undefined {
    const { backlog, buffers, hasWorkers, workload } = this.#runner;
    const decoder = this.#decoder;
    const limit = this.#limit();
    const inputEnd = Math.min(limit.totalIn, this.#position + workload.jobInput);
    const input = cursorOver(backlog.view(this.#position, inputEnd));
    const isLast = backlog.complete && inputEnd === backlog.end;

    // Room costs time, so a small message gets little. So does a start that workers will go on from.
    const likely = Math.max(USUAL_EXPANSION * input.content.length, decoder.totalOut);
    const isOpening = hasWorkers && !decoder.totalOut && backlog.end >= DECODING.smallInput;
    const room = isOpening ? MIN_TURN : Math.min(Math.max(likely, MIN_TURN), MAX_TURN);
    const output = buffers.take(Math.min(room, limit.totalOut - decoder.totalOut));
    const flush = isLast ? FlushMode.Finish : FlushMode.None;
    const length = fill(decoder, input, flush, output, this.#defaultLimit);

    this.#position += input.consumed;
    this.header ??= decoder.header;
    this.#finished = decoder.done && (isLast || decoder.trailing !== 'error');
    if (!length && !input.consumed && !this.#finished && !decoder.failedWith) {
      buffers.giveBack(output);
      return undefined;
    }
    const { totalIn, totalOut } = decoder;
    return {
      data: output.subarray(0, length),
      members: this.#members.splice(0),
      totalIn,
      totalOut,
    };
  }
}
