// A gzip file that is read or written like an ordinary one.

import { closeSync, openSync, type PathLike } from 'node:fs';
import { flushMode } from '../api/codec.js';
import type { DecompressOptions } from '../decode/options.js';
import { refuseCallback } from '../diagnosis/foreign-arguments.js';
import type { CompressOptions } from '../encode/options.js';
import { Piece } from '../streams/pump.js';
import { checkChoice, checkInteger, option } from '../support/arguments.js';
import { concat, EMPTY, viewBytes } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { type Hidden, hide } from '../support/hidden.js';
import { Limit } from '../support/stepper.js';
import { toText } from '../support/text.js';
import type { Bytes, Flush, Input } from '../support/types.js';
import { wholeCharactersLength } from '../support/utf8.js';
import { GzipInput } from './gzip-input.js';
import { parseMode } from './gzip-mode.js';
import { GzipOutput } from './gzip-output.js';

const LINE_FEED = 10;

type Side = GzipInput | GzipOutput;

/**
 * Opens a gzip file, as zlib's `gzopen` and `gzdopen` do. `mode` is `r`, `w` or `a` (add a member).
 * For writing it may also have `x` (fail if the file exists), a level, a strategy (`f` filtered, `h`
 * Huffman, `R` runs, `F` fixed) or `T` (do not compress). Closing closes a descriptor too.
 */
export function openGzipFile(
  file: PathLike | number,
  mode = 'r',
  options?: Pick<DecompressOptions, 'truncation'>,
): GzipFile {
  const parsed = parseMode(mode);
  const truncation = option(options, 'truncation', checkChoice<'error' | 'ignore'>, [
    'error',
    'ignore',
  ]);
  const isCallers = typeof file === 'number';
  const fd = isCallers ? checkInteger('fd', file, 0, 2 ** 31 - 1) : openSync(file, parsed.flags);
  if (parsed.flags !== 'r') return new GzipFile(new GzipOutput(fd, parsed, isCallers));
  return new GzipFile(new GzipInput(fd, isCallers ? undefined : 0, { truncation }));
}

/**
 * zlib's `gz*` functions. All are synchronous. Bad or cut data throws a `ZflateError` once the data
 * before it has been read, and a failed write throws the system's error.
 */
export class GzipFile {
  /** @internal */
  private side: Hidden<Side | undefined>;

  /** @internal */
  constructor(side: Side) {
    this.side = hide(side);
  }

  /** True if the file is not gzip and is read as it is, or is written without compression. */
  get direct(): boolean {
    return opened(this.side()).direct;
  }

  /** True once a read has met the end of the data. */
  get eof(): boolean {
    const side = opened(this.side());
    return side instanceof GzipInput && side.ended;
  }

  /** How many of the file's own bytes have been used or written. Appending starts at its size. */
  get compressedOffset(): number {
    return opened(this.side()).compressedOffset;
  }

  /** Fills `into`, and returns how many bytes that took: fewer only at the end, or before a fault. */
  read(into: Uint8Array): number {
    const bytes = viewBytes('into', into);
    const input = forReading(this.side());
    let length = 0;
    while (length < bytes.length && fill(input, length > 0)) {
      const piece = input.take(bytes.length - length);
      bytes.set(piece, length);
      length += piece.length;
    }
    return length;
  }

  /** The next line with its line feed, or its first `maxLength` bytes (1 GiB). Null at the end. */
  readLineBytes(maxLength: number = Limit.Default): Bytes | null {
    let room = checkInteger('maxLength', maxLength, 1, Infinity);
    const input = forReading(this.side());
    const pieces: Uint8Array[] = [];
    while (room && fill(input, pieces.length > 0)) {
      const lineFeed = input.pending.indexOf(LINE_FEED);
      const piece = input.take(lineFeed < 0 ? room : Math.min(room, lineFeed + 1));
      pieces.push(piece);
      room -= piece.length;
      if (lineFeed >= 0) break;
    }
    return pieces.length ? concat(pieces) : null;
  }

