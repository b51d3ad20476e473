// The reading side of a `GzipFile`.

import { fstatSync } from 'node:fs';
import { Decompressor } from '../api/decompressor.js';
import type { DecompressOptions } from '../decode/options.js';
import { Gzip } from '../formats/gzip-fields.js';
import { Piece, Pump } from '../streams/pump.js';
import { concat, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { readSome } from './descriptor.js';

/**
 * A file's data in pieces, decompressed if it is gzip at all. The file may still grow, so the
 * decompressor is never told that its input is over.
 */
export class GzipInput {
  /** The data that is decoded and not yet taken. */
  pending: Uint8Array = EMPTY;
  /** The position in the uncompressed data. */
  position = 0;
  /** Whether a read has met the end. */
  ended = false;
  /** How many of the pending bytes were put back, rather than read from the file. */
  private putBackCount = 0;
  private readonly buffer = new Uint8Array(Piece.MaxSize);
  /** The file's first bytes, while they are too few to tell whether it is gzip. Then undefined. */
  private undecided: Uint8Array | undefined = EMPTY;
  /** Whether those bytes have been given out as plain data all the same. */
  private guessedPlain = false;
  /** Set once the file is known to be gzip. */
  private pump: Pump | undefined;
  /** How much has been read from the descriptor. */
  private fetched = 0;
  /** Whether a read has found the file's end. Of a gzip file, no more is read until that is forgotten. */
  private metEnd = false;
  /** Whether the caller has shown that they expect the file to grow. */
  private following = false;
  /** Whether reads name their position, as they must after a rewind: Node cannot seek. */
  private rewound = false;

  /** `start` is where the descriptor stands in its file, if that is known. */
  constructor(
    readonly fd: number,
    private start: number | undefined,
    private readonly options: DecompressOptions,
  ) {}

  get direct(): boolean {
    this.lookAtStart();
    return !this.pump;
  }

  /** Whether the next byte is one that was put back. */
  get altered(): boolean {
    return this.putBackCount > 0;
  }

  get compressedOffset(): number {
    return this.pump ? this.pump.codec.bytesRead : Math.max(0, this.position);
  }

  /** Once a read has stopped short: whether the data may yet go on from there. */
  get mayGrow(): boolean {
    const stepper = this.pump?.session.stepper;
    if (stepper?.failedWith) return false;
    // Only a whole gzip file says that it is complete, and a caller may know better.
    return !stepper?.couldEnd || this.following || this.options.truncation === 'ignore';
  }

  /** Sees to it that something is pending. Returns false at the end. */
  fill(): boolean {
    if (!this.pending.length) this.lookAtStart();
    if (!this.pending.length) {
      const piece = this.pump ? this.nextDecoded(this.pump) : this.nextPlain();
      this.pending = piece.slice();
    }
    this.ended = !this.pending.length;
    return !this.ended;
  }

  take(count: number): Uint8Array {
    const taken = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(taken.length);
    this.position += taken.length;
    this.putBackCount = Math.max(0, this.putBackCount - taken.length);
    return taken;
  }

  /** Makes `bytes`, the latest that were taken, the next ones again. */
  giveBack(bytes: Uint8Array): void {
    const { buffer, byteOffset, length } = this.pending;
    if (byteOffset < bytes.length) {
      this.pending = concat([bytes, this.pending]);
    } else {
      this.pending = new Uint8Array(buffer, byteOffset - bytes.length, bytes.length + length);
      this.pending.set(bytes);
    }
    this.position -= bytes.length;
  }

  /** Makes any byte the next one. */
  putBack(byte: number): void {
    this.giveBack(Uint8Array.of(byte));
    this.putBackCount++;
    this.ended = false;
  }

  forgetEnd(): void {
    this.following = true;
    this.metEnd = this.ended = false;
  }

  rewind(): void {
    const stats = fstatSync(this.fd);
    if (!stats.isFile()) {
      throw new Error(
        'This is not a file but a pipe or a device, which cannot go back. Save its data to a file first.',
      );
    }
    if (this.start === undefined) {
      // Nor can Node tell where a descriptor stood, except by how much was left to read.
      while (this.fetch().length);
      this.start = fstatSync(this.fd).size - this.fetched;
    }
    this.rewound = true;
    this.position = this.fetched = this.putBackCount = 0;
    this.pump = undefined;
    this.undecided = this.pending = EMPTY;
    this.guessedPlain = this.metEnd = this.ended = false;
  }

  /** Finds out whether the file is gzip, if that is still open and the file holds enough to tell. */
  private lookAtStart(): void {
    while (this.undecided) {
      const chunk = this.fetch();
      if (!chunk.length) return;
      const start = concat([this.undecided, chunk]);
      this.undecided = start.length === 1 && start[0] === Gzip.Magic1 ? start : undefined;
      if (start[0] === Gzip.Magic1 && start[1] === Gzip.Magic2) {
        this.pump = new Pump(new Decompressor('gzip', this.options));
        this.pump.feed(start, FlushMode.None);
      } else if (!this.undecided) {
        this.pending = concat([this.pending, this.guessedPlain ? chunk : start]);
      }
    }
  }

  private nextPlain(): Uint8Array {
    if (!this.undecided) return this.fetch();
    // A first magic byte alone is plain data, unless the second may yet come.
    if (this.following || this.guessedPlain) return EMPTY;
    this.guessedPlain = this.undecided.length > 0;
    return this.undecided;
  }

  private nextDecoded(pump: Pump): Uint8Array {
    if (this.ended) return EMPTY;
    if (this.guessedPlain) {
      throw new ZflateError(
        'STATE',
        'The file had only one byte, which was read as plain data, and has since grown into gzip. Call rewind() to read it from its start.',
      );
    }
    while (!this.metEnd) {
      const piece = pump.nextPiece();
      if (piece.length) return piece;
      const chunk = this.fetch();
      if (chunk.length) pump.feed(chunk, FlushMode.None);
      else this.metEnd = true;
    }
    // A copy is told of the end, and throws if the stream is cut short there.
    pump.codec.clone().finish();
    return EMPTY;
  }

  private fetch(): Uint8Array {
    const position = this.rewound ? this.start! + this.fetched : null;
    const count = readSome(this.fd, this.buffer, position);
    this.fetched += count;
    return this.buffer.subarray(0, count);
  }
}
