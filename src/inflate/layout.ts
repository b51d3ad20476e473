/**
 * Where things lie in the workspace's bytes. First comes the output, which is also the history. The
 * numbers are round, and each leaves more room than the next needs.
 */
export const enum Layout {
  /** Past this, the history moves down to make room. */
  SlidePoint = 5e5,
  /** A mebibyte after a dictionary fits in one piece. */
  OutputEnd = 11e5,
  /**
   * A slice of the input. The gap takes the code lengths when they are saved, what the fast loop
   * writes past a match, and in its last four bytes the bits held from the slice before.
   */
  Input = 1101e3,
  InputSize = 1 << 16,
  /** Reads pass the input by up to 6 bytes. */
  Size = 12e5,
}
