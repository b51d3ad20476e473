// Base64 (RFC 4648), for compressed data in JSON, URLs and `localStorage`.

import { checkChoice, checkType, option, refuseValue } from './arguments.js';
import { mayHaveLostPlusSigns } from './base64-spaces.js';
import { viewBytes } from './bytes.js';
import { toText } from './text.js';
import type { Bytes, Input } from './types.js';

const STANDARD_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const URL_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const WHITE_SPACE = ' \t\n\f\r';
const PADDING = 0x3d;

const LOST_PLUS_SIGNS =
  'A URL or a form turns each "+" into a space: put them back with text.replaceAll(" ", "+"), ' +
  'or write the text with toBase64(bytes, { url: true }).';

/** What a character is, if it is not a digit from 0 to 63. */
const enum Meaning {
  WhiteSpace = 64,
  Padding,
  Invalid,
}

/** The methods that newer engines have. */
interface NativeEncoder {
  toBase64?(options: { alphabet: string; omitPadding: boolean }): string;
}
interface NativeDecoder {
  fromBase64?(text: string, options: { alphabet: string }): Bytes;
}

const ALPHABETS = ['base64', 'base64url'] as const;
type Alphabet = (typeof ALPHABETS)[number];

/** Bytes as base64. */
export function toBase64(
  bytes: Exclude<Input, string>,
  options?: {
    /** Short for `alphabet: 'base64url'` and `omitPadding: true`, so that a URL needs no escapes. */
    url?: boolean | undefined;
    /** `'base64url'` has `-` and `_` for `+` and `/`. Default: `'base64'`. */
    alphabet?: Alphabet | undefined;
    /** True leaves out the `=` at the end. */
    omitPadding?: boolean | undefined;
  },
): string {
  const view: Uint8Array & NativeEncoder = viewBytes('bytes', bytes);
  const url = option(options, 'url', checkType, 'boolean') ?? false;
  const alphabet =
    option(options, 'alphabet', checkChoice<Alphabet>, ALPHABETS) ?? (url ? 'base64url' : 'base64');
  // The standard takes any value here for its truth.
  const omitPadding = !!(options?.omitPadding ?? url);
  if (view.toBase64) return view.toBase64({ alphabet, omitPadding });
  const characters = encode(view, alphabet === 'base64url' ? URL_DIGITS : STANDARD_DIGITS);
  const digitCount = Math.ceil((view.length * 4) / 3);
  return toText(
    omitPadding ? characters.subarray(0, digitCount) : characters.fill(PADDING, digitCount),
  );
}

/**
 * The bytes that base64 text stands for. It may be in either alphabet, lack its padding, and have
 * line breaks, indentation and regular groups. Anything else is a `RangeError`, and so are spaces
 * that may once have been plus signs.
 */
export function fromBase64(text: string): Bytes {
  if (typeof text !== 'string') refuseValue('text', text, 'a string of base64');
  const bytes = decodeNatively(text) ?? decode(text);
  if (!mayHaveLostPlusSigns(text)) return bytes;
  throw new RangeError(
    `text has spaces that may be lost plus signs. ${LOST_PLUS_SIGNS} If they are only layout, remove them.`,
  );
}

/** Four digits for each three bytes. Bytes that the last group lacks count as zeros. */
function encode(bytes: Uint8Array, alphabet: string): Uint8Array {
  const digits = new Uint8Array(64);
  for (let value = 0; value < 64; value++) digits[value] = alphabet.charCodeAt(value);
  const { length } = bytes;
  const characters = new Uint8Array(4 * Math.ceil(length / 3));
  for (let from = 0, to = 0; from < length; from += 3, to += 4) {
    const second = from + 1 < length ? bytes[from + 1] : 0;
    const third = from + 2 < length ? bytes[from + 2] : 0;
    const group = (bytes[from] << 16) | (second << 8) | third;
    characters[to] = digits[group >> 18];
    characters[to + 1] = digits[(group >> 12) & 63];
    characters[to + 2] = digits[(group >> 6) & 63];
    characters[to + 3] = digits[group & 63];
  }
  return characters;
}

/** The engine takes only one alphabet at a time. What it refuses, `decode` takes or explains. */
function decodeNatively(text: string): Bytes | undefined {
  const engine = Uint8Array as NativeDecoder;
  if (!engine.fromBase64) return undefined;
  const alphabet = text.includes('-') || text.includes('_') ? 'base64url' : 'base64';
  try {
    return engine.fromBase64(text, { alphabet });
  } catch {
    return undefined;
  }
}

