import { BlockType, Deflate } from '../constants.js';
import { Phase } from './states.js';

/** Where a decoder stands in a DEFLATE stream. With the history and code lengths, that is all. */
export class StreamState {
  /** The longest distance allowed. */
  windowSize: number = Deflate.MaxWindow;
  phase = Phase.BlockHeader;
  /** BFINAL and BTYPE of the latest block header. */
  lastBlock = false;
  blockType = BlockType.Stored;

  /** Up to 31 bits that were taken from the input and are not used yet. */
  heldBits = 0;
  heldCount = 0;

  /** How many lengths a dynamic header lists for each code, and how many of the list are read. */
  litlenCount = 0;
  distanceCount = 0;
  precodeCount = 0;
  lengthsRead = 0;

  /** The bytes still due from the current stored block or match. */
  remaining = 0;
  /** The current match: its whole length, its distance, and the input bits read for it so far. */
  matchLength = 0;
  distance = 0;
  matchBits = 0;
}
