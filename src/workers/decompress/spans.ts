// The two ways to learn of spans that can be decoded apart: BGZF's block sizes, and an index. Neither
// is trusted. What they say only decides what the workers try.

import type { DecoderSnapshot } from '../../decode/snapshot.js';
import { Bgzf, bgzfBlockSize } from '../../formats/bgzf.js';
import { readLittleEndian } from '../../formats/framing.js';
import type { SeekIndex } from '../../seek/seek-index.js';
import type { Backlog } from '../call/backlog.js';
import { betweenMembers, type Place, storedState } from './states.js';

/** A BGZF block, or a span of an index. */
export interface Span {
  readonly from: Place;
  readonly to: Place;
  /** The decoder's state at `from`, or nothing if it cannot be read. */
  state(): DecoderSnapshot | undefined;
}

export interface SpanFinder {
  /** The first input byte that it has yet to look at. */
  readonly position: number;
  /** The next span, once all its input has arrived. */
  next(): Span | 'wait' | 'end';
}

/** The size of ISIZE, the last field of a gzip member. */
const LENGTH_FIELD_SIZE = 4;

/** Follows the sizes that BGZF blocks state, up to the first member that is no such block. */
export class BgzfSpans implements SpanFinder {
  private place: Place = { totalIn: 0, totalOut: 0 };

  constructor(private readonly backlog: Backlog) {}

  get position(): number {
    return this.place.totalIn;
  }

  next(): Span | 'wait' | 'end' {
    const from = this.place;
    const rest = this.backlog.view(from.totalIn, this.backlog.end);
    const size = bgzfBlockSize(rest);
    if (size === undefined || size > rest.length) return this.backlog.complete ? 'end' : 'wait';
    if (!size) return 'end';
    const length = readLittleEndian(rest, size - LENGTH_FIELD_SIZE);
    if (length > Bgzf.MaxSize) return 'end';
    this.place = { totalIn: from.totalIn + size, totalOut: from.totalOut + length };
    return { from, to: this.place, state: () => betweenMembers(from) };
  }
}

/** Follows the spans of an index. */
export class IndexSpans implements SpanFinder {
  /** It looks at no input. */
  readonly position = Infinity;
  private count = 0;

  constructor(
    private readonly backlog: Backlog,
    private readonly spans: SeekIndex['spans'],
  ) {}

  next(): Span | 'wait' | 'end' {
    // One span is the whole stream, and not worth waiting for.
    if (this.count === this.spans.length || this.spans.length === 1) return 'end';
    const span = this.spans[this.count];
    const from = { totalIn: span.compressedOffset, totalOut: span.offset };
    const to = {
      totalIn: from.totalIn + span.compressedLength,
      totalOut: from.totalOut + span.length,
    };
    if (to.totalIn > this.backlog.end) return this.backlog.complete ? 'end' : 'wait';
    this.count++;
    return { from, to, state: () => storedState(span.state) };
  }
}
