import { EMPTY } from '../bytes.js';
import { BlockType } from '../constants.js';
import { Phase, Status } from './states.js';

/**
 * The state of the DEFLATE decoder (RFC 1951). It can stop at any input byte and any output byte.
 * It takes an input byte only when it needs some of its bits, so its exact position is the bytes
 * taken, less `heldCount` bits.
 */
export interface Inflater {
  /** The longest distance allowed. */
  readonly windowSize: number;
  /**
   * While it is out of the workspace: `savedLength` bytes of history, and then the code lengths. At first
   * it is a view of the dictionary, which must stay as it is until the inflater has run.
   */
  saved: Uint8Array;
  savedLength: number;
  /** In the workspace: where the next byte goes, and where this run must stop writing. */
  out: number;
  outEnd: number;
  /** In the workspace: the next bit to read, and the end of the input, in bits. */
  position: number;
  inputEnd: number;
  /** The last 32 bits taken from the input. The top `heldCount` of them are not used yet. */
  heldWord: number;
  heldCount: number;

  phase: Phase;
  /** Why the latest run ended. */
  lastStatus: Status;
  /** BFINAL and BTYPE of the latest block header. */
  lastBlock: number;
  blockType: BlockType;
  /** How many lengths a dynamic header lists for each code. */
  litlenCount: number;
  distanceCount: number;
  /** The length of the current stored block, list of code lengths or match, and how much is done. */
  length: number;
  completed: number;
  /** The current match's distance, and the input bits read for it so far. */
  distance: number;
  matchBits: number;
}

/** Starts a stream, whose matches may reach back into `dictionary`. */
export function createInflater(windowSize: number, dictionary?: Uint8Array): Inflater {
  const saved = dictionary?.subarray(-windowSize) ?? EMPTY;
  return {
    windowSize,
    saved,
    savedLength: saved.length,
    out: 0,
    outEnd: 0,
    position: 0,
    inputEnd: 0,
    heldWord: 0,
    heldCount: 0,
    phase: Phase.BlockHeader,
    lastStatus: Status.Running,
    lastBlock: 0,
    blockType: BlockType.Stored,
    litlenCount: 0,
    distanceCount: 0,
    length: 0,
    completed: 0,
    distance: 0,
    matchBits: 0,
  };
}

/** Puts 1 to 31 bits in front of the next input, after those that are held. At most 31 can be. */
export function prime(inflater: Inflater, value: number, count: number): void {
  inflater.heldWord = (inflater.heldWord >>> count) | (value << -count);
  inflater.heldCount += count;
}
