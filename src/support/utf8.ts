// UTF-8 (RFC 3629) for engines that lack `TextEncoder` or `TextDecoder`, with the same results.

const REPLACEMENT_CHARACTER = 0xfffd;

/** Each byte after a character's first is 10xxxxxx. */
const enum Continuation {
  Min = 0x80,
  Max = 0xbf,
  Bits = 6,
  Mask = 0x3f,
}

/** UTF-16 writes a code point from `FirstPaired` on as a high and a low surrogate, of ten bits each. */
const enum Surrogate {
  High = 0xd800,
  Low = 0xdc00,
  Last = 0xdfff,
  FirstPaired = 0x10000,
}

/** How many code units to turn into a string at once: engines limit a call's arguments. */
const BATCH_SIZE = 0x1000;

export function encodeUtf8(text: string): Uint8Array {
  // One code unit takes at most three bytes, and a pair takes four.
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    let point = text.codePointAt(at)!;
    if (point >= Surrogate.FirstPaired) at++;
    else if (point >= Surrogate.High && point <= Surrogate.Last) point = REPLACEMENT_CHARACTER;

    if (point < 0x80) {
      bytes[length++] = point;
      continue;
    }
    const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    const marker = following === 1 ? 0xc0 : following === 2 ? 0xe0 : 0xf0;
    let shift = following * Continuation.Bits;
    bytes[length++] = marker | (point >> shift);
    while (shift > 0) {
      shift -= Continuation.Bits;
      bytes[length++] = Continuation.Min | ((point >> shift) & Continuation.Mask);
    }
  }
  return bytes.slice(0, length);
}

/** Each stray byte, and each character that breaks off, becomes one U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  // No character has more code units than bytes.
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const first = bytes[at++];
    let missing = continuationCount(first);
    if (!missing) {
      units[length++] = first < 0x80 ? first : REPLACEMENT_CHARACTER;
      continue;
    }

    let point = first & (Continuation.Mask >> missing);
    // The second byte's range rules out overlong forms, surrogates and points past U+10FFFF.
    let min = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : Continuation.Min;
    let max = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : Continuation.Max;
    while (missing > 0 && at < bytes.length && bytes[at] >= min && bytes[at] <= max) {
      point = (point << Continuation.Bits) | (bytes[at++] & Continuation.Mask);
      missing--;
      min = Continuation.Min;
      max = Continuation.Max;
    }

    if (missing > 0) {
      units[length++] = REPLACEMENT_CHARACTER;
    } else if (point < Surrogate.FirstPaired) {
      units[length++] = point;
    } else {
      units[length++] = Surrogate.High + ((point - Surrogate.FirstPaired) >> 10);
      units[length++] = Surrogate.Low + (point & 0x3ff);
    }
  }
  return fromCodeUnits(units.subarray(0, length));
}

/** The length of `bytes` without a last character that is begun but not finished. */
export function wholeCharactersLength(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count];
    if (byte >= Continuation.Min && byte <= Continuation.Max) continue;
    return count <= continuationCount(byte) ? bytes.length - count : bytes.length;
  }
  return bytes.length;
}

/** How many bytes follow `first` in its character. None for ASCII, or a byte that cannot come first. */
function continuationCount(first: number): number {
  if (first < 0xc2 || first > 0xf4) return 0;
  return first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
}

/** The string that has these UTF-16 code units, however many. */
export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += BATCH_SIZE) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + BATCH_SIZE));
  }
  return text;
}
