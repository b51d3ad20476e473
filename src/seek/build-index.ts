import { checkInteger, checkType } from '../arguments.js';
import { crc32 } from '../checksum/crc32.js';
import { createDecoder } from '../codec/create-decoder.js';
import { decompressSettings } from '../codec/decompress-settings.js';
import type { DecompressOptions } from '../codec/options.js';
import { FlushMode } from '../constants.js';
import { createPacer, type ProgressOptions, throwIfAborted, unlessAborted } from '../progress.js';
import type { Format } from '../types.js';
import { saveDecoder } from './decoder-state.js';
import type { SeekIndex, Span } from './seek-index.js';
import { randomAccess, readRange, type SeekSource } from './source.js';

/** Options for {@link buildIndex}. */
export interface IndexOptions
  extends ProgressOptions, Pick<DecompressOptions, 'maxOutputLength' | 'trailing'> {
  /** The uncompressed bytes from one access point to the next. Default: 1 MiB. */
  span?: number | undefined;
  /** Default: `'auto'`. */
  format?: Format | 'auto' | undefined;
}

const READ_SIZE = 1 << 20;

/**
 * Decodes `source` once, verifying it, and keeps an access point every `span` bytes of output. A
 * point may lie anywhere, even within a match, so the spans are even however the file was written.
 */
export async function buildIndex(
  source: SeekSource,
  options: IndexOptions = {},
): Promise<SeekIndex> {
  const {
    span = 1 << 20,
    format = 'auto',
    onProgress,
    signal,
    maxOutputLength,
    trailing,
  } = options;
  checkInteger('span', span, 1, Number.MAX_SAFE_INTEGER);
  checkType('onProgress', onProgress, 'function');
  const file = randomAccess(source);
  const decoder = createDecoder(format, decompressSettings({ maxOutputLength, trailing }));
  const pace = createPacer(signal);
  const spans: Span[] = [];
  const openSpan = (): Span => {
    const { bytesRead: compressedOffset, bytesWritten: offset } = decoder;
    return {
      compressedOffset,
      compressedLength: 0,
      offset,
      length: 0,
      crc: 0,
      state: saveDecoder(decoder, false),
    };
  };

  // `current` reaches to its latest output, and `crc` to the latest input, which may be further.
  let current = openSpan();
  let crc = 0;
  for (let position = 0, last = false; !last && !(decoder.done && !decoder.awaitsEnd);) {
    throwIfAborted(signal);
    const bytes = await unlessAborted(
      readRange(file, position, Math.min(READ_SIZE, file.size - position)),
      signal,
    );
    position += bytes.length;
    last = position === file.size;
    for (const input = { bytes, offset: 0 }; ; await pace()) {
      const from = input.offset;
      const { length } = decoder.step(
        input,
        span - current.length,
        last ? FlushMode.Finish : FlushMode.None,
      );
      if (decoder.error) throw decoder.error;
      crc = crc32(bytes.subarray(from, input.offset), crc);
      if (!length) break;
      current = {
        ...current,
        compressedLength: decoder.bytesRead - current.compressedOffset,
        length: current.length + length,
        crc,
      };
      if (current.length < span) continue;
      spans.push(current);
      current = openSpan();
      crc = 0;
    }
    onProgress?.({ bytesRead: position, bytesWritten: decoder.bytesWritten });
  }
  throwIfAborted(signal);
  if (current.length) spans.push(current);
  return { format: decoder.format!, size: decoder.bytesWritten, compressedSize: file.size, spans };
}
