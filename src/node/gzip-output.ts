// The writing side of a `GzipFile`.

import { fstatSync } from 'node:fs';
import { Compressor } from '../api/compressor.js';
import type { CompressOptions } from '../encode/options.js';
import { Pump } from '../streams/pump.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { chunkBytes, type Intake } from '../support/intake.js';
import type { Input } from '../support/types.js';
import { writeFully } from './descriptor.js';
import type { Mode } from './gzip-mode.js';

export class GzipOutput {
  /** How much has been written, and in append mode what the file held before. */
  compressedOffset = 0;
  /** The position in the uncompressed data. */
  position = 0;
  readonly direct: boolean;
  /** Whether writes must name the file's end: a caller's descriptor may stand anywhere. */
  private readonly seeksEnd: boolean = false;
  /** Undefined if the data is written as it is. */
  private readonly compressor: Compressor | undefined;
  /** Whether a member has been finished, and no other begun. */
  private betweenMembers = false;
  private readonly intake: Intake = { heldText: '' };
  /** Why a write failed. The file has a gap from there on, so every later write fails too. */
  private failure: { reason: unknown } | undefined;

  constructor(
    readonly fd: number,
    { flags, direct, level, strategy }: Mode,
    isCallers: boolean,
  ) {
    this.direct = direct;
    this.compressor = direct ? undefined : new Compressor('gzip', { level, strategy });
    const stats = flags.startsWith('a') ? fstatSync(fd) : undefined;
    if (stats?.isFile()) {
      this.compressedOffset = stats.size;
      this.seeksEnd = isCallers;
    }
  }

  /** Returns how many bytes `data` came to. After `Finish`, more data starts another member. */
  write(data: Input, flush: FlushMode): number {
    if (this.failure) throw this.failure.reason;
    const bytes = chunkBytes(this.intake, data, flush === FlushMode.Finish);
    const compressor = this.compressor;
    if (!compressor) {
      this.emit(bytes);
    } else if (bytes.length || !this.betweenMembers) {
      this.startMember();
      this.betweenMembers = flush === FlushMode.Finish;
      const pump = new Pump(compressor);
      pump.feed(bytes, flush);
      for (let piece; (piece = pump.nextPiece()).length;) this.emit(piece);
    }
    this.position += bytes.length;
    return bytes.length;
  }

  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    this.startMember();
    this.compressor?.configure(options);
    this.write(EMPTY, FlushMode.None);
  }

  private startMember(): void {
    if (this.betweenMembers) this.compressor?.reset();
    this.betweenMembers = false;
  }

  private emit(bytes: Uint8Array): void {
    try {
      writeFully(this.fd, bytes, this.seeksEnd ? fstatSync(this.fd).size : undefined);
      this.compressedOffset += bytes.length;
    } catch (reason) {
      this.failure = { reason };
      throw reason;
    }
  }
}
