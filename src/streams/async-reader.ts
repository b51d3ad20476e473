import type { Codec } from '../api/codec.js';
import { reentryError } from '../step/stepper.js';
import { viewBytes } from '../support/bytes.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { AbortSignalLike } from '../support/progress.js';
import { TimeSlice } from '../support/scheduler.js';
import type { Bytes } from '../support/types.js';
import { Passage, type Reading, readTarget } from './passage.js';
import { type AdapterOptions, type ChunkResult, closedError } from './pump.js';
import { type AsyncSource, openAsyncSource } from './sources.js';

/** Options for an {@link AsyncReader}. */
export interface AsyncReaderOptions extends AdapterOptions {
  /** Aborting rejects the current read and all later ones, and closes the source. */
  signal?: AbortSignalLike | undefined;
}

interface AsyncReaderState {
  passage: Passage;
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
    const passage = open(codec, source, kept);
    this.readerState = hide({ passage, turn: undefined, reading: false, options: kept });
  }

  /** Puts some output in `into`, and resolves to how much: 0 only at the end. */
  async read(into: Uint8Array): Promise<number> {
    const state = this.readerState();
    return runInTurn(state, state.passage.read(readTarget(into)));
  }

  /** Fills `into`, or rejects with `TRUNCATED`, with what there was in the error's `partial`. */
  async readExactly(into: Uint8Array): Promise<void> {
    const state = this.readerState();
    const { passage } = state;
    const bytes = viewBytes('into', into);
    passage.checkFilled(bytes, await runInTurn(state, passage.fill(bytes)));
  }

  /** All the output that is left, as one array. */
  readAll(): Promise<Bytes> {
    const state = this.readerState();
    return runInTurn(state, state.passage.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the source it was on. */
  async *[Symbol.asyncIterator](): AsyncIterator<Bytes> {
    const state = this.readerState();
    for (;;) {
      const { passage } = state;
      const chunk = await runInTurn(state, passage.readChunk());
      if (!chunk.length) return;
      let isLeft = true;
      try {
        yield chunk;
        isLeft = false;
      } finally {
        if (isLeft && passage.isSourceOpen) await this.close();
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
    const { codec, session } = state.passage;
    session.checkIdle();
    const closing = this.close();
    codec.reset();
    state.passage = open(codec, source, state.options);
    return closing;
  }

  /** Stops reading, even in mid-read, and closes the source unless `leaveOpen` is set. */
  async close(): Promise<void> {
    await this.readerState().passage.abandon(closedError('reader'));
  }
}

function open(codec: Codec, source: AsyncSource, options: AsyncReaderOptions): Passage {
  const { signal, leaveOpen } = options;
  const onAbort = (): void => void Promise.resolve(passage.abandon(signal!.reason)).catch(ignore);
  const passage = new Passage(codec, () => {
    const chunks = openAsyncSource(source);
    /** Rejects the wait for a chunk, while there is one. */
    let interrupt: ((reason: unknown) => void) | undefined;
    return {
      timeSlice: new TimeSlice(),
      pull: () =>
        new Promise((resolve, reject) => {
          interrupt = reject;
          Promise.resolve(chunks.next()).then(resolve, reject);
        }).finally(() => (interrupt = undefined)),
      async close(reason) {
        interrupt?.(reason);
        signal?.removeEventListener('abort', onAbort);
        const closing = Promise.resolve(leaveOpen || chunks.return?.(reason));
        chunks.release?.();
        // A generator that is stuck in `next` would keep its `return` waiting just as long.
        if (interrupt) closing.catch(ignore);
        else await closing;
      },
    };
  });
  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);
  return passage;
}

function runInTurn<T>(state: AsyncReaderState, reading: Reading<T>): Promise<T> {
  // A source that waited for this read would wait for itself.
  if (state.reading) return Promise.reject(reentryError());
  const { passage } = state;
  const result = Promise.resolve(state.turn).then(() => run(state, passage, reading));
  state.turn = result.then(ignore, ignore);
  return result;
}

async function run<T>(state: AsyncReaderState, passage: Passage, reading: Reading<T>): Promise<T> {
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
    if (!passage.fault) {
      // Neither the source nor the codec failed, so output was lost on its way to the caller.
      passage.session.stepper.interrupted = true;
      passage.fault = { reason };
    }
    throw reason;
  } finally {
    await Promise.resolve(passage.settle()).catch(ignore);
  }
}

/** For a failure that comes on top of one already reported. */
function ignore(): void {}
