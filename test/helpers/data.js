// Seeded test data, and small helpers for bytes.

import { createHash } from 'node:crypto';

/** A seeded generator: `random(n)` is a whole number below `n`. */
export function createRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const random = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  random.pick = (choices) => choices[random(choices.length)];
  return random;
}

export function noise(length, seed = 1, alphabet = 256) {
  const random = createRandom(seed);
  return new Uint8Array(length).map(() => random(alphabet));
}

/** Made-up words, some far more common than others. It compresses about as prose does. */
export function text(length, seed = 1) {
  const random = createRandom(seed);
  const letters = 'eeeeetttaaaooiinnsshhrrdlcumwfgypbvk';
  const words = Array.from({ length: 3000 }, () =>
    Array.from({ length: 2 + random(7) }, () => random.pick(letters)).join(''),
  );
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const word =
      words[random(1 + random(1 + random(1 + random(3000))))] + (random(12) ? ' ' : '.\n');
    for (let index = 0; index < word.length && at < length; index++)
      bytes[at++] = word.charCodeAt(index);
  }
  return bytes;
}

/** Stretches of text, noise, runs, short periods, and copies from around a window's edge. */
export function mixture(length, seed = 1) {
  const random = createRandom(seed);
  const prose = text(Math.min(length, 20000), seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const end = Math.min(length, at + 1 + random(random.pick([8, 300, 6000])));
    const edge = 2 ** (8 + random(8)) + random(5) - 2;
    const distance = [1, 2 + random(7), edge, 1 + random(at + 1)][random(6)];
    if (distance <= at) for (; at < end; at++) bytes[at] = bytes[at - distance];
    else if (random(2))
      for (let from = random(prose.length); at < end; at++)
        bytes[at] = prose[from++ % prose.length];
    else
      for (const alphabet = random.pick([2, 16, 256]); at < end; at++) bytes[at] = random(alphabet);
  }
  return bytes;
}

export const bytesOf = (value) => new Uint8Array(Buffer.from(value));
export const join = (...parts) =>
  new Uint8Array(Buffer.concat(parts.flat().map((part) => Buffer.from(part))));
export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const fromHex = (digits) => new Uint8Array(Buffer.from(digits.replaceAll(' ', ''), 'hex'));
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Cuts `bytes` into chunks of `size`, or of whatever the function `size` returns. */
export function chunked(bytes, size) {
  const chunks = [];
  for (let at = 0; at < bytes.length;) {
    chunks.push(bytes.subarray(at, (at += typeof size === 'function' ? size() : size)));
  }
  return chunks;
}

/** Throws unless the two hold the same bytes. Much faster than a deep comparison. */
export function assertSame(actual, expected, what = 'bytes') {
  if (Buffer.compare(actual, expected) === 0) return;
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  throw new Error(
    `${what} differ: lengths ${actual.length} and ${expected.length}, first at ${at}`,
  );
}

/** What `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export async function gather(iterable) {
  const chunks = [];
  for await (const chunk of iterable) chunks.push(chunk);
  return chunks;
}

/** Long enough for streams that are not held back to run on. */
export const settle = () => new Promise((resolve) => setTimeout(resolve, 30));
