// Makes an index while a stream is decoded.

import { crc32 } from '../checksum/crc32.js';
import type { StreamDecoder } from '../decode/stream-decoder.js';
import type { Cursor } from '../support/bytes.js';
import type { FlushMode } from '../support/constants.js';
import type { Format } from '../support/types.js';
import { saveDecoder } from './decoder-state.js';
import type { SeekIndex, Span } from './seek-index.js';

export const DEFAULT_SPAN = 1 << 20;

/**
 * Steps a new decoder, and keeps an access point every `spanLength` bytes of its output. A point may
 * lie anywhere, even within a match, so the spans are even however the file was written.
 */
export class IndexBuilder {
  private readonly spans: Span[] = [];
  /** It reaches to its latest output. */
  private current: Span;
  /** The CRC-32 of the input from that span's start to the latest step, which may be further. */
  private crc = 0;
  /** All the input taken. The decoder's count leaves out padding, and a magic byte on its own. */
  private taken = 0;

  constructor(
    private readonly decoder: StreamDecoder,
    private readonly spanLength = DEFAULT_SPAN,
  ) {
    this.current = this.openSpan();
  }

  /** As the decoder's `step`. */
  step(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    const { decoder, spanLength } = this;
    // Not sooner, since saving the state uses an encoder, and the last piece had to outlast its step.
    if (this.current.length === spanLength) {
      this.spans.push(this.current);
      this.current = this.openSpan();
    }
    const current = this.current;
    const start = input.consumed;
    const piece = decoder.step(input, Math.min(room, spanLength - current.length), flush);
    let taken = input.content.subarray(start, input.consumed);
    this.taken += taken.length;

    if (piece.length) {
      const counted = taken.length - (this.taken - decoder.totalIn);
      const crc = crc32(taken.subarray(0, counted), this.crc);
      const length = current.length + piece.length;
      const compressedLength = decoder.totalIn - current.compressedOffset;
      this.current = { ...current, compressedLength, length, crc };
      this.crc = length === spanLength ? 0 : crc;
      taken = taken.subarray(counted);
    }
    this.crc = crc32(taken, this.crc);
    return piece;
  }

  /** The index, once the decoder is done. `compressedSize` is the whole file's. */
  finish(compressedSize: number): SeekIndex {
    const { format, totalOut } = this.decoder;
    const spans = this.current.length ? [...this.spans, this.current] : this.spans;
    // An empty input under `truncation: 'ignore'` shows no format. Deflate64 was refused at the start.
    return {
      format: (format as Format | undefined) ?? 'raw',
      size: totalOut,
      compressedSize,
      spans,
    };
  }

  private openSpan(): Span {
    const { totalIn: compressedOffset, totalOut: offset } = this.decoder;
    const state = saveDecoder(this.decoder, false);
    return { compressedOffset, compressedLength: 0, offset, length: 0, crc: 0, state };
  }
}
