// The numbers of the format, and those that several folders share.
//
// Numbers that hot loops use are `const enum`s throughout the source, because those are the only
// constants that a bundler always inlines.

/** Sizes fixed by RFC 1951. */
export const enum Deflate {
  MinMatch = 3,
  MaxMatch = 258,
  MaxWindowBits = 15,
  MaxWindow = 1 << MaxWindowBits,
  MaxCodeBits = 15,
  MaxPrecodeBits = 7,
  MaxStored = 0xffff,
}

/**
 * DEFLATE's three alphabets, numbered one after another, so that one array can hold the counts or
 * code lengths of all: literals and lengths, then distances, then the "precode" in which a dynamic
 * block's header spells the other two codes.
 */
export const enum Alphabet {
  EndOfBlock = 256,
  FirstLength = 257,
  /** Symbols 286 and 287 have fixed codewords but no meaning. */
  ValidLitlens = 286,
  Litlens = 288,

  FirstDistance = Litlens,
  /** Symbols 30 and 31 have fixed codewords, but a meaning only in Deflate64. */
  ValidDistances = 30,
  Distances = 32,

  FirstPrecode = FirstDistance + Distances,
  Precodes = 19,

  Size = FirstPrecode + Precodes,
}

/**
 * A symbol and its extra bits make one number, its value. Values count upwards through each
 * alphabet, so a byte, a distance or a code length is its own value, and the rest follow on.
 */
export const enum Value {
  /** Plus a match's length. */
  Match = Alphabet.FirstLength - Deflate.MinMatch,
  LongestMatch = Match + Deflate.MaxMatch,

  /** Precode values from here on repeat the last length, 3 to 6 times (RFC 1951, 3.2.7). */
  FirstRepeat = 16,
  /** And from here on stand for 3 to 138 zeros. */
  FirstZeros = FirstRepeat + 4,
  MinRun = 3,

  /** What bits mean that have no meaning: too much for a length or a distance, even in Deflate64. */
  Invalid = 1 << 17,
  /** What distance symbols 30 and 31 mean in DEFLATE. */
  OnlyInDeflate64 = Invalid + 1,
}

/** The BTYPE field (RFC 1951, 3.2.3). */
export const enum BlockType {
  Stored,
  Fixed,
  Dynamic,
}

/** The public flush modes, ordered so that each does at least what the one before does. */
export const enum FlushMode {
  None,
  Block,
  Partial,
  Sync,
  Full,
  Finish,
}

/** Levels of compression. 0 stores. */
export const enum Level {
  Default = 6,
  Max = 12,
}

/** What bounds the size of compressed data. */
export const enum Stored {
  /** A stored block's header, with its padding, takes at most this many bytes. */
  Overhead = 5,
  /** The compressor pays that at most once for this much input, and once more for each flush. */
  MinLength = 4096,
}
