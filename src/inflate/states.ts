/** What the inflater reads next. */
export const enum Phase {
  /** BFINAL and BTYPE, or nothing if the last block has ended. */
  BlockHeader,
  StoredLength,
  StoredBytes,
  /** HLIT, HDIST and HCLEN. */
  CodeCounts,
  PrecodeLengths,
  CodeLengths,
  /** A literal, a length or the end of the block. */
  Symbol,
  Distance,
  /** No input: the rest of a match is due. */
  Copy,
}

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

/** Each fault in words, from `Status.FirstFault` on. */
export const FAULTS: readonly string[] = [
  'reserved block type',
  'bad stored block length',
  'too many symbols',
  'bad code for code lengths',
  'bad repeat of code lengths',
  'no end-of-block code',
  'bad literal/length code',
  'bad distance code',
  'bad literal/length symbol',
  'bad distance symbol',
  'distance before the start of the data, dictionary or window',
];

/** The last of the statuses at which a run returns although it could go on. */
export const enum StopAt {
  Nothing = Status.OutputFull,
  BlockEnd = Status.BlockEnd,
  BlockOrHeaderEnd = Status.HeaderEnd,
}
