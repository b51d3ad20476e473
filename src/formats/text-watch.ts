/**
 * Watches bytes go by, and tells whether all could be UTF-8 text. Compressed data soon fails this:
 * about three bytes in five do.
 */
export class TextWatch {
  isText = true;
  /** How many continuation bytes the current character still needs. */
  private due = 0;

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && this.isText; at++) this.isText = this.accept(bytes[at]);
  }

  private accept(byte: number): boolean {
    if (this.due) {
      this.due--;
      return byte >= 0x80 && byte < 0xc0;
    }
    if (byte < 0x80) return !isControl(byte);
    this.due = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    return byte >= 0xc2 && byte <= 0xf4;
  }
}

const ESCAPE = 0x1b;

/** Whether this is a control character that text has no use for. Coloured logs hold escapes. */
export function isControl(byte: number): boolean {
  return byte < 0x20 && !isWhiteSpace(byte) && byte !== ESCAPE;
}

/** A space, or tab to carriage return. */
export function isWhiteSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}
