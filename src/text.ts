// UTF-8 both ways. Some engines lack TextEncoder and TextDecoder, but all have the URI functions,
// which are strict UTF-8 coders. `escape` and `unescape` lead from those to Latin-1 and back.

import { viewBytes } from './bytes.js';
import type { Input } from './types.js';

/** The bytes that an {@link Input} stands for. Half a surrogate pair becomes U+FFFD. */
export function inputBytes(name: string, value: unknown): Uint8Array {
  if (typeof value !== 'string') return viewBytes(name, value);
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(value);
  const latin1 = unescape(encodeURI(value.replace(/[\ud800-\udfff]/gu, '\ufffd')));
  return new Uint8Array(latin1.length).map((_, at) => latin1.charCodeAt(at));
}

/**
 * A character past ASCII, or as much of one as is valid, or else one byte. The look-ahead rules out
 * overlong forms, surrogates and points past U+10FFFF.
 */
const SEQUENCE =
  /(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf]|\xf0[\x80-\x8f]|\xf4[\x90-\xbf])([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{1,2}|[\xf0-\xf4][\x80-\xbf]{1,3})|[\x80-\xff]/g;

/** Decodes UTF-8. A byte-order mark is kept, and invalid bytes become U+FFFD. */
export function toText(bytes: Exclude<Input, string>): string {
  const view = viewBytes('bytes', bytes);
  if (typeof TextDecoder !== 'function') {
    return decodeLatin1(view).replace(SEQUENCE, (sequence) => asUtf8(sequence) ?? '\ufffd');
  }
  // Browsers refuse to decode shared memory.
  const unshared = view.buffer instanceof ArrayBuffer ? view : view.slice();
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(unshared);
}

/** Each byte as the character of that number. */
export function decodeLatin1(bytes: Iterable<number>): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/** Reads the result of `decodeLatin1` again as UTF-8, if it is valid as that. */
export function asUtf8(latin1: string): string | undefined {
  try {
    return decodeURIComponent(escape(latin1));
  } catch {
    return undefined;
  }
}
