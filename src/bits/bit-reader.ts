// Reads bits, least significant first (RFC 1951, 3.1.1). There is no bit buffer to refill: each
// field is loaded straight from its bit position, so a reader's whole state is that position.

export const enum Peek {
  /** A word of 32 bits, less the 7 that may lie before the position in its first byte. */
  WordBits = 25,
}

/** The next `Peek.WordBits` or more, in one load. */
export function peekWord(view: DataView, position: number): number {
  return view.getInt32(position >>> 3, true) >> (position & 7);
}

/** The next 32 bits. The view must reach two bytes further. */
export function peekBits(view: DataView, position: number): number {
  return (peekWord(view, position) & 0xffff) | (peekWord(view, position + 16) << 16);
}
