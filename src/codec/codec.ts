import { checkChoice, checkType } from '../arguments.js';
import { type Cursor, cursorOver, EMPTY, viewBytes } from '../bytes.js';
import { FlushMode } from '../constants.js';
import { ZflateError } from '../errors.js';
import { inputBytes } from '../text.js';
import type { Bytes, Flush, Input } from '../types.js';
import { type Coder, drain, withPartial } from './coder.js';

/** What one call of `process` did. */
export interface ProcessResult {
  /** The input bytes taken. Pass the rest again. */
  read: number;
  /** The output bytes written. If that is all there was room for, call again. */
  written: number;
  /** Whether the stream is complete and all its output delivered. */
  done: boolean;
}

/** In the order of `FlushMode`. */
const FLUSHES: readonly Flush[] = ['none', 'block', 'partial', 'sync', 'full', 'finish'];

export function flushMode(flush: Flush): FlushMode {
  return FLUSHES.indexOf(checkChoice('flush', flush, FLUSHES));
}

export function endedError(): ZflateError {
  return new ZflateError('STATE', 'the stream has ended: see reset');
}

/**
 * What a `Compressor` and a `Decompressor` have in common. A codec keeps no reference to the
 * caller's input after a call, and never changes bytes that it has returned.
 */
export abstract class Codec {
  /** @internal */
  declare coder: Coder;
  /** @internal */
  declare streamOptions: object;
  /** @internal Whether the caller has said that the input is over. */
  declare finished: boolean;
  /** @internal See `Intake`. */
  declare heldText: string;

  /** The input bytes taken so far. A `Decompressor` never counts bytes past its stream. */
  get bytesRead(): number {
    return this.coder.totalIn;
  }

  /** The output bytes delivered so far. */
  get bytesWritten(): number {
    return this.coder.totalOut;
  }

  /** Whether the stream is complete and all its output delivered. */
  get done(): boolean {
    return this.coder.done;
  }

  /** Takes a chunk, and returns whatever output is ready. */
  push(chunk: Input): Bytes {
    return this.convert(chunk, FlushMode.None);
  }

  /** Takes a last chunk and returns the rest. A `Decompressor` throws if its stream is incomplete. */
  finish(chunk: Input = EMPTY): Bytes {
    return this.convert(chunk, FlushMode.Finish);
  }

  /**
   * Works from the caller's `input` into the caller's `output`, as far as either allows. `flush`
   * takes effect once all the input is read: repeat it until room is left over, and `'finish'`
   * until `done`. Output that came before a fault is delivered first, and the next call throws.
   */
  process(input: Uint8Array, output: Uint8Array, flush: Flush = 'none'): ProcessResult {
    const { coder } = this;
    const cursor = cursorOver(viewBytes('input', input));
    const room = viewBytes('output', output);
    const mode = flushMode(flush);
    if (cursor.content.length) this.checkOpen();
    if (this.heldText) {
      throw new ZflateError('STATE', 'half a surrogate pair: push the rest');
    }
    const written = drain(coder, cursor, this.finished ? FlushMode.Finish : mode, room).length;
    if (coder.failedWith && !written) throw coder.failedWith;
    this.finished ||= mode === FlushMode.Finish && cursor.consumed === cursor.content.length;
    return { read: cursor.consumed, written, done: coder.done };
  }

  /** Starts a new stream, in the same memory. */
  abstract reset(): void;

  /** An independent codec in the same state. */
  abstract clone(): this;

  /** @internal Throws unless more input may be given. */
  checkOpen(): void {
    if (this.coder.failedWith) throw withPartial(this.coder.failedWith, new Uint8Array(0));
    if (this.finished) throw endedError();
  }

  /** @internal All the output for `chunk`, as one array. */
  convert(chunk: Input, flush: FlushMode): Bytes {
    const { coder } = this;
    const input = this.admitChunk(chunk, flush);
    const data = drain(coder, input, flush);
    this.keepRemainder?.(input);
    if (coder.failedWith) throw withPartial(coder.failedWith, data);
    return data;
  }

  /** @internal Checks a chunk that is to be coded with this flush, and returns its bytes. */
  admitChunk(chunk: unknown, flush: FlushMode): Cursor {
    this.checkOpen();
    const bytes = this.bytesOf(chunk, flush === FlushMode.Finish);
    this.finished = flush === FlushMode.Finish;
    return cursorOver(bytes);
  }

  /** @internal Starts a stream, with these changes to the options. */
  startStream(changes: { dictionary?: unknown } | undefined): void {
    const options = { ...this.streamOptions, ...checkType('options', changes, 'object') };
    // The dictionary is needed again at each reset, by when the caller may have changed theirs.
    if (changes?.dictionary && typeof options.dictionary !== 'function') {
      options.dictionary = inputBytes('dictionary', changes.dictionary).slice();
    }
    this.coder = this.createCoder(options);
    this.streamOptions = options;
    this.finished = false;
    this.heldText = '';
  }

  /** @internal */
  abstract createCoder(options: object): Coder;

  /** @internal `last` says that no chunk follows. */
  abstract bytesOf(chunk: unknown, last: boolean): Uint8Array;

  /** @internal Sets `remainder` from the chunk that was last admitted, once it has been coded. */
  keepRemainder?(chunk: Cursor): void;
}
