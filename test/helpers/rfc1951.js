// The tables of RFC 1951, built from their description there, for the reference decoder and encoder.

function ranges(first, extras) {
  let base = first;
  return extras.map((extra) => ({ base: (base += 2 ** extra) - 2 ** extra, extra }));
}
const repeated = (counts) => counts.flatMap(([value, count]) => Array(count).fill(value));

/** By symbol, less 257. */
export const LENGTHS = [
  ...ranges(
    3,
    repeated([
      [0, 8],
      [1, 4],
      [2, 4],
      [3, 4],
      [4, 4],
      [5, 4],
    ]),
  ),
  { base: 258, extra: 0 },
];
export const DISTANCES = ranges(1, [0, 0, ...Array.from({ length: 28 }, (_, index) => index >> 1)]);

/** What the length and distance symbols mean in each format. */
export const DEFLATE = { lengths: LENGTHS, distances: DISTANCES, window: 32768 };
export const DEFLATE64 = {
  lengths: LENGTHS.with(-1, { base: 3, extra: 16 }),
  distances: [...DISTANCES, { base: 32769, extra: 14 }, { base: 49153, extra: 14 }],
  window: 65536,
};

export const FIXED_LITLENS = repeated([
  [8, 144],
  [9, 112],
  [7, 24],
  [8, 8],
]);
export const FIXED_DISTANCES = repeated([[5, 32]]);
export const PRECODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Each symbol's codeword as a string of binary digits, first bit first (3.2.2). */
export function codewords(lengths) {
  const words = [];
  for (let length = 1, next = 0; length <= 15; length++, next *= 2) {
    lengths.forEach((own, symbol) => {
      if (own === length) words[symbol] = (next++).toString(2).padStart(length, '0');
    });
  }
  return words;
}

/** 1 for a complete code. */
export const kraftSum = (lengths) =>
  lengths.reduce((sum, length) => sum + (length ? 2 ** -length : 0), 0);
