// Tells text from compressed data, a byte at a time.

/** What the bytes so far are. A higher number is how many bytes the last character still needs. */
export const enum TextState {
  NotText = -1,
  Whole = 0,
}

/** The state after `bytes` too. Compressed data is soon no UTF-8 text: three bytes in five show it. */
export function watchText(before: TextState, bytes: Uint8Array): TextState {
  let state = before;
  for (let at = 0; at < bytes.length && state !== TextState.NotText; at++) {
    state = stateAfter(state, bytes[at]);
  }
  return state;
}

function stateAfter(due: number, byte: number): TextState {
  if (due) return byte >= 0x80 && byte < 0xc0 ? due - 1 : TextState.NotText;
  if (byte < 0x80) return isControl(byte) ? TextState.NotText : TextState.Whole;
  if (byte < 0xc2 || byte > 0xf4) return TextState.NotText;
  // A leading byte has as many high ones as its character has bytes.
  return Math.clz32(~byte << 24) - 1;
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
