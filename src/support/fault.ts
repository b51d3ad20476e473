// Why a decoder has failed, as plain data. The words for it are added elsewhere, so that a layer
// that imitates another library can use that library's, and bundle none of ours.

/** Each is named for what is wrong. None is zero, so a fault is always truthy. */
export const enum Fault {
  // In DEFLATE data.
  BlockType = 1,
  StoredLength,
  SymbolCount,
  Precode,
  Repeat,
  EndOfBlock,
  LitlenCode,
  DistanceCode,
  LitlenSymbol,
  DistanceSymbol,
  DistanceTooFar,
  // A header lists distance symbol 30 or 31, or a match uses one. Deflate64 allows both.
  Deflate64Header,
  Deflate64Distance,

  // In a wrapper.
  ZlibCheck,
  ZlibMethod,
  ZlibWindow,
  MissingDictionary,
  WrongDictionary,
  GzipMagic,
  GzipMethod,
  GzipFlags,
  LongName,
  LongComment,
  HeaderCrc,
  Checksum,
  Length,

  // The input has ended early.
  CutHeader,
  CutData,
  CutTrailer,

  // There is too much output, or input after the stream or after a gzip member.
  Limit,
  Trailing,
  AfterMember,

  // Data that was only guessed to be raw DEFLATE is not. Text may also pass for a cut stream.
  UnknownFormat,
  PlainText,
  CutText,
}

export interface Failure {
  readonly fault: Fault;
  /** Where in the input it showed. */
  readonly offset: number;
  /** With `Limit`: the limit. */
  readonly limit?: number;
  /** With a dictionary's faults: the Adler-32 that the stream asks for. */
  readonly dictionaryId?: number | undefined;
}
