// Where few symbols are used (DNA, digits) or each takes several bytes (UTF-16), every chain is too
// long to walk. Such a segment gets a second set of chains, made afresh from it and its history.

import { Deflate } from '../support/constants.js';
import { Chain, LongChain, type Matcher } from './matcher.js';
import { Segment } from './window.js';

/** The mean vote from which long chains repay their making. */
const CROWDED = 0.22;

const enum Sample {
  /** One position in this many is looked at, up to a limit. */
  Spacing = 128,
  MaxCount = 128,
  LongChain = 24,
  ShortMatch = 15,
  LongMatch = 24,
  /** Where every other byte is the same, a match must be this many times as long to count. */
  PaddedScale = 3,
}

/** Makes the long chains for the segment from `start` on, if it is crowded, and says so in `bounds`. */
export type ConsiderLongChains = (start: number) => void;

export function createLongChains(matcher: Matcher): ConsiderLongChains {
  const longHeads = new Int32Array(1 << Chain.MaxHashBits);

  function fileLong(start: number, end: number): void {
    const { view, links } = matcher;
    const heads = longHeads;
    const last = (end - (LongChain.HashedBytes - 1)) | 0;
    links.fill(Chain.End, LongChain.Links + last, LongChain.Links + end);
    heads.fill(-2 * Deflate.MaxWindow);
    for (let position = start | 0; position < last; position = (position + 1) | 0) {
      const firstHash = Math.imul(view.getInt32(position, true), Chain.Multiplier);
      const lastWord = view.getInt32((position + (LongChain.HashedBytes - 4)) | 0, true);
      const hash = Math.imul((firstHash + lastWord) | 0, Chain.Multiplier);
      const slot = hash >>> (32 - Chain.MaxHashBits);
      const distance = (position - heads[slot]) | 0;
      heads[slot] = position;
      links[(LongChain.Links + position) | 0] = distance | ((Deflate.MaxWindow - distance) >> 31);
    }
  }

  return (start) => {
    const { bounds } = matcher;
    const isCrowded = bounds.end - start >= Segment.Short && crowding(matcher, start) >= CROWDED;
    bounds.longTailFrom = isCrowded ? LongChain.HashedBytes - 1 : LongChain.Unused;
    if (isCrowded) fileLong(Math.max(0, start - bounds.windowSize), bounds.end);
  };
}

/** The mean vote, from -1 to 1. Prose and code seldom pass 0.25, and DNA has 0.9. */
function crowding(matcher: Matcher, start: number): number {
  const span = matcher.bounds.end - start - Deflate.MaxMatch;
  const count = Math.min(Math.floor(span / Sample.Spacing), Sample.MaxCount);
  let votes = 0;
  for (let index = 1; index <= count; index++) {
    // Evenly spaced positions could keep step with the fields of a record.
    votes += vote(matcher, start + ((Math.imul(index, Chain.Multiplier) >>> 8) % span));
  }
  return votes / count;
}

/**
 * 1 if the chain near `sample` is long and its matches are short. -1 if it has a long match, since
 * searches are then few for the bytes that would have to be filed. Otherwise 0.
 */
function vote({ data, links, bounds, matchLength }: Matcher, sample: number): number {
  // A search starts where a match has ended.
  let position = sample;
  if (links[sample] <= Math.min(sample, bounds.windowSize)) {
    const length = matchLength(sample - links[sample], sample, 0, Sample.LongMatch);
    if (length === Sample.LongMatch) return -1;
    position += length;
  }
  const isPadded =
    (data[position] === data[position + 2]) !== (data[position + 1] === data[position + 3]);
  const scale = isPadded ? Sample.PaddedScale : 1;
  const longMatch = scale * Sample.LongMatch;
  const oldest = Math.max(0, position - bounds.windowSize);
  let earlier = position;
  for (let tried = 0; tried < Sample.LongChain; tried++) {
    earlier -= links[earlier];
    if (earlier < oldest) return 0;
    const length = matchLength(earlier, position, 0, longMatch);
    if (length > scale * Sample.ShortMatch) return length === longMatch ? -1 : 0;
  }
  return 1;
}
