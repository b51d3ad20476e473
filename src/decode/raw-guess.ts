// Detection takes whatever is neither gzip nor zlib for raw DEFLATE, which has no magic number and
// no checksum. Two things often pass for that, and would give wrong data with no error:
//
// - Text. `{`, a line break and a space are a whole stream.
// - A gzip or zlib stream behind a prefix. A tenth of all four-byte lengths are a whole stream.
//
// So the guess is held in doubt until the input's first bytes rule both out.

import type { GuessFault } from '../diagnosis/failure.js';
import { findStream } from '../diagnosis/find-stream.js';
import { Sample } from '../diagnosis/lookalike.js';
import { detectFormat, mayStartWrapper } from '../formats/detect.js';
import { rawUnwrapper } from '../formats/raw.js';
import { isControl, TextWatch } from '../formats/text-watch.js';
import { givenDictionary, type Unwrapper } from '../formats/unwrapper.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { concat, type Cursor, cursorOver, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Decoder, Stage } from './decoder.js';
import { DEFAULT_SETTINGS } from './options.js';

/** Real DEFLATE data often starts with fewer bytes than this that could be text. */
const TELLING_LENGTH = 5;

/** Chance data does not pass for this much of a zlib stream. A shorter one shows its checksum. */
const CONVINCING_LENGTH = 512;

/** How much input is kept: that, and as much for a prefix. */
const OPENING_SIZE = 2 * CONVINCING_LENGTH;

/** A length before the data takes four bytes, or eight of which the last are zeros. */
const enum LengthPrefix {
  Short = 4,
  Long = 8,
}

/** Watches a decoder that detects its format, and fails it if its guess at raw DEFLATE is wrong. */
export class RawGuess {
  /** The input's first bytes, over however many chunks. They may go past the end of the stream. */
  private opening: Uint8Array = EMPTY;
  /** Whether the input so far could be text. The stream is not over while it could. */
  doubtsText = true;
  /** Whether more input could show a stream behind a prefix. */
  doubtsPrefix = true;
  private input = new TextWatch();
  private output = new TextWatch();

  /** Takes the decoder's next step. Its output is withheld if it proves the guess wrong. */
  step(
    decoder: Decoder,
    input: Cursor,
    room: number,
    flush: FlushMode,
    limit?: number,
  ): Uint8Array {
    const { content, consumed: start } = input;
    const sample = this.extendedBy(content.subarray(start));
    // This comes first, since it may run other decoders, and a piece would not outlast that.
    if (this.doubtsPrefix && isPrefixed(sample, givenDictionary(decoder))) {
      return this.refute(decoder, 'unknownFormat', sample, EMPTY);
    }
    const piece = decoder.step(input, room, flush, limit);
    if (decoder.unwrapper.format && decoder.unwrapper.format !== 'raw') {
      this.doubtsText = this.doubtsPrefix = false;
      return piece;
    }

    const [taken, rest] = [
      content.subarray(start, input.consumed),
      content.subarray(input.consumed),
    ];
    // A step with output is followed by another on the same chunk, which sees the rest again.
    const isChunkOver = decoder.failure || (decoder.spent && !piece.length);
    this.opening = isChunkOver ? sample : this.extendedBy(taken);
    this.doubtsPrefix &&= sample.length < OPENING_SIZE && mayYetShowStream(decoder, sample, flush);
    const fault = this.doubtsText ? this.weighText(decoder, taken, rest, piece, flush) : undefined;
    return fault ? this.refute(decoder, fault, sample, piece) : piece;
  }

  /** After a failure: the input's first bytes, if they may tell what else it is. */
  tellingOpening(decoder: Decoder, { content, consumed }: Cursor): Uint8Array | undefined {
    const { fault } = decoder.failure!;
    // A cut keeps its code, and its message says what the data looks like.
    const isCutText = fault === 'cutData' && this.isTextThroughout(decoder);
    const isRefuted = fault === 'plainText' || fault === 'unknownFormat';
    if (!isCutText && !isRefuted) return undefined;
    // If the chunk holds the stream from its start, it may show more than was kept.
    const origin = consumed - decoder.totalIn;
    const isAtHand = origin >= 0 && this.opening.length === OPENING_SIZE;
    return isAtHand ? content.subarray(origin) : this.opening;
  }

  /** Takes note of input that the decoder took before this guess was made. */
  recall(taken: Uint8Array): void {
    this.opening = taken;
    this.input.add(taken);
  }

