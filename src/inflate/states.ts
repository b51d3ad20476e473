/** What the inflater reads next. */
export const enum Phase {
  /** BFINAL and BTYPE. */
  BlockHeader,
  /** LEN and NLEN. */
  StoredLength,
  /** HLIT, HDIST and HCLEN. */
  CodeCounts,
  PrecodeLengths,
  /** No field: the last block has ended. */
  End,
  /** No field: bytes are due from a stored block, or from a match. */
  StoredBytes,
  Copy,
  /** From here on a codeword. First the code lengths, then a literal, a length or the block's end. */
  CodeLengths,
  Symbol,
  Distance,
}

/** The width of the field that each phase reads, up to those that read a codeword. */
export const FIELD_BITS: readonly number[] = [3, 32, 14, 3, 0, 0, 0];

/** Why a step, or a run of the inflater, came to an end. */
export const enum Status {
  /** From a single step only: go on. */
  Running,
  NeedInput,
  /** A byte is ready and there is no room for it. */
  OutputFull,
  /** A block has ended, maybe the last. */
  BlockEnd,
  /** A block's header has been read, and none of its data. */
  HeaderEnd,
  Done,
  /** The statuses from here on are the ways in which DEFLATE data can be invalid. */
  FirstFault,
  BadBlockType = FirstFault,
  BadStoredLength,
  TooManySymbols,
  BadPrecode,
  BadRepeat,
  NoEndOfBlock,
  BadLitlenCode,
  BadDistanceCode,
  BadLitlenSymbol,
  BadDistanceSymbol,
  DistanceTooFar,
}

/** What is bad in each fault, from `Status.FirstFault` on. */
export const FAULTS: readonly string[] = [
  'block type',
  'stored block length',
  'symbol count',
  'code length code',
  'code length repeat',
  'end-of-block code',
  'literal/length code',
  'distance code',
  'literal/length symbol',
  'distance symbol',
  'distance: see dictionary, windowBits',
];

/** The last of the statuses at which a run returns although it could go on. */
export const enum StopAt {
  Nothing = Status.OutputFull,
  BlockEnd = Status.BlockEnd,
  BlockOrHeaderEnd = Status.HeaderEnd,
}
