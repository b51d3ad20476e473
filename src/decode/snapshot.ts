// Saves a decoder's state as plain data, in the terms of the formats, and restores it. Checkpoints,
// indexes and workers use this.

import { unwrapperFor } from '../formats/detect.js';
import { frameBytes, frameOf } from '../formats/frame.js';
import { type BodySnapshot, restoreInflater, snapshotInflater } from '../inflate/snapshot.js';
import { EMPTY } from '../support/bytes.js';
import type { DecoderFormat } from '../support/types.js';
import { Stage } from './decoder.js';
import { startGuess } from './raw-guess.js';
import type { StreamDecoder } from './stream-decoder.js';

export type { BodySnapshot };

/** The parts of a stream, by `Stage`. Another gzip member may start `'afterMember'`. */
export const PARTS = ['header', 'body', 'trailer', 'afterMember', 'end'] as const;
export type Part = (typeof PARTS)[number];

/** All that a decoder with the same settings needs to go on from here. */
export interface DecoderSnapshot {
  /** Unknown while it is still to be detected. */
  readonly format: DecoderFormat | undefined;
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

/**
 * The state, which is the caller's to keep. Padding does not count as read, so whoever goes on from
 * within it meets it again.
 */
export function takeSnapshot({ decoder, members }: StreamDecoder): DecoderSnapshot {
  const { stage } = decoder;
  return {
    format: decoder.unwrapper.format,
    totalIn: decoder.totalIn,
    totalOut: decoder.totalOut,
    part: PARTS[stage],
    memberLength: decoder.totalOut - decoder.memberStart,
    checksum: decoder.checksum,
    frame: stage === Stage.Header || stage === Stage.Trailer ? frameBytes(decoder.frame) : EMPTY,
    firstHeader: members.firstHeader.slice(),
    body: stage === Stage.Body ? snapshotInflater(decoder.inflater) : undefined,
  };
}

/** Moves a new decoder to `snapshot`, and takes over its arrays. False if no stream leads there. */
export function restoreSnapshot(stream: StreamDecoder, snapshot: DecoderSnapshot): boolean {
  const { decoder } = stream;
  const { format, totalIn, totalOut, part, memberLength, frame, body } = snapshot;
  if (memberLength > totalOut || frame.length > totalIn) return false;
  if (decoder.unwrapper.format !== undefined && decoder.unwrapper.format !== format) return false;
  if (format === undefined && (part !== 'header' || frame.length > 1)) return false;
  if ((format === 'raw' || format === 'deflate64') && part !== 'body' && part !== 'end')
    return false;
  if (part === 'body') {
    const { windowSize, variant } = decoder.inflater;
    const inflater = body && restoreInflater(windowSize, body, variant);
    if (!inflater) return false;
    decoder.inflater = inflater;
  }
  decoder.totalIn = totalIn;
  decoder.totalOut = totalOut;
  decoder.stage = PARTS.indexOf(part);
  decoder.memberStart = totalOut - memberLength;
  decoder.checksum = snapshot.checksum;
  decoder.frame = frameOf(frame);
  stream.members.memberOffset = totalIn - frame.length;
  stream.members.firstHeader = snapshot.firstHeader;
  if (format) decoder.unwrapper = unwrapperFor(format);
  stream.guess = format ? undefined : startGuess(frame);
  return true;
}
