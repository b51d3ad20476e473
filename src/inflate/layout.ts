// The plan of the workspace's bytes.

/** Where things lie in the workspace's bytes. First comes the output, which is also the history. */
export const enum Layout {
  /** Past this, the history moves down before the next piece of output. */
  SlidePoint = 1 << 19,
  /** A mebibyte after a dictionary fits in one piece. */
  OutputEnd = (1 << 20) + (1 << 16),
  /**
   * A slice of the input. The gap takes what the fast loop writes past a match, and in its last
   * four bytes the bits held from the slice before.
   */
  Input = OutputEnd + 64,
  InputSize = 1 << 16,
  /** A reader may look a few bytes past the input, though it never acts on them. */
  Size = Input + InputSize + 64,
}
