// Writes bits, least significant first (RFC 1951, 3.1.1).

/** Each write stores a whole word, so there is no branch, and the whole state is a bit position. */
export class BitWriter {
  /** The next bit to write. What the bytes hold from there on is arbitrary. */
  position = 0;

  /** The last four of the `bytes` are only for a write to spill into. */
  constructor(
    readonly bytes: Uint8Array,
    readonly view = new DataView(bytes.buffer),
  ) {}

  /** Writes the low `count` bits of `value`, up to 25. */
  write(value: number, count: number): void {
    const at = this.position >> 3;
    const used = this.position & 7;
    this.view.setInt32(at, (this.bytes[at] & ~(-1 << used)) | (value << used), true);
    this.position += count;
  }

  /** Pads to a whole byte with zeros, and writes `bytes`. */
  writeAligned(bytes: ArrayLike<number>): void {
    this.write(0, -this.position & 7);
    this.bytes.set(bytes, this.position >> 3);
    this.position += 8 * bytes.length;
  }
}
