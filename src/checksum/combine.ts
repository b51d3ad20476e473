// The checksum of two pieces of data joined, from the checksum of each.

import { checkInteger } from '../arguments.js';
import { Adler } from './adler32.js';
import { checkChecksum } from './checksum.js';
import { Crc } from './crc32.js';

/** The CRC-32 of A followed by B, given the CRC-32 of each and the length of B. */
export function crc32Combine(a: number, b: number, lengthOfB: number): number {
  // Appending a byte multiplies what came before by x^8. Raise that to the length by squaring.
  let shifted = checkChecksum('a', a);
  let power = 1 << (31 - 8);
  for (let left = checkLength(lengthOfB); left > 0; left = Math.floor(left / 2)) {
    if (left % 2) shifted = multiply(shifted, power);
    power = multiply(power, power);
  }
  return (shifted ^ checkChecksum('b', b)) >>> 0;
}

/** The Adler-32 of A followed by B, given the Adler-32 of each and the length of B. */
export function adler32Combine(a: number, b: number, lengthOfB: number): number {
  // After A, every running sum in B is higher by A's sum, less the 1 that B started from.
  const rise = (checkChecksum('a', a) & 0xffff) + Adler.Modulus - 1;
  const sum = (checkChecksum('b', b) & 0xffff) + rise;
  const sumOfSums = (a >>> 16) + (b >>> 16) + rise * (checkLength(lengthOfB) % Adler.Modulus);
  return (sumOfSums % Adler.Modulus) * 0x10000 + (sum % Adler.Modulus);
}

function checkLength(length: number): number {
  return checkInteger('lengthOfB', length, 0, 2 ** 53 - 1);
}

/** The product of two polynomials modulo the generator, all with x^0 in the top bit. */
function multiply(left: number, right: number): number {
  let product = 0;
  for (; left; left <<= 1) {
    product ^= (left >> 31) & right;
    right = (right >>> 1) ^ (-(right & 1) & Crc.Polynomial);
  }
  return product;
}
