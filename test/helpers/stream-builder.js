// Writes DEFLATE streams exactly as told, valid or not.

import { codewords, DEFLATE, FIXED_DISTANCES, FIXED_LITLENS, PRECODE_ORDER } from './rfc1951.js';

/** A complete code in which all 19 precode symbols have a codeword. */
const FULL_PRECODE = [...Array(13).fill(4), ...Array(6).fill(5)];
const REPEAT_BITS = { 16: 2, 17: 3, 18: 7 };
const FIXED = [codewords(FIXED_LITLENS), codewords(FIXED_DISTANCES)];

/** The range that spells `value` with the fewest extra bits. */
function indexIn(ranges, value) {
  const holds = ({ base, extra }) => base <= value && value < base + 2 ** extra;
  return ranges.indexOf(ranges.filter(holds).reduce((a, b) => (b.extra < a.extra ? b : a)));
}

export class StreamBuilder {
  #bytes = [];
  #bitCount = 0;
  /** What the stream so far decodes to. */
  data = [];

  constructor(variant = DEFLATE) {
    this.variant = variant;
  }

  get bytes() {
    return Uint8Array.from(this.#bytes);
  }

  bits(value, count) {
    for (let index = 0; index < count; index++, this.#bitCount++) {
      this.#bytes[this.#bitCount >> 3] |= ((value >> index) & 1) << (this.#bitCount & 7);
    }
    return this;
  }

  codeword(word) {
    for (const digit of word) this.bits(+digit, 1);
    return this;
  }

  stored(content, final = false) {
    this.bits(+final, 3).bits(0, -this.#bitCount & 7);
    this.bits(content.length, 16).bits(~content.length, 16);
    for (const byte of content) this.bits(byte, 8).data.push(byte);
    return this;
  }

  fixed(final = false) {
    [this.litlens, this.distances] = FIXED;
    return this.bits(+final, 1).bits(1, 2);
  }

  /** `items` spell the lengths as [precode symbol, extra bits]; by default one by one. */
  dynamic({ litlens, distances, final = false, precode = FULL_PRECODE, items }) {
    this.bits(+final, 1)
      .bits(2, 2)
      .bits(litlens.length - 257, 5)
      .bits(distances.length - 1, 5)
      .bits(15, 4);
    for (const symbol of PRECODE_ORDER) this.bits(precode[symbol], 3);
    const words = codewords(precode);
    for (const [symbol, extra] of items ?? [...litlens, ...distances].map((length) => [length])) {
      this.codeword(words[symbol]).bits(extra, REPEAT_BITS[symbol] ?? 0);
    }
    this.litlens = codewords(litlens);
    this.distances = codewords(distances);
    return this;
  }

  symbol(symbol) {
    if (symbol < 256) this.data.push(symbol);
    return this.codeword(this.litlens[symbol]);
  }

  match(length, distance, lengthIndex = indexIn(this.variant.lengths, length)) {
    const { lengths, distances } = this.variant;
    const distanceIndex = indexIn(distances, distance);
    const spell = (value, { base, extra }) => this.bits(value - base, extra);
    this.symbol(257 + lengthIndex);
    spell(length, lengths[lengthIndex]);
    this.codeword(this.distances[distanceIndex]);
    spell(distance, distances[distanceIndex]);
    for (let index = 0; index < length && distance <= this.data.length; index++)
      this.data.push(this.data.at(-distance));
    return this;
  }

  end() {
    return this.symbol(256);
  }
}

/** `count` code lengths, all zero but those given by symbol. */
export const lengthsOf = (count, given) =>
  Array.from({ length: count }, (_, symbol) => given[symbol] ?? 0);
