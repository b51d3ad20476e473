// The error for each way in which a decoder can fail: what is wrong, the usual cause, and what to do.

import { EMPTY } from '../support/bytes.js';
import { type ErrorCode, ZflateError } from '../support/errors.js';
import type { DataFault, Failure } from './failure.js';
import { describeLookalike } from './lookalike.js';

const DAMAGE =
  'It was probably damaged in storage or transfer, or handled as text: get a new copy.';
const MAYBE_RAW = 'If it is raw DEFLATE, which has no header, use inflateRaw.';
const KEEP_PARTIAL = "To accept what is there, pass truncation: 'ignore'.";

/** A sample shorter than this may seem to be some format by chance. */
const TELLING_SAMPLE = 16;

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

/** The error for a failure of raw DEFLATE. `sample` is the input's start, if its format is in doubt. */
export function bodyError(failure: Failure, sample: Uint8Array): ZflateError {
  const { fault } = failure;
  const lookalike = lookalikeOf(sample);
  switch (fault) {
    case 'cutData':
      return createError(
        failure,
        'TRUNCATED',
        failure.offset ? 'The compressed data ends too early' : 'The input is empty',
        lookalike || `A download or a write was probably cut short. ${KEEP_PARTIAL}`,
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
        "If they are padding, or belong to something else, pass trailing: 'ignore'.",
      );
    default: {
      const cause =
        fault === 'distanceTooFar'
          ? 'It may need a dictionary, a larger windowBits or the messages before it. Otherwise it is damaged.'
          : DAMAGE;
      const problem = `The compressed data is invalid: it has ${DATA_FAULTS[fault as DataFault]}`;
      return createError(failure, 'DATA', problem, lookalike || cause);
    }
  }
}

/** The error for a failure in any format. */
export function streamError(failure: Failure, sample: Uint8Array): ZflateError {
  const lookalike = lookalikeOf(sample);
  const error = (code: ErrorCode, problem: string, advice: string): ZflateError =>
    createError(failure, code, problem, advice);

  switch (failure.fault) {
    case 'zlibCheck':
    case 'zlibMethod':
    case 'zlibWindow':
      return error('HEADER', 'This is not zlib data', adviceOnFormat(sample));
    case 'gzipMagic':
      return error('HEADER', 'This is not gzip data', adviceOnFormat(sample));
    case 'gzipMethod':
      return error('HEADER', 'The gzip header names an unknown compression method', DAMAGE);
    case 'gzipFlags':
      return error('HEADER', 'The gzip header has unknown flags set', DAMAGE);
    case 'longName':
      return error('LIMIT', "The gzip header's file name is longer than 1 MiB", DAMAGE);
    case 'longComment':
      return error('LIMIT', "The gzip header's comment is longer than 1 MiB", DAMAGE);
    case 'missingDictionary':
    case 'wrongDictionary':
      return dictionaryError(failure);
    case 'headerCrc':
      return checksumError(failure, 'The gzip header does not match its own CRC');
    case 'checksum':
      return checksumError(failure, 'The data does not match its checksum');
    case 'length':
      return checksumError(failure, 'The data does not have the length that its trailer gives');
    case 'cutHeader':
      return bodyError({ ...failure, fault: 'cutData' }, EMPTY);
    case 'cutTrailer':
      return error(
        'TRUNCATED',
        'The data is whole, but the checksum or length after it is cut short',
        `Some writers leave that out. ${KEEP_PARTIAL}`,
      );
    case 'afterMember':
      return strayBytesError(failure);
    case 'unknownFormat':
      return error(
        'HEADER',
        'This is not gzip, zlib or raw DEFLATE data',
        lookalike || 'It may not be compressed at all, or its first bytes may be missing.',
      );
    case 'plainText':
      return error(
        'HEADER',
        'This is not gzip, zlib or raw DEFLATE data',
        lookalike ||
          'It is plain text, which a browser may have decompressed already: use it as it is.',
      );
    default:
      return bodyError(failure, sample);
  }
}

function adviceOnFormat(sample: Uint8Array): string {
  const lookalike = lookalikeOf(sample);
  if (!lookalike) return `${MAYBE_RAW} Otherwise its start is damaged or missing.`;
  return sample.length < TELLING_SAMPLE ? `${lookalike} ${MAYBE_RAW}` : lookalike;
}

function checksumError(failure: Failure, problem: string): ZflateError {
  const advice = `${DAMAGE} To read it all the same, pass verify: false.`;
  return createError(failure, 'CHECKSUM', problem, advice);
}

function dictionaryError(failure: Failure): ZflateError {
  const id = failure.dictionaryId!;
  const which = failure.fault === 'wrongDictionary' ? 'another dictionary' : 'a dictionary';
  const error = createError(
    failure,
    'DICTIONARY',
    `The data was compressed with ${which}`,
    `Pass the one whose Adler-32 is ${id} as the dictionary option.`,
  );
  error.dictionaryId = id;
  return error;
}

function strayBytesError(failure: Failure): ZflateError {
  const { nextMember } = failure;
  const advice =
    nextMember === undefined
      ? "They may be a damaged member, or something else that was appended. To drop them, and any member after them, pass trailing: 'ignore'."
      : `Another member starts at byte ${nextMember}: remove the stray bytes, or decompress again from there.`;
  return createError(failure, 'TRAILING', 'Stray bytes follow a gzip member', advice);
}

function lookalikeOf(sample: Uint8Array): string {
  return sample.length ? describeLookalike(sample).trim() : '';
}

function createError(
  { offset }: Failure,
  code: ErrorCode,
  problem: string,
  advice: string,
): ZflateError {
  return new ZflateError(code, `${problem} (at byte ${offset}). ${advice}`, offset);
}
