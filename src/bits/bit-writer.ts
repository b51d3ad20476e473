// Writes bits, least significant first (RFC 1951, 3.1.1). Each write stores a whole word, so there
// is no branch, and the writer's whole state is a bit position.

export let writtenBytes: Uint8Array;
export let writtenView: DataView;
/** The next bit to write. What the bytes hold from there on is arbitrary. */
export let bitPosition = 0;

/** Allocates the bytes. The last four are only for a write to spill into. */
export function openWriter(size: number): void {
  writtenView = new DataView((writtenBytes = new Uint8Array(size)).buffer);
}

export function seekBits(position: number): void {
  bitPosition = position;
}

/** Writes the low `count` bits of `value`, up to 25. */
export function writeBits(value: number, count: number): void {
  const at = bitPosition >> 3;
  const used = bitPosition & 7;
  writtenView.setInt32(at, (writtenBytes[at] & ~(-1 << used)) | (value << used), true);
  bitPosition += count;
}

/** Pads to a whole byte with zeros, and writes `bytes`. */
export function writeAligned(bytes: ArrayLike<number>): void {
  writeBits(0, -bitPosition & 7);
  writtenBytes.set(bytes, bitPosition >> 3);
  bitPosition += 8 * bytes.length;
}
