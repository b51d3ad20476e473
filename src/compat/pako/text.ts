// Output as text, for `to: 'string'` and `toText`.

import { concat, EMPTY } from '../../support/bytes.js';
import { decodeText } from '../../support/text.js';

/** Decodes UTF-8 that comes in chunks, which may cut a character in two. */
export class ChunkDecoder {
  private cutCharacter: Uint8Array = EMPTY;
  private atStart = true;

  decode(chunk: Uint8Array, isLast: boolean): string {
    const bytes = concat([this.cutCharacter, chunk]);
    const end = isLast ? bytes.length : wholeCharacters(bytes);
    this.cutCharacter = bytes.slice(end);
    const text = decodeText(bytes.subarray(0, end));
    if (!this.atStart || !text) return text;
    this.atStart = false;
    return withoutBom(text);
  }
}

/** pako drops a byte-order mark. */
export function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** Where the last complete UTF-8 character ends. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    // A leading byte has as many high ones as its character has bytes.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
