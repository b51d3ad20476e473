// Decodes a range of the data, from the index's access point before it.

import { crc32 } from '../checksum/crc32.js';
import { Piece } from '../streams/pump.js';
import { checkInteger } from '../support/arguments.js';
import { concat, cursorOver } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { TimeSlice } from '../support/scheduler.js';
import type { Bytes } from '../support/types.js';
import { loadDecoder } from './decoder-state.js';
import { checkIndex, INDEX, type SeekIndex, type Span } from './seek-index.js';
import { randomAccess, readChecked, type SeekSource } from './source.js';

/**
 * `length` bytes of the uncompressed data from `offset` on, or fewer if it ends first. Rejects with
 * `CHECKSUM` if the spans that it reads are not those that were indexed.
 */
export async function readAt(
  source: SeekSource,
  index: SeekIndex,
  offset: number,
  length: number,
): Promise<Bytes> {
  const end = offset + checkInteger('length', length, 0, Infinity);
  const chunks: Bytes[] = [];
  for await (const chunk of readBetween(source, index, offset, end)) chunks.push(chunk);
  return chunks.length === 1 ? chunks[0] : concat(chunks);
}

/** The uncompressed data from `offset` to its end, in chunks of at most 64 KiB, fetched as needed. */
export function readFrom(
  source: SeekSource,
  index: SeekIndex,
  offset = 0,
): AsyncGenerator<Bytes, void, void> {
  return readBetween(source, index, offset, Infinity);
}

async function* readBetween(
  source: SeekSource,
  index: SeekIndex,
  start: number,
  end: number,
): AsyncGenerator<Bytes, void, void> {
  checkIndex(index);
  checkInteger('offset', start, 0, Number.MAX_SAFE_INTEGER);
  const file = randomAccess(source);
  if (file.size !== index.compressedSize) throw mismatch(0);
  const { spans } = index;
  const timeSlice = new TimeSlice();
  for (
    let at = firstSpanPast(spans, start);
    at < spans.length && Math.max(start, spans[at].offset) < end;
    at++
  ) {
    const span = spans[at];
    // The same bytes from the same state give what was verified when the index was built.
    const isRight = (bytes: Uint8Array): boolean => crc32(bytes) === span.crc;
    const bytes = await readChecked(file, span.compressedOffset, span.compressedLength, isRight);
    if (!bytes) throw mismatch(span.compressedOffset);
    const { decoder } = loadDecoder(INDEX, span.state, { verify: false });
    const input = cursorOver(bytes);
    const stop = Math.min(end, span.offset + span.length);
    for (let position = span.offset; position < stop;) {
      const room = position < start ? start - position : Math.min(Piece.MaxSize, stop - position);
      if (timeSlice.isUsedUp) await timeSlice.renew();
      const piece = timeSlice.measure(() => decoder.step(input, room, FlushMode.None));
      if (!piece.length) throw decoder.failedWith ?? mismatch(span.compressedOffset);
      if (position >= start) yield piece.slice();
      position += piece.length;
    }
  }
}

/** Which is the first span that ends after `offset`. */
function firstSpanPast(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle].offset + spans[middle].length > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

function mismatch(offset: number): ZflateError {
  return new ZflateError(
    'CHECKSUM',
    'The index is for another file, or the file has changed since. Build the index again.',
    offset,
  );
}
