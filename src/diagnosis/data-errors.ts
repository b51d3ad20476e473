// The error for each way in which DEFLATE data can fail: what is wrong, the usual cause, and what to
// do. The wrappers' errors build on these, each in a function of its own so that a bundle has only
// those of its formats.

import { type ErrorCode, ZflateError } from '../support/errors.js';
import { type Failure, Fault } from '../support/fault.js';
import type { Evidence } from './evidence.js';
import { describeLookalike } from './lookalike.js';

export const DAMAGE =
  'It was probably damaged in storage or transfer, or handled as text: get a new copy.';
export const KEEP_PARTIAL = "To accept what is there, pass truncation: 'ignore'.";

const DATA_FAULTS: Partial<Record<Fault, string>> = {
  [Fault.BlockType]: 'an unknown block type',
  [Fault.StoredLength]: 'a stored block length that fails its check',
  [Fault.SymbolCount]: 'too high a symbol count',
  [Fault.Precode]: 'an impossible code length code',
  [Fault.Repeat]: 'an impossible repeat of a code length',
  [Fault.EndOfBlock]: 'a block with no end-of-block code',
  [Fault.LitlenCode]: 'an impossible literal/length code',
  [Fault.DistanceCode]: 'an impossible distance code',
  [Fault.LitlenSymbol]: 'an unknown literal/length symbol',
  [Fault.DistanceSymbol]: 'an unknown distance symbol',
  [Fault.DistanceTooFar]: 'a reference too far back',
  [Fault.Deflate64Header]: 'too high a symbol count',
  [Fault.Deflate64Distance]: 'an unknown distance symbol',
};

/** The error for raw DEFLATE or Deflate64. */
export function rawError(failure: Failure, evidence: Evidence): ZflateError {
  const needs = 'a dictionary, a larger windowBits or the messages before it';
  return dataError(failure, evidence, needs, describeRawOpening(evidence));
}

/**
 * `needs` is what a reference that reaches too far back may need in this format, and `opening`
 * what else the input may be.
 */
export function dataError(
  failure: Failure,
  { otherStream }: Evidence,
  needs: string,
  opening: string,
): ZflateError {
  const { fault } = failure;
  switch (fault) {
    case Fault.CutHeader:
    case Fault.CutData:
    case Fault.CutText:
      return createError(
        failure,
        'TRUNCATED',
        failure.offset ? 'The compressed data ends too early' : 'The input is empty',
        opening || `A download or a write was probably cut short. ${KEEP_PARTIAL}`,
      );
    case Fault.Limit:
      return createError(
        failure,
        'LIMIT',
        `The data decompresses to more than the ${failure.limit} bytes allowed`,
        'If you trust it, pass a larger maxOutputLength or output, or read it as a stream.',
      );
    case Fault.Trailing:
      return createError(
        failure,
        'TRAILING',
        'More bytes follow the compressed data',
        otherStream
          ? `Another ${otherStream.format} stream starts at byte ${otherStream.offset}: decompress again from there.`
          : "If they are another stream, decompress again from there. If they are padding, or belong to something else, pass trailing: 'ignore'.",
      );
    default: {
      const problem = `The compressed data is invalid: it has ${DATA_FAULTS[fault]}`;
      const cause =
        fault === Fault.DistanceTooFar ? `It may need ${needs}. Otherwise it is damaged.` : DAMAGE;
      return createError(failure, 'DATA', problem, opening || cause);
    }
  }
}

/** What else the input may be, going by how it starts, and what to do about that; or nothing. */
export function describeOpening({ otherStream, sample }: Evidence): string {
  if (!otherStream) return describeLookalike(sample);
  const { format, offset } = otherStream;
  return (
    `It looks like ${format} data starts at byte ${offset}, after a length or some text: ` +
    `pass input.subarray(${offset}) to ${format === 'gzip' ? 'gunzip' : 'inflate'}.`
  );
}

/** As {@link describeOpening}, for data that was taken for raw DEFLATE or Deflate64. */
export function describeRawOpening(evidence: Evidence): string {
  const opening = describeOpening(evidence);
  const { format, dataFault } = evidence;
  const mayBeDeflate64 =
    dataFault === Fault.Deflate64Header || dataFault === Fault.Deflate64Distance;
  if (format !== 'raw' || !mayBeDeflate64) return opening;
  return `${opening || DAMAGE} Or it may be Deflate64, as in large ZIP files from Windows: use inflate64, or the format 'deflate64'.`;
}

export function createError(
  { offset }: Failure,
  code: ErrorCode,
  problem: string,
  advice: string,
): ZflateError {
  return new ZflateError(code, `${problem} (at byte ${offset}). ${advice}`, offset);
}
