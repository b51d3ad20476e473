// Shortens data without changing its CRC-32, by XORs alone (Sam Russell, "Chorba", arXiv
// 2412.16398).
//
// A CRC is the remainder of a division by the generator, so adding a multiple of the generator to
// the data does not change it. One multiple is x^300 + x^155 + x^117 + x^89 + 1, and so is that
// polynomial in x^32, whose terms are whole words apart. Adding it says: a word may be made zero,
// if it is XORed into the words 145, 183, 211 and 300 places on. Do that to each word in turn, and
// all that is left is the last 300.

/** How many places ahead of itself a word is XORed. */
const enum Gap {
  First = 145,
  Second = 183,
  Third = 211,
  Last = 300,
}

export const enum Fold {
  /** The bytes that are left. */
  RemainderSize = 4 * Gap.Last,
  /** Where they lie in the view that folding returns. */
  RemainderStart = 2 * RemainderSize,
  RemainderEnd = RemainderStart + RemainderSize,
  /** The bytes of one turn of the loop. */
  Step = 16,
  /** The bytes that are copied and folded at a time, which stay in the first-level cache. */
  ChunkSize = 1 << 14,
}

/**
 * Folds `length` bytes of `view` from `start`: a whole number of steps, and at least a remainder.
 * The remainder takes the CRC's register from zero to where those bytes take it from `register`, and
 * lasts until the next call.
 */
export type CrcFolder = (
  register: number,
  view: DataView,
  start: number,
  length: number,
) => DataView;

export function createCrcFolder(): CrcFolder {
  // The latest 300 folded words, and then a chunk. XOR takes no notice of the host's byte order.
  const scratch = new ArrayBuffer(Fold.RemainderSize + Fold.ChunkSize);
  const bytes = new Uint8Array(scratch);
  const scratchView = new DataView(scratch);

  // Views of one length that share an index need only one bounds check between them.
  const wordsBack = (gap: number): Int32Array =>
    new Int32Array(scratch, Fold.RemainderSize - 4 * gap, Fold.ChunkSize / 4);
  const chunkWords = wordsBack(0);
  const firstWords = wordsBack(Gap.First);
  const secondWords = wordsBack(Gap.Second);
  const thirdWords = wordsBack(Gap.Third);
  const lastWords = wordsBack(Gap.Last);

  /** Each of the chunk's words takes in the four before it that are due there. */
  const foldChunk = (wordCount: number): void => {
    const chunk = chunkWords;
    const first = firstWords;
    const second = secondWords;
    const third = thirdWords;
    const last = lastWords;
    for (let at = 0; at < wordCount; at++) {
      chunk[at] ^= first[at] ^ second[at] ^ third[at] ^ last[at];
      at++;
      chunk[at] ^= first[at] ^ second[at] ^ third[at] ^ last[at];
      at++;
      chunk[at] ^= first[at] ^ second[at] ^ third[at] ^ last[at];
      at++;
      chunk[at] ^= first[at] ^ second[at] ^ third[at] ^ last[at];
    }
  };

  /**
   * The remainder's words take in the history, but pass nothing on to one another. So they lie
   * further on, and zeros stand in their place.
   */
  const foldIntoRemainder = (): void => {
    const chunk = chunkWords;
    const first = firstWords;
    const second = secondWords;
    const third = thirdWords;
    const last = lastWords;
    for (let at = 0; at < Gap.Last; at++) {
      chunk[Gap.Last + at] ^= first[at] ^ second[at] ^ third[at] ^ last[at];
    }
  };

  return (register, { buffer, byteOffset }, start, length) => {
    // The register belongs in the data's first word, the only one that the oldest here reaches.
    bytes.fill(0, 0, Fold.RemainderSize);
    scratchView.setInt32(0, register, true);

    const lastPart = byteOffset + start + length - Fold.RemainderSize;
    for (let at = byteOffset + start; at < lastPart; at += Fold.ChunkSize) {
      const size = Math.min(Fold.ChunkSize, lastPart - at);
      bytes.set(new Uint8Array(buffer, at, size), Fold.RemainderSize);
      foldChunk(size >> 2);
      bytes.copyWithin(0, size, size + Fold.RemainderSize);
    }

    bytes.fill(0, Fold.RemainderSize, Fold.RemainderStart);
    bytes.set(new Uint8Array(buffer, lastPart, Fold.RemainderSize), Fold.RemainderStart);
    foldIntoRemainder();
    return scratchView;
  };
}
