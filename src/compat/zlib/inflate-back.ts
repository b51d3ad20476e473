// Raw decompression through callbacks.

import { MAX_WBITS, Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_ERROR } from './constants.js';
import { inflate, inflateEnd, inflateInit2, inflateReset } from './inflate.js';
import { InflateState } from './inflate-state.js';
import { inRange, stateOf, type ZStream } from './stream.js';

/** Sets `strm` up for `inflateBack`. `window` takes the output, and holds 2^windowBits bytes. */
export function inflateBackInit(strm: ZStream, windowBits: number, window: Uint8Array): number {
  if (!strm || !inRange(windowBits, 8, MAX_WBITS) || !(window?.length >= 1 << windowBits)) {
    return Z_STREAM_ERROR;
  }
  inflateInit2(strm, -windowBits);
  (strm.state as InflateState).backWindow = window.subarray(0, 1 << windowBits);
  return Z_OK;
}

/**
 * Decompresses one whole raw stream, starting with any input that `strm` has. `input` returns the
 * next bytes, or none if it has no more. `output` gets views of the window, and returns non-zero to
 * stop. Either gives `Z_BUF_ERROR`, with `strm.input` null if it was `input`.
 */
export function inflateBack(
  strm: ZStream,
  input: () => Uint8Array | null | undefined,
  output: (bytes: Uint8Array) => unknown,
): number {
  const window = stateOf(strm, InflateState)?.backWindow;
  if (!window) return Z_STREAM_ERROR;
  inflateReset(strm);
  (strm.state as InflateState).backWindow = window;
  if (!strm.input) strm.avail_in = 0;
  for (;;) {
    Object.assign(strm, { output: window, next_out: 0, avail_out: window.length });
    const status = inflate(strm, Z_NO_FLUSH);
    if (strm.next_out && output(window.subarray(0, strm.next_out))) return Z_BUF_ERROR;
    if (status !== Z_OK && status !== Z_BUF_ERROR) return status;
    if (!strm.avail_out) continue;
    const bytes = input();
    Object.assign(strm, {
      input: bytes?.length ? bytes : null,
      next_in: 0,
      avail_in: bytes?.length ?? 0,
    });
    if (!strm.input) return Z_BUF_ERROR;
  }
}

/** Frees the state. */
export function inflateBackEnd(strm: ZStream): number {
  return inflateEnd(strm);
}
