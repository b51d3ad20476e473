// Output on demand, from a source that answers at once.

import type { Codec } from '../api/codec.js';
import { viewBytes } from '../support/bytes.js';
import { type Hidden, hide } from '../support/hidden.js';
import { reentryError } from '../support/stepper.js';
import type { Bytes } from '../support/types.js';
import { type AdapterOptions, closedError } from './pump.js';
import { type Reading, readTarget, SourcePump } from './source-pump.js';
import { type ChunkResult, openSource, type Source } from './sources.js';

interface ReaderState {
  pump: SourcePump;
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
    this.readerState = hide({ pump: open(codec, source, leaveOpen), reading: false, leaveOpen });
  }

  /** Puts some output in `into`, and returns how much: 0 only at the end. */
  read(into: Uint8Array): number {
    const state = this.readerState();
    return run(state, state.pump.read(readTarget(into)));
  }

  /** Fills `into`, or throws `TRUNCATED` with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): void {
    const state = this.readerState();
    const { pump } = state;
    const bytes = viewBytes('into', into);
    pump.checkFilled(bytes, run(state, pump.fill(bytes)));
  }

  /** All the output that is left, as one array. */
  readAll(): Bytes {
    const state = this.readerState();
    return run(state, state.pump.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the source it was on. */
  *[Symbol.iterator](): Iterator<Bytes> {
    const state = this.readerState();
    for (;;) {
      const { pump } = state;
      const chunk = run(state, pump.readChunk());
      if (!chunk.length) return;
      let isLeft = true;
      try {
        yield chunk;
        isLeft = false;
      } finally {
        if (isLeft && pump.isSourceOpen) this.close();
      }
    }
  }

  /** Closes the current source, resets the codec and starts on another source. */
  reset(source: Source): void {
    const state = this.readerState();
    const { codec, session } = state.pump;
    session.checkIdle();
    const pump = open(codec, source, state.leaveOpen);
    this.close();
    codec.reset();
    state.pump = pump;
  }

  /** Stops reading, and closes the source unless `leaveOpen` is set. */
  close(): void {
    this.readerState().pump.abandon(closedError('reader'));
  }
}

function open(codec: Codec, source: Source, leaveOpen: boolean | undefined): SourcePump {
  return new SourcePump(codec, () => {
    const chunks = openSource(source);
    return { next: () => chunks.next(), close: () => leaveOpen || chunks.return?.() };
  });
}

function run<T>(state: ReaderState, reading: Reading<T>): T {
  if (state.reading) throw reentryError();
  const { pump } = state;
  state.reading = true;
  try {
    let step = reading.next();
    while (!step.done) step = reading.next(step.value as ChunkResult);
    pump.settle();
    return step.value;
  } catch (reason) {
    if (!pump.fault) {
      // Neither the source nor the codec failed, so output was lost on its way to the caller.
      pump.session.stepper.interrupted = true;
      pump.fault = { reason };
    }
    pump.settle();
    throw reason;
  } finally {
    state.reading = false;
  }
}
