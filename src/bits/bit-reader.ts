/**
 * Reads bits, least significant first (RFC 1951, 3.1.1). Its whole state is a bit position, so a
 * step that finds too few bits just leaves the position alone and is tried again later.
 *
 * The view must reach four bytes past `end`. Bits from there are arbitrary: ask `has` before
 * acting on any that `peek` gave.
 */
export class BitReader {
  /** The next bit to read, counted from the start of the view. */
  position = 0;
  /** The position after the last real bit. */
  end = 0;
  readonly #view: DataView;

  constructor(view: DataView) {
    this.#view = view;
  }

  has(count: number): boolean {
    return this.position + count <= this.end;
  }

  /** The next 31 bits. */
  peek(): number {
    const byte = this.position >> 3;
    const used = this.position & 7;
    const low = this.#view.getInt32(byte, true) >>> used;
    return (low | ((this.#view.getUint8(byte + 4) << (31 - used)) << 1)) & 0x7fffffff;
  }

  /** Reads up to 31 bits. */
  take(count: number): number {
    const value = this.peek() & ~(-1 << count);
    this.position += count;
    return value;
  }

  alignToByte(): void {
    this.position = (this.position + 7) & ~7;
  }
}
