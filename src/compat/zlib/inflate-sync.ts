// Finding flush points: the empty stored blocks that end in 00 00 ff ff.

import { dropBits, positionOf, restartAtBlock } from '../../decode/bit-access.js';
import { Z_BUF_ERROR, Z_DATA_ERROR, Z_OK, Z_STREAM_ERROR } from './constants.js';
import { InflateState } from './inflate-state.js';
import { advance, inputOf, stateOf, type ZStream } from './stream.js';

const MARKER_SIZE = 4;

/**
 * Skips input up to the next possible full flush point, from where `inflate` goes on without
 * verifying the checksum. Returns `Z_DATA_ERROR` if this input held none: call again with more.
 */
export function inflateSync(strm: ZStream): number {
  const state = stateOf(strm, InflateState);
  const input = state && inputOf(strm);
  if (!state || !input) return Z_STREAM_ERROR;
  const { decoder } = state;
  const { heldCount, heldBits } = positionOf(decoder);
  if (!input.content.length && heldCount < 8) return Z_BUF_ERROR;

  let seen = state.markerBytes ?? 0;
  // The whole bytes among the held bits come first.
  for (let bit = heldCount % 8; bit < heldCount; bit += 8) {
    seen = matchMarker(seen, (heldBits >> bit) & 0xff);
  }
  dropBits(decoder);
  while (seen < MARKER_SIZE && input.consumed < input.content.length) {
    seen = matchMarker(seen, input.content[input.consumed++]);
  }
  advance(strm, input.consumed, 0);
  state.markerBytes = seen < MARKER_SIZE ? seen : undefined;
  if (seen < MARKER_SIZE) return Z_DATA_ERROR;

  restartAtBlock(decoder);
  state.atBoundary = true;
  strm.msg = '';
  return Z_OK;
}

/** 1 if decoding stands just before a stored block's length, as at a flush point; otherwise 0. */
export function inflateSyncPoint(strm: ZStream): number {
  const state = stateOf(strm, InflateState);
  if (!state) return Z_STREAM_ERROR;
  const { part, next, heldCount } = positionOf(state.decoder);
  return part === 'body' && next === 'storedLength' && !heldCount ? 1 : 0;
}

/** How much of the marker ends at `byte`, when `seen` bytes of it ended at the byte before. */
function matchMarker(seen: number, byte: number): number {
  if (byte === 0) return seen === 3 ? 1 : Math.min(seen + 1, 2);
  return byte === 0xff && seen >= 2 ? seen + 1 : 0;
}
