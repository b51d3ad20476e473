// Errors in words for someone at a shell.

import { getSystemErrorMap } from 'node:util';
import { type ErrorCode, ZflateError } from '../support/errors.js';

const DAMAGE = 'It was probably damaged in storage or transfer: get a new copy.';

/** The library's advice names its functions and options, which the command's user cannot reach. */
const ADVICE: Partial<Record<ErrorCode, string>> = {
  HEADER: '--format chooses gzip, zlib or raw, and -dcf copies other data as it is.',
  DATA: `${DAMAGE} zflate -dc gives the data up to there.`,
  CHECKSUM: DAMAGE,
  LIMIT: DAMAGE,
  TRUNCATED: 'A download or a write was probably cut short. zflate -dc gives what is there.',
  DICTIONARY: 'The command takes no dictionary, but the library does.',
};

/** The system's errors come in its own words, without Node's code and call. */
export function explain(error: unknown): string {
  if (error instanceof ZflateError && error.code in ADVICE) {
    const lookalike = /It looks like [^:]+/.exec(error.message);
    const sentences = [problemOf(error), ...(lookalike ?? []), ADVICE[error.code]].join('. ');
    const next = /member starts at byte (\d+)/.exec(error.message)?.[1];
    return next ? `${sentences} ${nextMemberAdvice(Number(next))}` : sentences;
  }
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message;
}

export function nextMemberAdvice(offset: number): string {
  return `The next member starts at byte ${offset}: tail -c +${offset + 1} gives the file from there.`;
}

/** The first sentence of a library's error, which says what is wrong, without its full stop. */
export function problemOf({ message }: Error): string {
  return message.split(/\.(?: |$)/)[0];
}
