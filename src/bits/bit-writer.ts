/**
 * Writes bits, least significant first (RFC 1951, 3.1.1). Each write stores a whole word and
 * advances by the bytes that it completed, so there is no branch, and the array needs four spare
 * bytes at its end.
 */
export class BitWriter {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The number of complete bytes. */
  length = 0;
  /** The bits of the incomplete byte, and how many they are: 0 to 7. */
  bits = 0;
  bitCount = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity + 4);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Writes up to 24 bits. `value` must have no others set. */
  write(value: number, count: number): void {
    const bits = this.bits | (value << this.bitCount);
    const total = this.bitCount + count;
    this.view.setInt32(this.length, bits, true);
    this.length += total >> 3;
    this.bits = bits >> (total & ~7);
    this.bitCount = total & 7;
  }

  alignToByte(): void {
    this.write(0, -this.bitCount & 7);
  }

  /** Writes whole bytes, at a byte boundary. */
  writeBytes(bytes: ArrayLike<number>): void {
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }
}
