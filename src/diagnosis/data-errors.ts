// The error for each way in which DEFLATE data can fail: what is wrong, the usual cause, and what to
// do. The wrappers' errors build on these, each in a function of its own so that a bundle has only
// those of its formats.

import { type ErrorCode, ZflateError } from '../support/errors.js';
import type { DataFault, Evidence, Failure } from './failure.js';
import { describeLookalike } from './lookalike.js';

export const DAMAGE =
  'It was probably damaged in storage or transfer, or handled as text: get a new copy.';
export const KEEP_PARTIAL = "To accept what is there, pass truncation: 'ignore'.";

const DATA_FAULTS: Record<DataFault, string> = {
  blockType: 'an unknown block type',
  storedLength: 'a stored block length that fails its check',
  symbolCount: 'too high a symbol count',
  precode: 'an impossible code length code',
  repeat: 'an impossible repeat of a code length',
  endOfBlock: 'a block with no end-of-block code',
  litlenCode: 'an impossible literal/length code',
  distanceCode: 'an impossible distance code',
  litlenSymbol: 'an unknown literal/length symbol',
  distanceSymbol: 'an unknown distance symbol',
  distanceTooFar: 'a reference too far back',
  deflate64Header: 'too high a symbol count',
  deflate64Distance: 'an unknown distance symbol',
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
    case 'cutHeader':
    case 'cutData':
    case 'cutText':
      return createError(
        failure,
        'TRUNCATED',
        failure.offset ? 'The compressed data ends too early' : 'The input is empty',
        opening || `A download or a write was probably cut short. ${KEEP_PARTIAL}`,
      );
    case 'limit':
      return createError(
        failure,
        'LIMIT',
        `The data decompresses to more than the ${failure.limit} bytes allowed`,
        'If you trust it, pass a larger maxOutputLength or output, or read it as a stream.',
      );
    case 'trailing':
      return createError(
        failure,
        'TRAILING',
        'More bytes follow the compressed data',
        otherStream
          ? `Another ${otherStream.format} stream starts at byte ${otherStream.offset}: decompress again from there.`
          : "If they are another stream, decompress again from there. If they are padding, or belong to something else, pass trailing: 'ignore'.",
      );
    default: {
      const problem = `The compressed data is invalid: it has ${DATA_FAULTS[fault as DataFault]}`;
      const cause =
        fault === 'distanceTooFar' ? `It may need ${needs}. Otherwise it is damaged.` : DAMAGE;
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
  if (evidence.format !== 'raw' || !evidence.dataFault?.startsWith('deflate64')) return opening;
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
