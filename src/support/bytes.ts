// Byte arrays: taking them from callers, joining them, and telling whether two share memory.

import { mustBe, typeName } from './arguments.js';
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
  return asBytes(value) ?? refuseBytes(name, value, 'a typed array, DataView or ArrayBuffer');
}

/** As {@link viewBytes}, for compressed data. */
export function compressedBytes(name: string, value: unknown): Uint8Array {
  if (typeof value !== 'string') return viewBytes(name, value);
  throw new TypeError(
    `${name} must be bytes, but got a string, which cannot hold binary data safely. If it is base64, ` +
      'pass fromBase64(text). If it is a binary string, as from atob, pass fromBase64(btoa(text)). ' +
      'If it comes from a file or a response, read that as bytes.',
  );
}

/** As {@link viewBytes}, but gives nothing for a value that has no bytes. */
export function asBytes(value: unknown): Uint8Array | undefined {
  try {
    // DataView's constructor is the one test for a buffer that holds in every realm.
    const view: ArrayBufferView = ArrayBuffer.isView(value)
      ? value
      : new DataView(value as ArrayBuffer);
    // An array that is detached, or past the end of a buffer that has shrunk, looks empty. But its
    // methods throw.
    if ((view as Uint8Array).length === 0) EMPTY.keys.call(view);
    const isUsable = (view.constructor as unknown) === Uint8Array && view.byteLength > 0;
    return isUsable
      ? (view as Uint8Array)
      : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  } catch {
    return undefined;
  }
}

/** Throws for a value that {@link asBytes} had no bytes for, and says how to get them. */
export function refuseBytes(name: string, value: unknown, expected: string): never {
  if (ArrayBuffer.isView(value) || typeName(value) === 'ArrayBuffer') {
    throw new TypeError(
      `${name} is detached: its memory was transferred, as by postMessage, shrunk, or replaced, ` +
        'as when WebAssembly memory grows. Use it before that happens, or make a copy first.',
    );
  }
  throw new TypeError(`${mustBe(name, expected, value)}${adviceFor(value)}`);
}

function adviceFor(value: unknown): string {
  switch (typeName(value)) {
    case 'Blob':
    case 'File':
    case 'Request':
    case 'Response':
      return ' Pass what its arrayBuffer() method resolves to.';
    case 'Promise':
      return ' Await it first.';
    case 'Array':
      return ' If it holds byte values, pass Uint8Array.from(array).';
    case 'ReadableStream':
      return ' Read it through an AsyncReader, or pipe it through a stream from zflate/web.';
    default:
      return '';
  }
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

/** Whether writing to `output` could change `input`. */
export function overlaps(input: Uint8Array, output: Uint8Array): boolean {
  const start = Math.max(input.byteOffset, output.byteOffset);
  const end = Math.min(input.byteOffset + input.length, output.byteOffset + output.length);
  if (start >= end) return false;
  if (input.buffer === output.buffer) return true;
  // Two SharedArrayBuffer objects may be the same memory. Only a write, which is undone, can tell.
  const before = input[start - input.byteOffset];
  output[start - output.byteOffset] ^= 1;
  const hasChanged = input[start - input.byteOffset] !== before;
  output[start - output.byteOffset] ^= 1;
  return hasChanged;
}

export function isShared(bytes: Uint8Array): boolean {
  return typeName(bytes.buffer) === 'SharedArrayBuffer';
}

/** `input`, or a copy of it if writing to `output` could change it. */
export function apartFrom(input: Uint8Array, output: Uint8Array | undefined): Uint8Array {
  return output && overlaps(input, output) ? input.slice() : input;
}
