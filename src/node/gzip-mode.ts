// Reads the mode string of `openGzipFile`.

import { refuseValue } from '../support/arguments.js';
import type { Strategy } from '../support/types.js';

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

const MODES =
  "'r' to read, or 'w' to write or 'a' to append. The last two may go on with x, a level " +
  "from 0 to 12, a strategy (f, h, R or F) and T, as in 'w9'";

/** `b` (binary), `t` (text) and `e` (close on exec) are accepted, and change nothing. */
export function parseMode(mode: string): Mode {
  if (typeof mode !== 'string') refuseValue('mode', mode, MODES);
  const exclusive = mode.includes('x');
  const access = mode.replace(/[^rwa]/g, '') || (exclusive ? 'w' : '');
  const level = mode.replace(/\D/g, '');
  const direct = mode.includes('T');
  if (
    !/^[rwaxbteTfhRF\d]+$/.test(mode) ||
    access.length !== 1 ||
    +level > 12 ||
    (access === 'r' && (direct || exclusive))
  ) {
    refuseValue('mode', mode, MODES, true);
  }
  return {
    flags: exclusive ? `${access}x` : access,
    level: level ? +level : undefined,
    strategy: STRATEGY_LETTERS[mode.replace(/[^fhRF]/g, '').slice(-1)],
    direct,
  };
}
