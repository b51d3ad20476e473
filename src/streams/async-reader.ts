// Output on demand, from a source that takes time.

import type { Codec } from '../api/codec.js';
import { viewBytes } from '../support/bytes.js';
import { type Hidden, hide } from '../support/hidden.js';
import { type AbortSignalLike, ignore, whenAborted } from '../support/progress.js';
import { TimeSlice } from '../support/scheduler.js';
import { reentryError } from '../support/stepper.js';
import type { Bytes } from '../support/types.js';
import { type AdapterOptions, closedError } from './pump.js';
import { type OpenSource, type Reading, readTarget, SourcePump } from './source-pump.js';
import { SourceReader } from './source-reader.js';
import type { AsyncSource, ChunkResult } from './sources.js';

/** Options for an {@link AsyncReader}. */
export interface AsyncReaderOptions extends AdapterOptions {
  /** Aborting rejects the current read and all later ones, and closes the source. */
  signal?: AbortSignalLike | undefined;
}

interface AsyncReaderState {
  pump: SourcePump;
  /** Settles when the latest read has. */
  turn: Promise<unknown> | undefined;
  /** Whether a read is running at this instant, so that any other call comes from a callback. */
  reading: boolean;
  readonly options: AsyncReaderOptions;
}

/**
 * A `Reader` for sources that take time. Reads that overlap are served in turn. The source is
 * closed when the stream ends, fails or is aborted, unless `leaveOpen` is set.
 */
export class AsyncReader implements AsyncIterable<Bytes> {
  /** @internal */
  readonly readerState: Hidden<AsyncReaderState>;

  constructor(codec: Codec, source: AsyncSource, options?: AsyncReaderOptions) {
    const kept = { ...options };
    const pump = open(codec, source, kept);
    this.readerState = hide({ pump, turn: undefined, reading: false, options: kept });
  }

  /** Puts some output in `into`, and resolves to how much: 0 only at the end. */
  async read(into: Uint8Array): Promise<number> {
    const state = this.readerState();
    return runInTurn(state, state.pump.read(readTarget(into)));
  }

  /** Fills `into`, or rejects with `TRUNCATED`, with what there was in the error's `partial`. */
  async readExactly(into: Uint8Array): Promise<void> {
    const state = this.readerState();
    const { pump } = state;
    const bytes = viewBytes('into', into);
    pump.checkFilled(bytes, await runInTurn(state, pump.fill(bytes)));
  }

  /** All the output that is left, as one array. */
  readAll(): Promise<Bytes> {
    const state = this.readerState();
    return runInTurn(state, state.pump.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the source it was on. */
  async *[Symbol.asyncIterator](): AsyncIterator<Bytes> {
    const state = this.readerState();
    for (;;) {
      const { pump } = state;
      const chunk = await runInTurn(state, pump.readChunk());
      if (!chunk.length) return;
      let isLeft = true;
      try {
        yield chunk;
        isLeft = false;
      } finally {
        if (isLeft && pump.isSourceOpen) await this.close();
      }
    }
  }

  /** @internal Hermes has no `Symbol.asyncIterator`, and Babel's `for await` then looks for this. */
  '@@asyncIterator'(): AsyncIterator<Bytes> {
    return this[Symbol.asyncIterator]();
  }

  /** Resets the codec and starts on another source. Resolves once the last source is closed. */
  reset(source: AsyncSource): Promise<void> {
    const state = this.readerState();
    const { codec, session } = state.pump;
    session.checkIdle();
    const closing = this.close();
    codec.reset();
    state.pump = open(codec, source, state.options);
    return closing;
  }

  /** Stops reading, even in mid-read, and closes the source unless `leaveOpen` is set. */
  async close(): Promise<void> {
    await this.readerState().pump.abandon(closedError('reader'));
  }
}

function open(codec: Codec, source: AsyncSource, options: AsyncReaderOptions): SourcePump {
  const { signal, leaveOpen } = options;
  let stopListening = ignore;
  const openSource = (): OpenSource => {
    const reader = new SourceReader(source);
    return {
      next: () => reader.next(),
      close(reason) {
        stopListening();
        return reader.close(reason, leaveOpen);
      },
    };
  };
  const pump = new SourcePump(codec, openSource, new TimeSlice());
  stopListening = whenAborted(signal, (reason) => {
    Promise.resolve(pump.abandon(reason)).catch(ignore);
  });
  return pump;
}

function runInTurn<T>(state: AsyncReaderState, reading: Reading<T>): Promise<T> {
  // A source that waited for this read would wait for itself.
  if (state.reading) return Promise.reject(reentryError());
  const { pump } = state;
  const result = Promise.resolve(state.turn).then(() => run(state, pump, reading));
  state.turn = result.then(ignore, ignore);
  return result;
}

async function run<T>(state: AsyncReaderState, pump: SourcePump, reading: Reading<T>): Promise<T> {
  const advance = (resume: () => IteratorResult<unknown, T>): IteratorResult<unknown, T> => {
    state.reading = true;
    try {
      return resume();
    } finally {
      state.reading = false;
    }
  };
  try {
    let step = advance(() => reading.next());
    while (!step.done) {
      step = await (step.value as Promise<ChunkResult>).then(
        (chunk) => advance(() => reading.next(chunk)),
        (reason: unknown) => advance(() => reading.throw(reason)),
      );
    }
    return step.value;
  } catch (reason) {
    if (!pump.fault) {
      // Neither the source nor the codec failed, so output was lost on its way to the caller.
      pump.session.stepper.interrupted = true;
      pump.fault = { reason };
    }
    throw reason;
  } finally {
    await Promise.resolve(pump.settle()).catch(ignore);
  }
}
