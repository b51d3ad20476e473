import { fstatSync } from 'node:fs';
import { concat, EMPTY } from '../bytes.js';
import { Decompressor } from '../codec/decompressor.js';
import { Gzip } from '../formats/gzip-fields.js';
import { Piece, Pump } from '../streams/pump.js';
import { readSome } from './descriptor.js';

/** The reading side of a gzip file: its data in pieces, decompressed if it is gzip at all. */
export class GzipInput {
  /** The data that is decoded and not yet taken. */
  pending: Uint8Array = EMPTY;
  /** Whether a read has met the end. */
  ended = false;
  /** How many of the pending bytes were put back, rather than read from the file. */
  #putBack = 0;
  readonly #buffer = new Uint8Array(Piece.MaxSize);
  /** Undefined until the file's start has been seen, and null if that is not gzip. */
  #pump: Pump | null | undefined;
  /** How much has been read from the descriptor. */
  #fetched = 0;
  /** Whether reads name their position, as they must after a rewind: Node cannot seek. */
  #rewound = false;

  /** `start` is where the descriptor stands in its file, if that is known. */
  constructor(
    readonly fd: number,
    private start: number | undefined,
  ) {}

  get direct(): boolean {
    if (this.#pump === undefined) this.#lookAtStart();
    return !this.#pump;
  }

  /** Whether the next byte is one that was put back. */
  get altered(): boolean {
    return this.#putBack > 0;
  }

  get compressedOffset(): number {
    return this.#pump ? this.#pump.codec.bytesRead : this.#fetched - this.pending.length;
  }

  /** Sees to it that something is pending. Returns false at the end. */
  fill(): boolean {
    const { direct } = this;
    const pump = this.#pump!;
    while (!this.pending.length) {
      this.pending = direct ? this.#fetch().slice() : pump.nextPiece().slice();
      if (this.pending.length) break;
      if (direct || pump.exhausted) {
        this.ended = true;
        return false;
      }
      const chunk = this.#fetch();
      pump.feedResult({ done: !chunk.length, value: chunk });
    }
    return true;
  }

  take(count: number): Uint8Array {
    const taken = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(taken.length);
    this.#putBack = Math.max(0, this.#putBack - taken.length);
    return taken;
  }

  putBack(byte: number): void {
    const { buffer, byteOffset, length } = this.pending;
    this.pending = byteOffset
      ? new Uint8Array(buffer, byteOffset - 1, length + 1)
      : concat([Uint8Array.of(0), this.pending]);
    this.pending[0] = byte;
    this.#putBack++;
    this.ended = false;
  }

  rewind(): void {
    const stats = fstatSync(this.fd);
    if (!stats.isFile()) throw new Error('cannot go back in something that is not a file');
    if (this.start === undefined) {
      // Nor can Node tell where a descriptor stood, except by how much was left to read.
      while (this.#fetch().length);
      this.start = stats.size - this.#fetched;
    }
    this.#rewound = true;
    this.#fetched = this.#putBack = 0;
    this.#pump = undefined;
    this.pending = EMPTY;
    this.ended = false;
  }

  #lookAtStart(): void {
    let start = this.#fetch().slice();
    if (start.length === 1) start = concat([start, this.#fetch()]);
    const isGzip = start[0] === Gzip.Magic1 && start[1] === Gzip.Magic2;
    this.#pump = isGzip ? new Pump(new Decompressor('gzip')) : null;
    if (this.#pump) this.#pump.feedResult({ value: start });
    else this.pending = concat([this.pending, start]);
  }

  #fetch(): Uint8Array {
    const count = readSome(
      this.fd,
      this.#buffer,
      this.#rewound ? this.start! + this.#fetched : null,
    );
    this.#fetched += count;
    return this.#buffer.subarray(0, count);
  }
}
