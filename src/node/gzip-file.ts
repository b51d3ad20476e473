import { closeSync, openSync, type PathLike } from 'node:fs';
import { checkChoice, checkInteger } from '../arguments.js';
import { concat, EMPTY, viewBytes } from '../bytes.js';
import { flushMode } from '../codec/codec.js';
import { Limit } from '../codec/coder.js';
import type { CompressOptions } from '../codec/options.js';
import { FlushMode } from '../constants.js';
import { ZflateError } from '../errors.js';
import { Piece } from '../streams/pump.js';
import { toText } from '../text.js';
import type { Bytes, Flush, Input } from '../types.js';
import { GzipInput } from './gzip-input.js';
import { parseMode } from './gzip-mode.js';
import { GzipOutput } from './gzip-output.js';

const LINE_FEED = 10;

/**
 * Opens a gzip file, as zlib's `gzopen` and `gzdopen` do. `mode` is `r`, `w` or `a` (add a member).
 * For writing it may also have `x` (fail if the file exists), a level, a strategy (`f` filtered, `h`
 * Huffman, `R` runs, `F` fixed) or `T` (do not compress). Closing closes a descriptor too.
 */
export function openGzipFile(file: PathLike | number, mode = 'r'): GzipFile {
  const { flags, level, strategy, direct } = parseMode(mode);
  const fd =
    typeof file === 'number' ? checkInteger('fd', file, 0, 2 ** 31 - 1) : openSync(file, flags);
  if (flags === 'r') return new GzipFile(new GzipInput(fd, fd === file ? undefined : 0));
  return new GzipFile(new GzipOutput(fd, direct, { level, strategy }));
}

/**
 * zlib's `gz*` functions. All are synchronous. Bad or cut data throws a `ZflateError` once the data
 * before it has been read, and a failed write throws the system's error.
 */
export class GzipFile {
  #side: GzipInput | GzipOutput | undefined;
  #position = 0;

  /** @internal */
  constructor(side: GzipInput | GzipOutput) {
    this.#side = side;
  }

  /** True if the file is not gzip and is read as it is, or is written without compression. */
  get direct(): boolean {
    return this.#open().direct;
  }

  /** True once a read has met the end of the data. */
  get eof(): boolean {
    const side = this.#open();
    return side instanceof GzipInput && side.ended;
  }

  /** How many of the file's own bytes have been used or written since it was opened. */
  get compressedOffset(): number {
    return this.#open().compressedOffset;
  }

  /** Fills `into`, and returns how many bytes that took: fewer only at the end, or before a fault. */
  read(into: Uint8Array): number {
    const bytes = viewBytes('into', into);
    const input = this.#input();
    let length = 0;
    while (length < bytes.length && this.#fill(input, length > 0)) {
      const piece = this.#take(input, bytes.length - length);
      bytes.set(piece, length);
      length += piece.length;
    }
    return length;
  }

  /** The next line with its line feed, or its first `maxLength` bytes (1 GiB). Null at the end. */
  readLineBytes(maxLength: number = Limit.Default): Bytes | null {
    let room = checkInteger('maxLength', maxLength, 1, Infinity);
    const input = this.#input();
    const pieces: Uint8Array[] = [];
    for (let whole = false; !whole && room && this.#fill(input, pieces.length > 0);) {
      const piece = this.#take(
        input,
        Math.min(room, input.pending.indexOf(LINE_FEED) + 1 || Infinity),
      );
      pieces.push(piece);
      room -= piece.length;
      whole = piece[piece.length - 1] === LINE_FEED;
    }
    return pieces.length ? concat(pieces) : null;
  }

  /** As `readLineBytes`, decoded as UTF-8. */
  readLine(maxLength?: number): string | null {
    const line = this.readLineBytes(maxLength);
    return line && toText(line);
  }

  /** The remaining lines, each as `readLine` gives it. */
  *lines(): Generator<string, void, void> {
    for (let line; (line = this.readLine()) !== null;) yield line;
  }

  /** The same as `lines()`. */
  [Symbol.iterator](): Generator<string, void, void> {
    return this.lines();
  }

  /** The next byte, or -1 at the end. */
  getByte(): number {
    const input = this.#input();
    return input.fill() ? this.#take(input, 1)[0] : -1;
  }

  /** Makes `byte` the next one to be read. Seeking discards it. */
  ungetByte(byte: number): void {
    this.#input().putBack(checkInteger('byte', byte, 0, 255));
    this.#position--;
  }

  /** Writes bytes, or text as UTF-8. Returns how many bytes that is. */
  write(data: Input): number {
    const length = this.#output().write(data, FlushMode.None);
    this.#position += length;
    return length;
  }

  /** Writes out all data so far. `'finish'` ends the member, and a later write starts another. */
  flush(mode: Flush = 'sync'): void {
    this.#position += this.#output().write(EMPTY, flushMode(mode));
  }

  /** Changes the level or strategy for the data that follows. */
  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    this.#output().configure(options);
  }

  /** The position in the uncompressed data. */
  tell(): number {
    this.#open();
    return this.#position;
  }

  /**
   * Moves to a position in the uncompressed data, and returns it. Reading goes back by starting
   * over, and stops at the end. Writing goes only forward, and fills the gap with zeros.
   */
  seek(offset: number, from: 'start' | 'current' = 'start'): number {
    const side = this.#open();
    const origin = checkChoice('from', from, ['start', 'current']) === 'start' ? 0 : this.#position;
    const lowest = side instanceof GzipInput ? 0 : this.#position;
    const target =
      origin + checkInteger('offset', offset, lowest - origin, Number.MAX_SAFE_INTEGER);
    if (side instanceof GzipOutput) {
      while (this.#position < target) {
        this.write(new Uint8Array(Math.min(Piece.MaxSize, target - this.#position)));
      }
    } else {
      if (target < this.#position || side.altered) this.rewind();
      while (this.#position < target && side.fill()) this.#take(side, target - this.#position);
    }
    return this.#position;
  }

  /** Goes back to the start, for reading. */
  rewind(): void {
    this.#input().rewind();
    this.#position = 0;
  }

  /** Ends the member being written, and closes the file. Closing again does nothing. */
  close(): void {
    const side = this.#side;
    if (!side) return;
    this.#side = undefined;
    try {
      if (side instanceof GzipOutput) side.write(EMPTY, FlushMode.Finish);
    } finally {
      closeSync(side.fd);
    }
  }

  /** Closes the file, at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** With `hasData`, a fault is left for the next call to meet, so that this one delivers. */
  #fill(input: GzipInput, hasData: boolean): boolean {
    try {
      return input.fill();
    } catch (error) {
      if (hasData && error instanceof ZflateError) return false;
      throw error;
    }
  }

  #take(input: GzipInput, count: number): Uint8Array {
    const piece = input.take(count);
    this.#position += piece.length;
    return piece;
  }

  #open(): GzipInput | GzipOutput {
    if (!this.#side) throw new ZflateError('STATE', 'the file is closed');
    return this.#side;
  }

  #input(): GzipInput {
    const side = this.#open();
    if (side instanceof GzipInput) return side;
    throw new ZflateError('STATE', 'the file is open for writing');
  }

  #output(): GzipOutput {
    const side = this.#open();
    if (side instanceof GzipOutput) return side;
    throw new ZflateError('STATE', 'the file is open for reading');
  }
}
