import type { Codec } from '../api/codec.js';
import { reentryError } from '../step/stepper.js';
import { viewBytes } from '../support/bytes.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { Bytes } from '../support/types.js';
import { Passage, type Reading, readTarget } from './passage.js';
import { type AdapterOptions, type ChunkResult, closedError } from './pump.js';
import { openSource, type Source } from './sources.js';

interface ReaderState {
  passage: Passage;
  /** Whether a read is running, so that any other call comes from the source or the codec's callback. */
  reading: boolean;
  readonly leaveOpen: boolean | undefined;
}

/**
 * Pulls a source through a codec, only as far as each read needs. Data that came before a fault is
 * delivered first. The source is closed when the stream ends or fails, unless `leaveOpen` is set.
 * A chunk must stay as it is until the source is asked for the next.
 */
export class Reader implements Iterable<Bytes> {
  /** @internal */
  readonly readerState: Hidden<ReaderState>;

  constructor(codec: Codec, source: Source, options?: AdapterOptions) {
    const leaveOpen = options?.leaveOpen;
    this.readerState = hide({ passage: open(codec, source, leaveOpen), reading: false, leaveOpen });
  }

  /** Puts some output in `into`, and returns how much: 0 only at the end. */
  read(into: Uint8Array): number {
    const state = this.readerState();
    return run(state, state.passage.read(readTarget(into)));
  }

  /** Fills `into`, or throws `TRUNCATED` with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): void {
    const state = this.readerState();
    const { passage } = state;
    const bytes = viewBytes('into', into);
    passage.checkFilled(bytes, run(state, passage.fill(bytes)));
  }

  /** All the output that is left, as one array. */
  readAll(): Bytes {
    const state = this.readerState();
    return run(state, state.passage.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the source it was on. */
  *[Symbol.iterator](): Iterator<Bytes> {
    const state = this.readerState();
    for (;;) {
      const { passage } = state;
      const chunk = run(state, passage.readChunk());
      if (!chunk.length) return;
      let isLeft = true;
      try {
        yield chunk;
        isLeft = false;
      } finally {
        if (isLeft && passage.isSourceOpen) this.close();
      }
    }
  }

  /** Closes the current source, resets the codec and starts on another source. */
  reset(source: Source): void {
    const state = this.readerState();
    const { codec, session } = state.passage;
    session.checkIdle();
    const passage = open(codec, source, state.leaveOpen);
    this.close();
    codec.reset();
    state.passage = passage;
  }

  /** Stops reading, and closes the source unless `leaveOpen` is set. */
  close(): void {
    this.readerState().passage.abandon(closedError('reader'));
  }
}

function open(codec: Codec, source: Source, leaveOpen: boolean | undefined): Passage {
  return new Passage(codec, () => {
    const chunks = openSource(source);
    return { pull: () => chunks.next(), close: () => leaveOpen || chunks.return?.() };
  });
}

function run<T>(state: ReaderState, reading: Reading<T>): T {
  if (state.reading) throw reentryError();
  const { passage } = state;
  state.reading = true;
  try {
    let step = reading.next();
    while (!step.done) step = reading.next(step.value as ChunkResult);
    passage.settle();
    return step.value;
  } catch (reason) {
    if (!passage.fault) {
      // Neither the source nor the codec failed, so output was lost on its way to the caller.
      passage.session.stepper.interrupted = true;
      passage.fault = { reason };
    }
    passage.settle();
    throw reason;
  } finally {
    state.reading = false;
  }
}
