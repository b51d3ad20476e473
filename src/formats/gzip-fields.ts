// The numbers of the gzip format.

/** The fixed parts of a gzip member (RFC 1952, 2.3). */
export const enum Gzip {
  Magic1 = 0x1f,
  Magic2 = 0x8b,
  MethodDeflate = 8,
  HeaderSize = 10,
  TrailerSize = 8,
  MaxExtra = 0xffff,
  /** Our own limit on a name or a comment, which the format leaves unbounded. */
  MaxText = 1 << 20,
}

export const enum GzipFlag {
  Text = 1,
  HeaderCrc = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
  Reserved = 0xe0,
}

/** Where each field of a header starts. */
export const enum GzipOffset {
  Method = 2,
  Flags = 3,
  Time = 4,
  ExtraFlags = 8,
  System = 9,
  ExtraLength = Gzip.HeaderSize,
  Extra = ExtraLength + 2,
}
