// The error for each way in which a zlib or gzip stream can fail.

import { ZflateError } from '../support/errors.js';
import { type Failure, Fault } from '../support/fault.js';
import { createError, DAMAGE, dataError, describeOpening, KEEP_PARTIAL } from './data-errors.js';
import type { Evidence } from './evidence.js';

const MAYBE_RAW = 'If it is raw DEFLATE, which has no header, use inflateRaw.';

/** A sample shorter than this may seem to be some format by chance. */
const TELLING_SAMPLE = 16;

export function zlibError(failure: Failure, evidence: Evidence): ZflateError {
  switch (failure.fault) {
    case Fault.ZlibCheck:
    case Fault.ZlibMethod:
    case Fault.ZlibWindow:
      return createError(failure, 'HEADER', 'This is not zlib data', adviceOnFormat(evidence));
    case Fault.MissingDictionary:
    case Fault.WrongDictionary:
      return dictionaryError(failure, evidence);
    default:
      return wrapperError(failure, evidence);
  }
}

export function gzipError(failure: Failure, evidence: Evidence): ZflateError {
  const { fault } = failure;
  if (fault === Fault.GzipMagic) {
    return createError(failure, 'HEADER', 'This is not gzip data', adviceOnFormat(evidence));
  }
  if (fault === Fault.Trailing) return wrapperError(failure, evidence);
  const next = evidence.otherStream?.offset;
  if (fault === Fault.AfterMember) return strayBytesError(failure, next);

  const error = memberError(failure, { ...evidence, otherStream: undefined });
  if (next === undefined) return error;
  const advice = `The next member starts at byte ${next}: to read on, decompress again from there.`;
  return new ZflateError(error.code, `${error.message} ${advice}`, error.offset);
}

function memberError(failure: Failure, evidence: Evidence): ZflateError {
  switch (failure.fault) {
    case Fault.GzipMethod:
      return createError(
        failure,
        'HEADER',
        'The gzip header names an unknown compression method',
        DAMAGE,
      );
    case Fault.GzipFlags:
      return createError(failure, 'HEADER', 'The gzip header has unknown flags set', DAMAGE);
    case Fault.LongName:
      return createError(
        failure,
        'LIMIT',
        "The gzip header's file name is longer than 1 MiB",
        DAMAGE,
      );
    case Fault.LongComment:
      return createError(
        failure,
        'LIMIT',
        "The gzip header's comment is longer than 1 MiB",
        DAMAGE,
      );
    case Fault.HeaderCrc:
      return checksumError(failure, 'The gzip header does not match its own CRC');
    case Fault.Length:
      return checksumError(failure, 'The data does not have the length that its trailer gives');
    default:
      return wrapperError(failure, evidence);
  }
}

/** What the two formats have in common. */
function wrapperError(failure: Failure, evidence: Evidence): ZflateError {
  switch (failure.fault) {
    case Fault.Checksum:
      return checksumError(failure, 'The data does not match its checksum');
    case Fault.CutTrailer:
      return createError(
        failure,
        'TRUNCATED',
        'The data is whole, but the checksum or length after it is cut short',
        `Some writers leave that out. ${KEEP_PARTIAL}`,
      );
    default: {
      const opening = failure.fault === Fault.CutHeader ? '' : describeOpening(evidence);
      // A zlib header says if there is a dictionary, and gzip has none.
      return dataError(failure, evidence, 'a larger windowBits, if you passed one', opening);
    }
  }
}

function adviceOnFormat(evidence: Evidence): string {
  const opening = describeOpening(evidence);
  if (!opening) return `${MAYBE_RAW} Otherwise its start is damaged or missing.`;
  const isTelling = evidence.otherStream || evidence.sample.length >= TELLING_SAMPLE;
  return isTelling ? opening : `${opening} ${MAYBE_RAW}`;
}

function checksumError(failure: Failure, problem: string): ZflateError {
  const advice = `${DAMAGE} To read it all the same, pass verify: false.`;
  return createError(failure, 'CHECKSUM', problem, advice);
}

function dictionaryError(failure: Failure, evidence: Evidence): ZflateError {
  const id = failure.dictionaryId!;
  const which = failure.fault === Fault.WrongDictionary ? 'another dictionary' : 'a dictionary';
  const advice = evidence.otherStream
    ? describeOpening(evidence)
    : `Pass the one whose Adler-32 is ${id} as the dictionary option.`;
  const error = createError(failure, 'DICTIONARY', `The data was compressed with ${which}`, advice);
  error.dictionaryId = id;
  return error;
}

function strayBytesError(failure: Failure, nextMember: number | undefined): ZflateError {
  const advice =
    nextMember === undefined
      ? "They may be a damaged member, or something else that was appended. To drop them, and any member after them, pass trailing: 'ignore'."
      : `Another member starts at byte ${nextMember}: remove the stray bytes, or decompress again from there.`;
  return createError(failure, 'TRAILING', 'Stray bytes follow a gzip member', advice);
}
