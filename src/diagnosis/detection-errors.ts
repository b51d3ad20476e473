// The error for a failure in any format, also one that was detected or only guessed.

import type { ZflateError } from '../support/errors.js';
import { type Failure, Fault } from '../support/fault.js';
import { createError, describeRawOpening, rawError } from './data-errors.js';
import type { Evidence } from './evidence.js';
import { gzipError, zlibError } from './wrapper-errors.js';

const NOT_COMPRESSED = 'It may not be compressed at all, or its first bytes may be missing.';
const PLAIN_TEXT =
  'It is plain text, which a browser may have decompressed already: use it as it is.';

export function describeFailure(failure: Failure, evidence: Evidence): ZflateError {
  const { fault } = failure;
  if (fault === Fault.UnknownFormat || fault === Fault.PlainText) {
    const advice =
      describeRawOpening(evidence) || (fault === Fault.PlainText ? PLAIN_TEXT : NOT_COMPRESSED);
    return createError(failure, 'HEADER', 'This is not gzip, zlib or raw DEFLATE data', advice);
  }
  switch (evidence.format) {
    case 'raw':
    case 'deflate64':
      return rawError(failure, evidence);
    case 'gzip':
      return gzipError(failure, evidence);
    default:
      // With no format yet, the input has ended within what may be a zlib header.
      return zlibError(failure, evidence);
  }
}
