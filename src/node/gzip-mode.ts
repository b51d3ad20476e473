import type { Strategy } from '../types.js';

/** What one of zlib's mode strings asks for. */
export interface Mode {
  /** For `fs.open`. */
  readonly flags: string;
  readonly level: number | undefined;
  readonly strategy: Strategy | undefined;
  /** Whether to write without compressing. */
  readonly direct: boolean;
}

const STRATEGY_LETTERS: Record<string, Strategy> = {
  f: 'filtered',
  h: 'huffman',
  R: 'rle',
  F: 'fixed',
};

/** `b` (binary) and `e` (close on exec) are accepted, and always hold. */
export function parseMode(mode: string): Mode {
  if (typeof mode !== 'string') throw new TypeError('mode must be a string');
  const exclusive = mode.includes('x');
  const access = mode.replace(/[^rwa]/g, '') || (exclusive ? 'w' : '');
  const level = mode.replace(/\D/g, '');
  const direct = mode.includes('T');
  if (
    !/^[rwaxbeTfhRF\d]+$/.test(mode) ||
    access.length !== 1 ||
    +level > 12 ||
    (access === 'r' && (direct || exclusive))
  ) {
    throw new RangeError(
      'mode must be r, or else w or a with any of x, a level, one of fhRF, and T',
    );
  }
  return {
    flags: exclusive ? `${access}x` : access,
    level: level ? +level : undefined,
    strategy: STRATEGY_LETTERS[mode.replace(/[^fhRF]/g, '').slice(-1)],
    direct,
  };
}
