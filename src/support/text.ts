// Text to bytes and back.

import { asBytes, refuseBytes, viewBytes } from './bytes.js';
import type { Input } from './types.js';
import { decodeUtf8, encodeUtf8, fromCodeUnits } from './utf8.js';

/** The bytes that an {@link Input} stands for. Half a surrogate pair becomes U+FFFD. */
export function inputBytes(name: string, value: unknown): Uint8Array {
  if (typeof value === 'string') return encodeText(value);
  return (
    asBytes(value) ?? refuseBytes(name, value, 'a string, typed array, DataView or ArrayBuffer')
  );
}

/** Decodes UTF-8. A byte-order mark is kept, and invalid bytes become U+FFFD. */
export function toText(bytes: Exclude<Input, string>): string {
  return decodeText(viewBytes('bytes', bytes));
}

/** {@link inputBytes} for what is known to be a string. */
export function encodeText(text: string): Uint8Array {
  return typeof TextEncoder === 'function' ? new TextEncoder().encode(text) : encodeUtf8(text);
}

/** {@link toText} for bytes that need no checking. */
export function decodeText(view: Uint8Array): string {
  if (typeof TextDecoder !== 'function') return decodeUtf8(view);
  // Browsers refuse to decode shared memory.
  const unshared = view.buffer instanceof ArrayBuffer ? view : view.slice();
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(unshared);
}

/** Each byte as the character of that number. */
export function decodeLatin1(bytes: Iterable<number>): string {
  return fromCodeUnits(bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes));
}

/** Reads the result of `decodeLatin1` again as UTF-8, if it is valid as that. */
export function asUtf8(latin1: string): string | undefined {
  try {
    // `escape` writes each byte as %XX, and every engine's URI decoder is a strict one for UTF-8.
    return decodeURIComponent(escape(latin1));
  } catch {
    return undefined;
  }
}
