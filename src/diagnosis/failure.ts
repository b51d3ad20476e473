// Why a decoder has failed, as plain data. The words for it are added elsewhere, so that a layer
// that imitates another library can use that library's, and bundle none of ours.

import type { WrapperFault } from '../formats/framing.js';
import type { DataFault } from '../inflate/inflater.js';

export type { DataFault };

/** The input has ended: within DEFLATE data, within a header, or within a trailer. */
export type Cut = 'cutData' | 'cutHeader' | 'cutTrailer';

/** What can go wrong in a raw stream. */
export type BodyFault = DataFault | 'cutData' | 'limit' | 'trailing';

/** Data that was only guessed to be raw DEFLATE is not. */
export type GuessFault = 'unknownFormat' | 'plainText';

export type Fault = BodyFault | WrapperFault | Cut | GuessFault | 'afterMember';

export interface Failure {
  readonly fault: Fault;
  /** Where in the input it showed. */
  readonly offset: number;
  /** With `'limit'`: the limit. */
  readonly limit?: number;
  /** With a dictionary's faults: the Adler-32 that the stream asks for. */
  readonly dictionaryId?: number | undefined;
  /** With `'afterMember'`: where a later member seems to start, if one is in sight. */
  readonly nextMember?: number | undefined;
}
