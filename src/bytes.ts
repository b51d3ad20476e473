import type { Bytes } from './types.js';

/** No bytes. For use inside the library only: a caller could transfer its buffer. */
export const EMPTY: Bytes = /* @__PURE__ */ new Uint8Array(0);

/** Input, and how much of it has been taken. Whoever takes bytes advances `offset`. */
export interface Cursor {
  readonly bytes: Uint8Array;
  offset: number;
}

/**
 * The bytes of any view or buffer, from any realm, without copying. The result is a plain
 * `Uint8Array`, never a subclass such as Node's, whose `slice` would not copy.
 */
export function viewBytes(name: string, value: unknown): Uint8Array {
  try {
    // DataView's constructor is the one test for a buffer that holds in every realm.
    const view: ArrayBufferView = ArrayBuffer.isView(value)
      ? value
      : new DataView(value as ArrayBuffer);
    return view.byteLength && (view.constructor as unknown) === Uint8Array
      ? (view as Uint8Array)
      : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  } catch {
    throw new TypeError(`${name} must be a typed array, DataView or ArrayBuffer, not detached`);
  }
}

/** As {@link viewBytes}, for compressed data. */
export function compressedBytes(name: string, value: unknown): Uint8Array {
  if (typeof value === 'string') {
    throw new TypeError(
      `${name} is a string, but compressed data is binary and text decoding damages it: ` +
        'read it as bytes, or decode its base64 first',
    );
  }
  return viewBytes(name, value);
}

/** A new array that holds all the pieces, in order. */
export function concat(pieces: readonly Uint8Array[]): Bytes {
  let length = 0;
  for (const piece of pieces) length += piece.length;
  const whole = new Uint8Array(length);
  length = 0;
  for (const piece of pieces) {
    whole.set(piece, length);
    length += piece.length;
  }
  return whole;
}
