// A caller's bytes that are kept across a wait, and not copied.

/**
 * While others run, an array may be transferred, or its memory may shrink or be replaced. It then
 * looks empty, which must not pass for the end of the data.
 */
export class Borrowed {
  /** The length that the bytes had when they were given. */
  readonly length: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.length = bytes.length;
  }

  /** As `subarray`, to be used at once. Throws a `TypeError` if any of those bytes are gone. */
  view(from: number, to = this.length): Uint8Array {
    const end = Math.min(to, this.length);
    if (from >= end) return new Uint8Array(0);
    if (end <= this.bytes.length) return this.bytes.subarray(from, end);
    throw detachedError();
  }
}

export function detachedError(): TypeError {
  return new TypeError(
    'The input was detached before it had all been read: its memory was transferred, shrunk or ' +
      'replaced, as when WebAssembly memory grows. Leave it alone until then, or pass a copy.',
  );
}
