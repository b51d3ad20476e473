// The error for each way in which DEFLATE data can fail: what is wrong, the usual cause, and what to
// do. The wrappers' errors build on these, each in a function of its own so that a bundle has only
// those of its formats.

import { Deflate } from '../support/constants.js';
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

export function dataError(failure: Failure, evidence: Evidence): ZflateError {
  const { fault } = failure;
  switch (fault) {
    case 'cutData':
      return createError(
        failure,
        'TRUNCATED',
        failure.offset ? 'The compressed data ends too early' : 'The input is empty',
        describeOpening(evidence) ||
          `A download or a write was probably cut short. ${KEEP_PARTIAL}`,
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
        adviceOnRest(evidence),
      );
    default: {
      const problem = `The compressed data is invalid: it has ${DATA_FAULTS[fault as DataFault]}`;
      const advice =
        describeOpening(evidence) ||
        (fault === 'distanceTooFar' ? adviceOnDistance(evidence) : DAMAGE);
      return createError(failure, 'DATA', problem, advice);
    }
  }
}

/** What else the input may be, going by how it starts, and what to do about that; or nothing. */
export function describeOpening({ otherStream, sample, format, dataFault }: Evidence): string {
  if (otherStream) {
    const { format, offset } = otherStream;
    return (
      `It looks like ${format} data starts at byte ${offset}, after a length or some text: ` +
      `pass input.subarray(${offset}) to ${format === 'gzip' ? 'gunzip' : 'inflate'}.`
    );
  }
  const lookalike = describeLookalike(sample);
  if (format !== 'raw' || !dataFault?.startsWith('deflate64')) return lookalike;
  return `${lookalike || DAMAGE} Or it may be Deflate64, as in large ZIP files from Windows: use inflate64, or the format 'deflate64'.`;
}

function adviceOnRest({ otherStream }: Evidence): string {
  return otherStream
    ? `Another ${otherStream.format} stream starts at byte ${otherStream.offset}: decompress again from there.`
    : "If they are another stream, decompress again from that byte. If they are padding, or belong to something else, pass trailing: 'ignore'.";
}

/** A zlib header says if there is a dictionary, and gzip has none. */
function adviceOnDistance({ format, windowBits }: Evidence): string {
  if (format !== 'gzip' && format !== 'zlib') {
    return 'It may need a dictionary, a larger windowBits or the messages before it. Otherwise it is damaged.';
  }
  return windowBits < Deflate.MaxWindowBits
    ? 'It may need a larger windowBits. Otherwise it is damaged.'
    : DAMAGE;
}

export function createError(
  { offset }: Failure,
  code: ErrorCode,
  problem: string,
  advice: string,
): ZflateError {
  return new ZflateError(code, `${problem} (at byte ${offset}). ${advice}`, offset);
}
