import { compressedBytes, concat } from '../bytes.js';
import { encodeText, inputBytes } from '../text.js';

/** Turns the chunks of one stream into bytes. */
export class Intake {
  /** The first half of a surrogate pair that ended the last chunk, or nothing. */
  held = '';

  /** `takesText` is false for compressed data, which no string can hold. */
  constructor(readonly takesText: boolean) {}

  /** `last` says that no chunk follows, so that nothing may be held back. */
  bytes(chunk: unknown, last = false): Uint8Array {
    if (!this.takesText) return compressedBytes('chunk', chunk);
    if (typeof chunk === 'string') {
      const text = this.held + chunk;
      const endsInHalf = !last && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
      this.held = endsInHalf ? text.slice(-1) : '';
      return encodeText(endsInHalf ? text.slice(0, -1) : text);
    }
    const bytes = inputBytes('chunk', chunk);
    if (!this.held || (!bytes.length && !last)) return bytes;
    return concat([this.bytes('', true), bytes]);
  }
}
