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
  /** Symbols 30 and 31 have fixed codewords but no meaning. */
  ValidDistances = 30,
  Distances = 32,

  FirstPrecode = FirstDistance + Distances,
  Precodes = 19,

  Size = FirstPrecode + Precodes,
}

/** The precode symbols that are not code lengths (RFC 1951, 3.2.7). */
export const enum Repeat {
  Previous = 16,
  FewZeros = 17,
  ManyZeros = 18,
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
