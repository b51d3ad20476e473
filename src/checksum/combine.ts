// The checksum of two pieces of data joined, from the checksum of each.

import { checkInteger } from '../support/arguments.js';
import { Adler } from './adler32-run.js';
import { checkChecksum } from './checksum.js';
import { timesX } from './crc32-table.js';

/** Polynomials have x^0 in the top bit, as a CRC has. */
const enum Polynomial {
  One = 1 << 31,
  XToThe8 = 1 << (31 - 8),
}

/** The CRC-32 of A followed by B, given the CRC-32 of each and the length of B. */
export function crc32Combine(a: number, b: number, lengthOfB: number): number {
  return crc32CombineBy(
    checkChecksum('a', a),
    checkChecksum('b', b),
    crc32Shift(checkLength('lengthOfB', lengthOfB)),
  );
}

/** As {@link crc32Combine}, given the {@link crc32Shift} for the length of B. */
export function crc32CombineBy(a: number, b: number, shift: number): number {
  return (multiply(a, shift) ^ b) >>> 0;
}

/** What a CRC is multiplied by when `length` bytes follow: x^8 to that power, found by squaring. */
export function crc32Shift(length: number): number {
  let shift: number = Polynomial.One;
  let square: number = Polynomial.XToThe8;
  for (let left = length; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) shift = multiply(shift, square);
    square = multiply(square, square);
  }
  return shift >>> 0;
}

/** The Adler-32 of A followed by B, given the Adler-32 of each and the length of B. */
export function adler32Combine(a: number, b: number, lengthOfB: number): number {
  checkChecksum('a', a);
  checkChecksum('b', b);
  checkLength('lengthOfB', lengthOfB);
  // After A, every running sum in B is higher by A's sum, less the 1 that B started from.
  const rise = (a & 0xffff) + Adler.Modulus - 1;
  const sum = (b & 0xffff) + rise;
  const sumOfSums = (a >>> 16) + (b >>> 16) + rise * (lengthOfB % Adler.Modulus);
  return (sumOfSums % Adler.Modulus) * 0x10000 + (sum % Adler.Modulus);
}

export function checkLength(name: string, length: number): number {
  return checkInteger(name, length, 0, Number.MAX_SAFE_INTEGER);
}

/** The product of two polynomials modulo the generator. */
function multiply(left: number, right: number): number {
  let product = 0;
  // Each turn takes the lowest term that `left` still has, and `right` times that power of x.
  for (; left !== 0; left <<= 1) {
    if (left & Polynomial.One) product ^= right;
    right = timesX(right);
  }
  return product;
}
