// Has jobs decode ahead of a stream, from the places that BGZF or an index names.
//
// What they make counts only if the stream's own decoder arrives in exactly the state that they
// started from. It is then what that decoder would have made itself, so a block size that lies, or
// an index of another file, costs only time.

import type { DecoderSnapshot } from '../../decode/snapshot.js';
import { awaitedLater, type Result, type Runner } from '../call/runner.js';
import { JOB_BUFFER_SIZE, WORD_SIZE } from '../pool/job-buffers.js';
import { type DecodeOutcome, decodePiece, type DecodeSetup, MAX_MEMBERS } from './job.js';
import type { Span, SpanFinder } from './spans.js';
import { isSameState, type Place } from './states.js';

/** The most input that a job is given. It is an index's usual span, even if that did not compress. */
export const JOB_INPUT = 1.25 * (1 << 20);

/** A job that went well. */
export type Confirmed = Result<DecodeOutcome> & { readonly state: DecoderSnapshot };

/** Spans in a row that are decoded ahead of the stream, from the state claimed for the first. */
interface Batch {
  readonly start: DecoderSnapshot;
  /** The jobs that were confirmed, each from where the one before ended. They may stop short. */
  readonly pieces: Promise<Confirmed[]>;
  readonly status: { isWanted: boolean };
}

export class Lookahead {
  /** Whether a span has claimed a state that the stream did not come to. */
  misled = false;
  /** Those under way or done, in the order of the stream. */
  private readonly batches: Batch[] = [];
  /** The next batch's spans so far, as one, and their number. */
  private gathered: (Omit<Span, 'to'> & { to: Place; count: number }) | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly setup: DecodeSetup,
    private finder: SpanFinder | undefined,
  ) {}

  /** Where the first batch starts. The stream's own decoding must stop there. */
  get next(): Place | undefined {
    return this.batches[0]?.start;
  }

  /** The first input byte that is still needed to find spans. */
  get position(): number {
    return this.finder?.position ?? Infinity;
  }

  /** Starts batches that lie past `position` in the input, as far as there is room and input. */
  advance(position: number): void {
    const { backlog, maxJobs } = this.runner;
    while (this.finder && this.batches.length < maxJobs) {
      const span = this.finder.next();
      if (span === 'wait') return backlog.request(backlog.end + 1);
      const { gathered } = this;
      if (
        span !== 'end' &&
        gathered &&
        this.fitsOneJob(gathered.from, span.to, gathered.count + 1)
      ) {
        gathered.to = span.to;
        gathered.count++;
        continue;
      }
      if (span === 'end') this.finder = undefined;
      else this.gathered = { ...span, count: 1 };
      if (gathered && gathered.from.totalIn > position) this.launch(gathered);
    }
  }

  /** Whether `place` is at the first batch, or has passed it. */
  isReached({ totalIn, totalOut }: Place): boolean {
    const { next } = this;
    if (!next) return false;
    const isAt = totalIn === next.totalIn && totalOut === next.totalOut;
    return isAt || totalIn > next.totalIn || totalOut > next.totalOut;
  }

  /** Takes out the first batch, and gives its pieces if they go on from `state`. */
  async take(state: DecoderSnapshot): Promise<Confirmed[]> {
    const batch = this.batches.shift()!;
    if (isSameState(state, batch.start, this.setup.options.verify ?? true)) return batch.pieces;
    this.drop(batch);
    // A job that began before the batch was known may have run into it, which is no one's fault.
    this.misled ||= state.totalIn === batch.start.totalIn;
    return [];
  }

  /** Gives up on spans, one of which starts at a place that the stream cannot reach. */
  abandon(): void {
    this.misled = true;
    this.finder = undefined;
    for (const batch of this.batches.splice(0)) this.drop(batch);
  }

  /**
   * Has one job decode from `state`, at most as far as `limit`. Nothing unless it went well. A job
   * without a batch's `status` is one that the stream waits for.
   */
  async decode(
    state: DecoderSnapshot,
    limit: Place,
    status?: Batch['status'],
  ): Promise<Confirmed | undefined> {
    const { runner } = this;
    const inputEnd = Math.min(limit.totalIn, state.totalIn + JOB_INPUT);
    // Aligned as it will be in the whole result, the output is copied there several times as fast.
    const offset = state.totalOut % WORD_SIZE;
    const room = Math.min(offset + limit.totalOut - state.totalOut, JOB_BUFFER_SIZE);
    const input = (): Uint8Array | undefined =>
      !status || status.isWanted ? runner.backlog.view(state.totalIn, inputEnd) : undefined;
    const job = { ...this.setup, state, offset, room };
    const result = await runner.run(decodePiece, job, input, !status);
    if (result?.state)
      return { ...result, data: result.data.subarray(offset), state: result.state };
    if (result) runner.buffers.giveBack(result.data);
    return undefined;
  }

  private fitsOneJob(from: Place, to: Place, spans: number): boolean {
    if (this.setup.reportsMembers && spans > MAX_MEMBERS) return false;
    const room = (from.totalOut % WORD_SIZE) + to.totalOut - from.totalOut;
    return to.totalIn - from.totalIn <= JOB_INPUT && room <= JOB_BUFFER_SIZE;
  }

  private launch({ from, to, state }: Span): void {
    const { maxOutputLength = this.setup.defaultLimit } = this.setup.options;
    if (from.totalOut > maxOutputLength) {
      this.finder = undefined;
      return;
    }
    const start = state();
    if (start?.totalIn !== from.totalIn || start.totalOut !== from.totalOut) return this.abandon();
    const status = { isWanted: true };
    this.batches.push({ start, status, pieces: awaitedLater(this.decodeBatch(start, to, status)) });
  }

  private async decodeBatch(
    start: DecoderSnapshot,
    end: Place,
    status: Batch['status'],
  ): Promise<Confirmed[]> {
    const pieces: Confirmed[] = [];
    let members = 0;
    for (let state = start; state.totalIn < end.totalIn || state.totalOut < end.totalOut;) {
      const piece = members <= MAX_MEMBERS && (await this.decode(state, end, status));
      if (!piece) break;
      pieces.push(piece);
      members += piece.members.length;
      state = piece.state;
    }
    return pieces;
  }

  private drop({ pieces, status }: Batch): void {
    status.isWanted = false;
    const { buffers } = this.runner;
    awaitedLater(pieces.then((all) => all.forEach(({ data }) => buffers.giveBack(data))));
  }
}
