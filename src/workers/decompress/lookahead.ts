import type { DecoderSnapshot } from '../../decode/snapshot.js';
import type { DecodeJob, DecodeSetup } from './job.js';
import type { Guide, Leg } from './spans.js';
import { awaitedLater, type Result, type Runner } from '../call/runner.js';
import { isSameState, type Place } from './states.js';

/** A job that a worker has confirmed. */
export type Confirmed = Result<DecodeJob> & { readonly state: DecoderSnapshot };

/**
 * Has a worker decode from `state`, at most as far as `limit`. Nothing unless it confirms that. A job
 * that is for no `stretch` is one that the stream waits for.
 */
export async function decodeOnWorker(
  runner: Runner,
  setup: DecodeSetup,
  state: DecoderSnapshot,
  limit: Place,
  stretch?: Stretch,
): Promise<Confirmed | undefined> {
  const inputEnd = Math.min(limit.totalIn, state.totalIn + runner.workload.jobInput);
  const room = Math.min(limit.totalOut - state.totalOut, runner.workload.jobOutput);
  const input = (): Uint8Array | undefined =>
    !stretch || stretch.isWanted ? runner.backlog.view(state.totalIn, inputEnd) : undefined;
  const result = await runner.delegate<DecodeJob>({ ...setup, state, room }, input, !stretch);
  if (result?.state) return { ...result, state: result.state };
  if (result) runner.buffers.giveBack(result.data);
  return undefined;
}

/** Legs that are decoded ahead of the stream, from the state that the guide claims for the first. */
class Stretch {
  /** The jobs that were confirmed, each from where the one before ended. They may stop short. */
  readonly pieces: Promise<Confirmed[]>;
  isWanted = true;

  constructor(
    readonly runner: Runner,
    setup: DecodeSetup,
    readonly start: DecoderSnapshot,
    end: Place,
  ) {
    this.pieces = awaitedLater(this.#decode(setup, end));
  }

  drop(): void {
    this.isWanted = false;
    const { buffers } = this.runner;
    awaitedLater(
      this.pieces.then((pieces) => pieces.forEach(({ data }) => buffers.giveBack(data))),
    );
  }

  async #decode(setup: DecodeSetup, end: Place): Promise<Confirmed[]> {
    const pieces: Confirmed[] = [];
    for (let state = this.start; state.totalIn < end.totalIn || state.totalOut < end.totalOut;) {
      const piece = await decodeOnWorker(this.runner, setup, state, end, this);
      if (!piece) break;
      pieces.push(piece);
      state = piece.state;
    }
    return pieces;
  }
}

/**
 * Has workers decode ahead of a stream, from the places that a guide names.
 *
 * What they make counts only if the stream's own decoder arrives in exactly the state that they
 * started from. It is then what that decoder would have made itself, so a guide that lies, or is for
 * another file, costs only time.
 */
export class Lookahead {
  /** Whether the guide has named a state that the stream did not come to. */
  misled = false;
  readonly setup: DecodeSetup;
  readonly #runner: Runner;
  #guide: Guide | undefined;
  /** Those under way or done, in the order of the stream. */
  readonly #stretches: Stretch[] = [];
  /** The next stretch's legs so far, as one. */
  #gathered: Leg | undefined;

  constructor(runner: Runner, setup: DecodeSetup, guide: Guide | undefined) {
    this.#runner = runner;
    this.setup = setup;
    this.#guide = guide;
  }

  /** Where the first stretch starts. The stream's own decoding must stop there. */
  get next(): Place | undefined {
    return this.#stretches[0]?.start;
  }

  /** The first input byte that the guide still needs. */
  get position(): number {
    return this.#guide?.position ?? Infinity;
  }

  /** Starts stretches that lie past `position` in the input, as far as there is room and input. */
  advance(position: number): void {
    const { backlog, maxJobs } = this.#runner;
    if (!this.#runner.hasWorkers) this.#guide = undefined;
    while (this.#guide && this.#stretches.length < maxJobs) {
      const leg = this.#guide.next();
      if (leg === 'wait') return backlog.request(backlog.end + 1);
      const gathered = this.#gathered;
      if (leg !== 'end' && gathered && this.#fitsOneJob(gathered.from, leg.to)) {
        this.#gathered = { ...gathered, to: leg.to };
        continue;
      }
      if (leg === 'end') this.#guide = undefined;
      else this.#gathered = leg;
      if (gathered && gathered.from.totalIn > position) this.#launch(gathered);
    }
  }

  /** Whether `place` is at the first stretch, or has passed it. */
  isReached({ totalIn, totalOut }: Place): boolean {
    const { next } = this;
    if (!next) return false;
    const isAt = totalIn === next.totalIn && totalOut === next.totalOut;
    return isAt || totalIn > next.totalIn || totalOut > next.totalOut;
  }

  /** Takes out the first stretch, and gives its pieces if they go on from `state`. */
  async take(state: DecoderSnapshot): Promise<Confirmed[]> {
    const stretch = this.#stretches.shift()!;
    if (isSameState(state, stretch.start, this.setup.options.verify ?? true)) return stretch.pieces;
    stretch.drop();
    // A job that began before the stretch was known may have run into it, which is no one's fault.
    this.misled ||= state.totalIn === stretch.start.totalIn;
    return [];
  }

  /** Gives up on a guide that has named a place which the stream cannot reach. */
  abandon(): void {
    this.misled = true;
    this.#guide = undefined;
    for (const stretch of this.#stretches.splice(0)) stretch.drop();
  }

  #fitsOneJob(from: Place, to: Place): boolean {
    const { jobInput, jobOutput } = this.#runner.workload;
    return to.totalIn - from.totalIn <= jobInput && to.totalOut - from.totalOut <= jobOutput;
  }

  #launch({ from, to, state }: Leg): void {
    const { maxOutputLength = this.setup.defaultLimit } = this.setup.options;
    if (from.totalOut > maxOutputLength) {
      this.#guide = undefined;
      return;
    }
    const start = state();
    if (start?.totalIn !== from.totalIn || start.totalOut !== from.totalOut) return this.abandon();
    this.#stretches.push(new Stretch(this.#runner, this.setup, start, to));
  }
}
