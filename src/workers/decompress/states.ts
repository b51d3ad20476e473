// Decoder states, as they pass from job to job.

import { type BodySnapshot, type DecoderSnapshot, takeSnapshot } from '../../decode/snapshot.js';
import { loadDecoder } from '../../seek/decoder-state.js';
import { INDEX } from '../../seek/seek-index.js';
import { cursorOver, EMPTY } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import { ZflateError } from '../../support/errors.js';

/** A point in a stream, by the input and output before it. */
export interface Place {
  readonly totalIn: number;
  readonly totalOut: number;
}

/** The state where a gzip member has ended. Nothing of the members before it matters there. */
export function betweenMembers({ totalIn, totalOut }: Place): DecoderSnapshot {
  return {
    format: 'gzip',
    totalIn,
    totalOut,
    part: 'afterMember',
    memberLength: 0,
    checksum: 0,
    frame: EMPTY,
    firstHeader: EMPTY,
    body: undefined,
  };
}

/** The state that an index holds for a span, or nothing if it is not a valid one. */
export function storedState(stored: Uint8Array): DecoderSnapshot | undefined {
  try {
    const { decoder } = loadDecoder(INDEX, stored);
    // A job ends only when its decoder can do no more. For the two to compare, so must this one.
    decoder.step(cursorOver(EMPTY), 0, FlushMode.None);
    return decoder.failedWith ? undefined : takeSnapshot(decoder);
  } catch (error) {
    if (error instanceof ZflateError) return undefined;
    throw error;
  }
}

/** Whether decoders in these two states do the same with any input. */
export function isSameState(a: DecoderSnapshot, b: DecoderSnapshot, verifies: boolean): boolean {
  if (a.totalIn !== b.totalIn || a.totalOut !== b.totalOut) return false;
  if (a.format !== b.format || a.part !== b.part) return false;
  const isInMember = a.part === 'body' || a.part === 'trailer';
  if (isInMember && verifies) {
    if (a.checksum !== b.checksum || a.memberLength !== b.memberLength) return false;
  }
  return isSameBytes(a.frame, b.frame) && (!a.body || isSameBody(a.body, b.body!));
}

function isSameBody(a: BodySnapshot, b: BodySnapshot): boolean {
  return (Object.keys(a) as (keyof BodySnapshot)[]).every((field) => {
    const [ours, theirs] = [a[field], b[field]];
    return typeof ours === 'object' ? isSameBytes(ours, theirs as Uint8Array) : ours === theirs;
  });
}

function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
