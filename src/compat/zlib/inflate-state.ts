// The state behind a stream that `inflateInit` has set up.

import { createDecoderFor, type StreamDecoder } from '../../decode/stream-decoder.js';
import { type Hidden, hide } from '../../support/hidden.js';
import { Accept, type InflateSetup, unwrapperOf } from './inflate-setup.js';
import type { GzHeader } from './stream.js';

/** What a `ZStream` holds while it decompresses. */
export class InflateState {
  private readonly hidden: Hidden<StreamDecoder>;
  /** Where to put a gzip header's fields, until that is done. */
  head: GzHeader | undefined;
  /** While `inflateSync` is searching: how many bytes of the marker it has seen. */
  markerBytes: number | undefined;
  /** Whether the last call ended between two blocks. */
  atBoundary: boolean;
  /** The buffer that `inflateBack` writes to. */
  backWindow: Uint8Array | undefined;

  constructor(
    readonly setup: InflateSetup,
    decoder = createDecoderFor(unwrapperOf(setup), {
      windowBits: setup.windowBits,
      multiMember: false,
    }),
  ) {
    this.hidden = hide(decoder);
    this.atBoundary = setup.accept === Accept.Raw;
  }

  get decoder(): StreamDecoder {
    return this.hidden();
  }

  /** The Adler-32 of the dictionary that the stream is waiting for, if it is. */
  get wantedDictionary(): number | undefined {
    return this.decoder.failure?.dictionaryId;
  }

  clone(): InflateState {
    const copy = new InflateState(this.setup, this.decoder.clone());
    copy.head = this.head;
    copy.markerBytes = this.markerBytes;
    copy.atBoundary = this.atBoundary;
    copy.backWindow = this.backWindow;
    return copy;
  }
}
