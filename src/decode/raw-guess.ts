// Detection takes whatever is neither gzip nor zlib for raw DEFLATE, which has no magic number and
// no checksum. Two things often pass for that, and would give wrong data with no error:
//
// - Text. `{`, a line break and a space are a whole stream.
// - A gzip or zlib stream behind a prefix. A tenth of all four-byte lengths are a whole stream.
//
// So the guess is held in doubt until the input's first bytes rule both out.

import { findStream } from '../diagnosis/find-stream.js';
import { Sample } from '../diagnosis/lookalike.js';
import { detectFormat, mayStartWrapper } from '../formats/detect.js';
import { isControl, TextState, watchText } from '../formats/plain-text.js';
import { rawUnwrapper } from '../formats/raw.js';
import { givenDictionary, type Unwrapper } from '../formats/unwrapper.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { concat, type Cursor, cursorOver, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Fault } from '../support/fault.js';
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

/** The doubts about a decoder that detects its format. A shallow copy is independent. */
export interface RawGuess {
  /** The input's first bytes, over however many chunks. They may go past the end of the stream. */
  opening: Uint8Array;
  /** Whether the input and the output so far could be text. */
  input: TextState;
  output: TextState;
  /** Whether the data may yet prove to be text. The stream is not over while it may. */
  doubtsText: boolean;
  /** Whether more input could show a stream behind a prefix. */
  doubtsPrefix: boolean;
}

/** `taken` is what the decoder has taken already. */
export function startGuess(taken: Uint8Array): RawGuess {
  const input = watchText(TextState.Whole, taken);
  return { opening: taken, input, output: TextState.Whole, doubtsText: true, doubtsPrefix: true };
}

/** Takes the decoder's next step. If that proves the guess wrong, it fails and gives no output. */
export function stepOnGuess(
  guess: RawGuess,
  decoder: Decoder,
  input: Cursor,
  room: number,
  flush: FlushMode,
  defaultLimit: number | undefined,
): Uint8Array {
  const { content, consumed: start } = input;
  const sample = extended(guess.opening, content.subarray(start));
  // This comes first, since it may run other decoders, and a piece would not outlast that.
  if (guess.doubtsPrefix && isPrefixed(sample, decoder)) {
    guess.opening = sample;
    return refute(decoder, Fault.UnknownFormat, EMPTY);
  }
  const piece = decoder.step(input, room, flush, defaultLimit);
  if ((decoder.unwrapper.format ?? 'raw') !== 'raw') {
    guess.doubtsText = guess.doubtsPrefix = false;
    return piece;
  }

  const taken = content.subarray(start, input.consumed);
  guess.input = watchText(guess.input, taken);
  guess.output = watchText(guess.output, guess.doubtsText ? piece : EMPTY);
  guess.doubtsPrefix &&= sample.length < OPENING_SIZE && mayYetShowStream(decoder, sample, flush);
  const fault =
    guess.doubtsText && weighText(guess, decoder, content.subarray(input.consumed), flush);
  // A step with output is followed by another on the same chunk, which sees the rest again.
  const isChunkOver = fault || (decoder.spent && !piece.length);
  guess.opening = isChunkOver ? sample : extended(guess.opening, taken);
  return fault ? refute(decoder, fault, piece) : piece;
}

function extended(opening: Uint8Array, bytes: Uint8Array): Uint8Array {
  return concat([opening, bytes.subarray(0, OPENING_SIZE - opening.length)]);
}

function refute(decoder: Decoder, fault: Fault, withheld: Uint8Array): Uint8Array {
  decoder.unwrapper = rawUnwrapper;
  decoder.failure = { fault, offset: fault === Fault.CutText ? decoder.totalIn : 0 };
  decoder.totalOut -= withheld.length;
  return EMPTY;
}

/** Settles `doubtsText` if it can, and returns the fault if the data is no DEFLATE after all. */
function weighText(
  guess: RawGuess,
  { spent, stage, inflater, failure, totalIn, totalOut }: Decoder,
  rest: Uint8Array,
  flush: FlushMode,
): Fault | false {
  const isText = guess.input !== TextState.NotText;
  const hasEnded = stage === Stage.End;
  // Whether anything follows may show only with the next chunk.
  const isWaiting = hasEnded && isText && !rest.length && flush !== FlushMode.Finish;
  guess.doubtsText = spent ? isWaiting : isText || !totalOut;
  if (!spent || isWaiting) return false;

  // An encoder's whole stream is never text, so little is asked of the rest: any encoding will do.
  const goesOnAsText = isText && !rest.subarray(0, Sample.Size).some(isControl);
  if (hasEnded) return rest.length > 0 && goesOnAsText && Fault.PlainText;
  if (inflater.fault) return goesOnAsText ? Fault.PlainText : !totalOut && Fault.UnknownFormat;

  // The input has ended first. Text in fixed codes can itself look like text.
  const gaveText = totalOut > 0 && guess.output !== TextState.NotText;
  if (!isText || totalIn < TELLING_LENGTH || gaveText || failure?.fault === Fault.Limit)
    return false;
  return failure ? Fault.CutText : Fault.PlainText;
}

/** Whether `sample` would be taken for raw DEFLATE, and is a gzip or zlib stream behind a prefix. */
function isPrefixed(sample: Uint8Array, decoder: Decoder): boolean {
  if (detectFormat(sample[0], sample[1]) !== 'raw') return false;
  const dictionary = givenDictionary(decoder);
  const found = findStream(sample, 0, (stream) => {
    if (detectFormat(stream[0], stream[1]) !== 'zlib') return false;
    const { stage, failure } = decodeOnTrial(zlibUnwrapper, stream, dictionary);
    return stage === Stage.End || (!failure && stream.length >= CONVINCING_LENGTH);
  });
  if (!found) return false;

  // What comes before it may be a real raw stream, if that is too long to be a length.
  const prefix = sample.subarray(0, found.offset);
  const { stage, totalIn } = decodeOnTrial(rawUnwrapper, prefix, dictionary);
  const isText = watchText(TextState.Whole, prefix.subarray(0, totalIn)) !== TextState.NotText;
  return stage !== Stage.End || totalIn <= LengthPrefix.Long || isText;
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
function mayYetShowStream(
  { spent, totalIn }: Decoder,
  sample: Uint8Array,
  flush: FlushMode,
): boolean {
  if (!spent) return true;
  if (flush === FlushMode.Finish || totalIn > LengthPrefix.Short) return false;
  const next = sample.subarray(totalIn).find((byte) => byte !== 0);
  return next === undefined ? sample.length <= LengthPrefix.Long : mayStartWrapper(next);
}
