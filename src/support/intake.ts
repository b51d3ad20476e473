// Turns a stream's chunks into bytes, though a character may span two strings.

import { concat, EMPTY } from './bytes.js';
import { inputBytes } from './text.js';

/** What one stream keeps between its chunks of text. */
export interface Intake {
  /** The first half of a surrogate pair that ended the last chunk, or nothing. */
  heldText: string;
}

/** The bytes of a stream's next chunk. `last` says that none follows, so nothing may be held back. */
export function chunkBytes(intake: Intake, chunk: unknown, last?: boolean): Uint8Array {
  const isText = typeof chunk === 'string';
  const bytes = isText ? EMPTY : inputBytes('chunk', chunk);
  const text = intake.heldText + (isText ? chunk : '');
  if (!text) return bytes;

  const holdsBack = !last && !bytes.length && endsInHighSurrogate(text);
  const end = holdsBack ? text.length - 1 : text.length;
  const textBytes = inputBytes('chunk', text.slice(0, end));
  const whole = bytes.length ? concat([textBytes, bytes]) : textBytes;
  // This comes last, so that an exception leaves the intake as it was.
  intake.heldText = text.slice(end);
  return whole;
}

function endsInHighSurrogate(text: string): boolean {
  const unit = text.charCodeAt(text.length - 1);
  return unit >= 0xd800 && unit <= 0xdbff;
}