  clone(): RawGuess {
    const copy = Object.assign(new RawGuess(), this as RawGuess);
    copy.input = Object.assign(new TextWatch(), this.input);
    copy.output = Object.assign(new TextWatch(), this.output);
    return copy;
  }

  private extendedBy(bytes: Uint8Array): Uint8Array {
    const missing = OPENING_SIZE - this.opening.length;
    return missing ? concat([this.opening, bytes.subarray(0, missing)]) : this.opening;
  }

  /** Settles `doubtsText` if it can, and returns the fault if the data is no DEFLATE after all. */
  private weighText(
    decoder: Decoder,
    taken: Uint8Array,
    rest: Uint8Array,
    piece: Uint8Array,
    flush: FlushMode,
  ): GuessFault | undefined {
    this.input.add(taken);
    const { isText } = this.input;
    if (isText) this.output.add(piece);
    else if (decoder.totalOut) this.doubtsText = false;
    if (!decoder.spent) return undefined;

    const hasEnded = decoder.stage === Stage.End;
    // Whether anything follows may show only with the next chunk.
    if (hasEnded && isText && !rest.length && flush !== FlushMode.Finish) return undefined;
    this.doubtsText = false;
    // An encoder's whole stream is never text, so little is asked of the rest: any encoding will do.
    const goesOnAsText = isText && !rest.subarray(0, Sample.Size).some(isControl);
    if (hasEnded) return rest.length && goesOnAsText ? 'plainText' : undefined;
    if (decoder.inflater.fault) {
      if (goesOnAsText) return 'plainText';
      return decoder.totalOut ? undefined : 'unknownFormat';
    }
    return decoder.cutShort && this.isTextThroughout(decoder) ? 'plainText' : undefined;
  }

  /** The verdict when the input has ended first. Text in fixed codes can itself look like text. */
  private isTextThroughout({ totalIn, totalOut }: Decoder): boolean {
    const gaveText = totalOut > 0 && this.output.isText;
    return this.input.isText && totalIn >= TELLING_LENGTH && !gaveText;
  }

  private refute(
    decoder: Decoder,
    fault: GuessFault,
    sample: Uint8Array,
    piece: Uint8Array,
  ): Uint8Array {
    decoder.unwrapper = rawUnwrapper;
    decoder.failure = { fault, offset: 0 };
    decoder.totalOut -= piece.length;
    this.opening = sample;
    this.doubtsText = this.doubtsPrefix = false;
    return EMPTY;
  }
}

/** Whether `sample` would be taken for raw DEFLATE, and is a gzip or zlib stream behind a prefix. */
function isPrefixed(sample: Uint8Array, dictionary: Uint8Array | undefined): boolean {
  if (detectFormat(sample[0], sample[1]) !== 'raw') return false;
  const found = findStream(sample, 0, (stream) => {
    const { stage, failure } = decodeOnTrial(zlibUnwrapper, stream, dictionary);
    return stage === Stage.End || (!failure && stream.length >= CONVINCING_LENGTH);
  });
  if (!found) return false;

  // What comes before it may be a real raw stream, if that is too long to be a length.
  const prefix = sample.subarray(0, found.offset);
  const { stage, totalIn } = decodeOnTrial(rawUnwrapper, prefix, dictionary);
  const watch = new TextWatch();
  watch.add(prefix.subarray(0, totalIn));
  return stage !== Stage.End || totalIn <= LengthPrefix.Long || watch.isText;
}

/** A decoder that has gone as far through `bytes` as it can. */
function decodeOnTrial(
  unwrapper: Unwrapper,
  bytes: Uint8Array,
  dictionary: Uint8Array | undefined,
): Decoder {
  const decoder = new Decoder(unwrapper, { ...DEFAULT_SETTINGS, dictionary });
  const input = cursorOver(bytes);
  while (decoder.step(input, Infinity, FlushMode.None).length);
  return decoder;
}

/** Past the end of the raw stream, it is worth looking only if all so far could be a length. */
function mayYetShowStream(decoder: Decoder, sample: Uint8Array, flush: FlushMode): boolean {
  if (!decoder.spent) return true;
  if (decoder.failure || flush === FlushMode.Finish) return false;
  if (decoder.totalIn > LengthPrefix.Short) return false;
  const next = sample.subarray(decoder.totalIn).find((byte) => byte !== 0);
  return next === undefined ? sample.length <= LengthPrefix.Long : mayStartWrapper(next);
}
