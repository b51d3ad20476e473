// A decoder's place as plain data, in the terms of the formats.

import type { Phase, StopAt } from '../inflate/inflater.js';
import type { BodySnapshot } from '../inflate/snapshot.js';
import type { Format } from '../support/types.js';

export type { BodySnapshot, StopAt };

/** The parts of a stream. Another gzip member may start `'afterMember'`. */
export type Part = 'header' | 'body' | 'trailer' | 'afterMember' | 'end';

/** All that a decoder with the same settings needs to go on from here. */
export interface DecoderSnapshot {
  /** Unknown while it is still to be detected. */
  readonly format: Format | undefined;
  readonly totalIn: number;
  readonly totalOut: number;
  readonly part: Part;
  /** The length and checksum of the current member's data so far. */
  readonly memberLength: number;
  readonly checksum: number;
  /** What has been read of the current header or trailer. */
  readonly frame: Uint8Array;
  /** The first gzip member's header as it was written, or nothing. */
  readonly firstHeader: Uint8Array;
  /** Within the body: the place in the DEFLATE data. */
  readonly body: BodySnapshot | undefined;
}

/** Where a decoder stands. But for `part` and `lastBlock`, the fields hold only within the body. */
export interface DecoderPosition {
  readonly part: Part;
  readonly next: Phase;
  /** Whether the latest block header was that of the last block. */
  readonly lastBlock: boolean;
  /** Which point of `stopAt` the latest step ended at, if any. */
  readonly stoppedAt: StopAt;
  /** How many bits of the input that was taken are not used yet, and those, the first lowest. */
  readonly heldCount: number;
  readonly heldBits: number;
  /** The bytes still due from a stored block or a match. */
  readonly remaining: number;
  /** The current match's length, and the input bits read for it so far. */
  readonly matchLength: number;
  readonly matchBits: number;
}
