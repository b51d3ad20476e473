import { refuse } from './arguments.js';
import type { Bytes } from './types.js';

/** No bytes. For use inside the library only: a caller could transfer its buffer. */
export const EMPTY: Bytes = /* @__PURE__ */ new Uint8Array(0);

/** Input, and how much of it has been taken. Whoever takes bytes adds to `consumed`. */
export interface Cursor {
  readonly content: Uint8Array;
  consumed: number;
  /** Where padding starts, if any was taken. It is no part of the stream. */
  paddingStart?: number;
}

export function cursorOver(bytes: Uint8Array): Cursor {
  return { content: bytes, consumed: 0 };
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
    refuse(name, 'a typed array, DataView or ArrayBuffer, not detached');
  }
}

/** As {@link viewBytes}, for compressed data. */
export function compressedBytes(name: string, value: unknown): Uint8Array {
  return typeof value === 'string'
    ? refuse(name, 'bytes: a string damages binary data. If it is base64, decode that first')
    : viewBytes(name, value);
}

/** A new array that holds all the pieces, in order. */
export function concat(pieces: readonly ArrayLike<number>[]): Bytes {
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