function decode(text: string): Bytes {
  const meanings = listMeanings();
  const paddingLength = text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0;
  // The exact length, unless there is white space.
  const bytes = new Uint8Array(Math.floor(((text.length - paddingLength) * 3) / 4));
  let at = decodeGroups(text, bytes, meanings);
  let length = (at / 4) * 3;
  let bits = 0;
  let bitCount = 0;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const meaning = code < meanings.length ? meanings[code] : Meaning.Invalid;
    if (meaning < Meaning.WhiteSpace) {
      bits = (bits << 6) | meaning;
      bitCount += 6;
      if (bitCount >= 8) {
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      }
    } else if (meaning === Meaning.Padding) {
      break;
    } else if (meaning === Meaning.Invalid) {
      refuseCharacter(text, at);
    }
  }
  checkEnding(text, at, bitCount, meanings);
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** The quick way, for as long as the text is groups of four digits. Returns how much of it that is. */
function decodeGroups(text: string, bytes: Uint8Array, meanings: Uint8Array): number {
  let at = 0;
  for (let to = 0; at + 4 <= text.length; at += 4, to += 3) {
    const first = meanings[text.charCodeAt(at)] ?? Meaning.Invalid;
    const second = meanings[text.charCodeAt(at + 1)] ?? Meaning.Invalid;
    const third = meanings[text.charCodeAt(at + 2)] ?? Meaning.Invalid;
    const fourth = meanings[text.charCodeAt(at + 3)] ?? Meaning.Invalid;
    if ((first | second | third | fourth) >= Meaning.WhiteSpace) break;
    bytes[to] = (first << 2) | (second >> 4);
    bytes[to + 1] = (second << 4) | (third >> 2);
    bytes[to + 2] = (third << 6) | fourth;
  }
  return at;
}

/** Checks what follows the digits, from `start` on. `spareBits` of theirs made no whole byte. */
function checkEnding(text: string, start: number, spareBits: number, meanings: Uint8Array): void {
  let paddingLength = 0;
  for (let at = start; at < text.length; at++) {
    const meaning = meanings[text.charCodeAt(at)] ?? Meaning.Invalid;
    if (meaning === Meaning.Padding) paddingLength++;
    else if (meaning === Meaning.Invalid) refuseCharacter(text, at);
    else if (meaning !== Meaning.WhiteSpace) {
      throw new RangeError(
        `text is not base64: it goes on after the "=" at position ${start}, which marks the end. ` +
          'If it is several pieces joined, decode each by itself.',
      );
    }
  }
  // A last group of two digits has four spare bits and "==", and one of three has two and "=".
  if (spareBits === 6 || (paddingLength > 0 && paddingLength !== spareBits / 2)) {
    throw new RangeError(
      'text is not base64: it has the wrong number of characters. It may have been cut short, or ' +
        `have lost its plus signs. ${LOST_PLUS_SIGNS}`,
    );
  }
}

function refuseCharacter(text: string, at: number): never {
  const code = text.charCodeAt(at);
  const isPrintable = code > 0x20 && code < 0x7f;
  const hex = code.toString(16).toUpperCase().padStart(4, '0');
  throw new RangeError(
    `text is not base64: it has ${isPrintable ? `'${text[at]}'` : `U+${hex}`} at position ${at}. ${adviceFor(text[at])}`,
  );
}

function adviceFor(character: string): string {
  if (character === '%') return 'If it comes from a URL, pass it through decodeURIComponent first.';
  if (character === '\ufeff')
    return 'That is a byte-order mark, from a text file: trim() removes it.';
  if (character === '\ufffd' || character === '\0') {
    return 'It may have been read in the wrong encoding, such as UTF-16 for UTF-8.';
  }
  return 'Pass only the base64 itself, without quotes or a prefix such as "data:...;base64,".';
}

/** The meaning of each ASCII character. */
function listMeanings(): Uint8Array {
  const meanings = new Uint8Array(0x80).fill(Meaning.Invalid);
  for (let value = 0; value < 64; value++) {
    meanings[STANDARD_DIGITS.charCodeAt(value)] = value;
    meanings[URL_DIGITS.charCodeAt(value)] = value;
  }
  for (const space of WHITE_SPACE) meanings[space.charCodeAt(0)] = Meaning.WhiteSpace;
  meanings[PADDING] = Meaning.Padding;
  return meanings;
}
