import { Alphabet, Deflate } from '../constants.js';

/** Where things lie in the workspace's one buffer. */
export const enum Layout {
  /** The current block's code lengths, by `Alphabet`. */
  LengthsEnd = Alphabet.Size,
  /** A slice of the input. The four bytes before it take the bits held from the last slice. */
  Input = LengthsEnd + 4,
  InputSize = 1 << 16,
  /** Output, which is also the history that matches copy from. Reads pass the input by 8 bytes. */
  Output = Input + InputSize + 8,
  OutputSize = 1 << 20,
  OutputEnd = Output + Deflate.MaxWindow + OutputSize,
  /** The fast loop copies in words, and may pass the end of a match by up to this much. */
  Overrun = 16,
  Size = OutputEnd + Overrun,
}
