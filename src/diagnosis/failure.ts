// Why a decoder has failed, as plain data. The words for it are added elsewhere, so that a layer
// that imitates another library can use that library's, and bundle none of ours.

import type { WrapperFault } from '../formats/unwrapper.js';
import type { DataFault } from '../inflate/inflater.js';
import type { DecoderFormat } from '../support/types.js';

export type { DataFault };

/** The input has ended: within DEFLATE data, within a header, or within a trailer. */
export type Cut = 'cutData' | 'cutHeader' | 'cutTrailer';

/** What can go wrong in a raw stream. */
type BodyFault = DataFault | 'cutData' | 'limit' | 'trailing';

/** Data that was only guessed to be raw DEFLATE is not. Text may also pass for a cut stream. */
export type GuessFault = 'unknownFormat' | 'plainText' | 'cutText';

export type Fault = BodyFault | WrapperFault | Cut | GuessFault | 'afterMember';

export interface Failure {
  readonly fault: Fault;
  /** Where in the input it showed. */
  readonly offset: number;
  /** With `'limit'`: the limit. */
  readonly limit?: number;
  /** With a dictionary's faults: the Adler-32 that the stream asks for. */
  readonly dictionaryId?: number | undefined;
}

/** A stream, and where in the input it starts. */
export interface FoundStream {
  readonly format: 'gzip' | 'zlib';
  readonly offset: number;
}

/** What the decoder and its input show of a failure's cause. */
export interface Evidence {
  readonly format: DecoderFormat | undefined;
  /** The input's first bytes, if it may be in another format altogether. */
  readonly sample: Uint8Array;
  /** What the inflater made of it, which a verdict on the format may have replaced. */
  readonly dataFault: DataFault | undefined;
  /** One that is behind a prefix, or follows the damage or the end. */
  otherStream: FoundStream | undefined;
}
