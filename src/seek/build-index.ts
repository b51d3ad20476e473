// Reads a whole file once, to make its index.

import type { DecompressOptions } from '../decode/options.js';
import { createDecoder } from '../decode/stream-decoder.js';
import { checkInteger, checkType } from '../support/arguments.js';
import { cursorOver } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { type ProgressOptions, throwIfAborted, unlessAborted } from '../support/progress.js';
import { TimeSlice } from '../support/scheduler.js';
import type { Format } from '../support/types.js';
import { DEFAULT_SPAN, IndexBuilder } from './index-builder.js';
import type { SeekIndex } from './seek-index.js';
import { randomAccess, readRange, type SeekSource } from './source.js';

/** Options for {@link buildIndex}. */
export interface IndexOptions
  extends ProgressOptions, Pick<DecompressOptions, 'maxOutputLength' | 'trailing' | 'truncation'> {
  /** The uncompressed bytes from one access point to the next. Default: 1 MiB. */
  span?: number | undefined;
  /** Default: `'auto'`. */
  format?: Format | 'auto' | undefined;
}

const READ_SIZE = 1 << 20;
/** Progress is reported after each read, and also after this much output: one read may give 1 GiB. */
const PROGRESS_OUTPUT = 1 << 24;

/**
 * Decodes `source` once, verifying it, and keeps an access point every `span` bytes of output. A
 * point may lie anywhere, even within a match, so the spans are even however the file was written.
 */
export async function buildIndex(
  source: SeekSource,
  options: IndexOptions = {},
): Promise<SeekIndex> {
  const {
    span = DEFAULT_SPAN,
    format = 'auto',
    onProgress,
    signal,
    maxOutputLength,
    trailing,
    truncation,
  } = checkType('options', options, 'object');
  checkInteger('span', span, 1, Number.MAX_SAFE_INTEGER);
  checkType('onProgress', onProgress, 'function');
  const file = randomAccess(source);
  const decoder = createDecoder(format, { maxOutputLength, trailing, truncation });
  const builder = new IndexBuilder(decoder, span);
  const timeSlice = new TimeSlice();
  const pace = async (): Promise<void> => {
    if (timeSlice.isUsedUp) await timeSlice.renew();
    throwIfAborted(signal);
  };
  let reportedOutput = 0;
  const report = (bytesRead: number): void => {
    reportedOutput = decoder.totalOut;
    onProgress?.({ bytesRead, bytesWritten: reportedOutput });
  };

  let position = 0;
  do {
    const length = Math.min(READ_SIZE, file.size - position);
    const input = cursorOver(
      await unlessAborted(readRange(file, position, length, signal), signal),
    );
    const flush = position + length === file.size ? FlushMode.Finish : FlushMode.None;
    while (timeSlice.measure(() => builder.step(input, Infinity, flush)).length) {
      if (decoder.totalOut - reportedOutput >= PROGRESS_OUTPUT) report(position + input.consumed);
      await pace();
    }
    if (decoder.failedWith) throw decoder.failedWith;
    position += length;
    report(position);
    await pace();
  } while (position < file.size && !(decoder.done && trailing !== 'error'));
  return builder.finish(file.size);
}
