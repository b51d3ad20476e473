import { concat, EMPTY } from '../bytes.js';
import { inputBytes } from '../text.js';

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
  const holds = !last && !bytes.length && /[\ud800-\udbff]/.test(text.slice(-1));
  intake.heldText = holds ? text.slice(-1) : '';
  const textBytes = inputBytes('chunk', holds ? text.slice(0, -1) : text);
  return bytes.length ? concat([textBytes, bytes]) : textBytes;
}