  /**
   * As `readLineBytes`, decoded as UTF-8. A character that is cut by `maxLength`, or by the end of a
   * file that may still grow, is left for the next read.
   */
  readLine(maxLength: number = Limit.Default): string | null {
    const line = this.readLineBytes(maxLength);
    if (!line) return null;
    const input = forReading(this.side());
    const end = wholeCharactersLength(line);
    const isAtLimit = line.length === maxLength;
    if (end === line.length || !(isAtLimit || input.mayGrow)) return toText(line);
    try {
      // With no text to deliver first, a cut file is reported now.
      if (!end && !isAtLimit) input.fill();
    } finally {
      input.giveBack(line.subarray(end));
    }
    if (end) return toText(line.subarray(0, end));
    // One character is the least that can be read.
    return isAtLimit ? this.readLine(maxLength + 1) : null;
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
    const input = forReading(this.side());
    return input.fill() ? input.take(1)[0] : -1;
  }

  /** Makes `byte` the next one to be read. Seeking discards it. */
  ungetByte(byte: number): void {
    forReading(this.side()).putBack(checkInteger('byte', byte, 0, 255));
  }

  /** Writes bytes, or text as UTF-8. Returns how many bytes that is. */
  write(data: Input): number;
  write(data: Input, ...others: unknown[]): number {
    refuseCallback('write', ...others);
    return forWriting(this.side()).write(data, FlushMode.None);
  }

  /** Writes out all data so far. `'finish'` ends the member, and a later write starts another. */
  flush(mode?: Flush): void;
  flush(mode: Flush = 'sync', callback?: unknown): void {
    refuseCallback('flush', mode, callback);
    forWriting(this.side()).write(EMPTY, flushMode(mode));
  }

  /** Changes the level or strategy for the data that follows. */
  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    forWriting(this.side()).configure(options);
  }

  /** The position in the uncompressed data. */
  tell(): number {
    return opened(this.side()).position;
  }

  /**
   * Moves to a position in the uncompressed data, and returns it. Reading goes back by starting
   * over, and stops at the end. Writing goes only forward, and fills the gap with zeros.
   */
  seek(offset: number, from: 'start' | 'current' = 'start'): number {
    const side = opened(this.side());
    const origin = checkChoice('from', from, ['start', 'current']) === 'start' ? 0 : side.position;
    const lowest = side instanceof GzipInput ? 0 : side.position;
    const target =
      origin + checkInteger('offset', offset, lowest - origin, Number.MAX_SAFE_INTEGER);
    if (side instanceof GzipOutput) {
      while (side.position < target) {
        this.write(new Uint8Array(Math.min(Piece.MaxSize, target - side.position)));
      }
    } else {
      if (target < side.position || side.altered) this.rewind();
      while (side.position < target && side.fill()) side.take(target - side.position);
    }
    return side.position;
  }

  /** Goes back to the start, for reading. */
  rewind(): void {
    forReading(this.side()).rewind();
  }

  /**
   * Forgets that a read has met the end of the file, or a cut there, so that reading goes on with what
   * has been appended since. Damaged data and a failed write stay errors.
   */
  clearError(): void {
    const side = opened(this.side());
    if (side instanceof GzipInput) side.forgetEnd();
  }

  /** Ends the member being written, and closes the file. Closing again does nothing. */
  close(): void;
  close(callback?: unknown): void {
    refuseCallback('close', callback);
    const side = this.side();
    if (!side) return;
    this.side = hide(undefined);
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
}

/** With `hasData`, a fault is left for the next call to meet, so that this one delivers. */
function fill(input: GzipInput, hasData: boolean): boolean {
  try {
    return input.fill();
  } catch (error) {
    if (hasData) return false;
    throw error;
  }
}

function opened(side: Side | undefined): Side {
  if (side) return side;
  throw new ZflateError('STATE', 'The file has been closed. Open it again with openGzipFile.');
}

function forReading(side: Side | undefined): GzipInput {
  const open = opened(side);
  if (open instanceof GzipInput) return open;
  throw new ZflateError(
    'STATE',
    "The file is open for writing, so it cannot be read. Close it, and open it with the mode 'r'.",
  );
}

function forWriting(side: Side | undefined): GzipOutput {
  const open = opened(side);
  if (open instanceof GzipOutput) return open;
  throw new ZflateError(
    'STATE',
    "The file is open for reading, so it cannot be written. Open it with the mode 'w' or 'a'.",
  );
}
