// UTF-8 both ways, also on engines that lack TextEncoder and TextDecoder.

import { viewBytes } from './bytes.js';
import type { Input } from './types.js';

const REPLACEMENT = 0xfffd;

/** The bytes that an {@link Input} stands for. */
export function inputBytes(name: string, value: unknown): Uint8Array {
  return typeof value === 'string' ? encodeText(value) : viewBytes(name, value);
}

/** The UTF-8 of `text`. Half a surrogate pair becomes U+FFFD. */
export function encodeText(text: string): Uint8Array {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (const character of text) {
    let point = character.codePointAt(0)!;
    if (point >= 0xd800 && point < 0xe000) point = REPLACEMENT;
    let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[length++] = following ? (0xff80 >> following) | (point >> (6 * following)) : point;
    while (following--) bytes[length++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return bytes.subarray(0, length);
}

/** Decodes UTF-8. A byte-order mark is kept, and invalid bytes become U+FFFD. */
export function toText(bytes: Exclude<Input, string>): string {
  const view = viewBytes('bytes', bytes);
  if (typeof TextDecoder !== 'function') return decodeText(view);
  // Browsers refuse to decode shared memory.
  const unshared = view.buffer instanceof ArrayBuffer ? view : view.slice();
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(unshared);
}

/** Replaces errors as the Encoding Standard does: one U+FFFD for each longest valid prefix. */
function decodeText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    let point = bytes[at++];
    if (point >= 0xc2 && point <= 0xf4) {
      let missing = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      // The second byte's range rules out overlong forms, surrogates and points past U+10FFFF.
      let low = point === 0xe0 ? 0xa0 : point === 0xf0 ? 0x90 : 0x80;
      let high = point === 0xed ? 0x9f : point === 0xf4 ? 0x8f : 0xbf;
      point &= 0x3f >> missing;
      for (; missing && bytes[at] >= low && bytes[at] <= high; missing--) {
        point = (point << 6) | (bytes[at++] & 0x3f);
        low = 0x80;
        high = 0xbf;
      }
      if (missing) point = REPLACEMENT;
    } else if (point >= 0x80) {
      point = REPLACEMENT;
    }
    text += String.fromCodePoint(point);
  }
  return text;
}

/** Each byte as the character of that number. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** Reads bytes as UTF-8 if they are valid as that, and as Latin-1 otherwise. */
export function decodeUtf8OrLatin1(bytes: Uint8Array): string {
  // decodeURIComponent is a strict UTF-8 decoder that every engine has.
  let escaped = '';
  for (const byte of bytes) escaped += (byte < 16 ? '%0' : '%') + byte.toString(16);
  try {
    return decodeURIComponent(escaped);
  } catch {
    return decodeLatin1(bytes);
  }
}
