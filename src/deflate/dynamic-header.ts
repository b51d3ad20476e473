import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet, Deflate, Repeat } from '../constants.js';
import { extraBits, PRECODE_ORDER } from '../huffman/alphabet.js';
import { assignCodewords, CanonicalOrder } from '../huffman/canonical.js';
import { LengthBuilder } from '../huffman/code-lengths.js';

/** An item of the header is a precode symbol, with its extra bits from here up. */
const enum Item {
  ExtraShift = 5,
  SymbolMask = (1 << ExtraShift) - 1,
}

/** The codes of a dynamic block, and the header that describes them (RFC 1951, 3.2.7). */
export class DynamicHeader {
  /** The code lengths of all three alphabets. */
  readonly lengths = new Uint8Array(Alphabet.Size);
  readonly #builder = new LengthBuilder();
  readonly #order = new CanonicalOrder();
  readonly #counts = new Int32Array(Alphabet.Size);
  readonly #codewords = new Uint16Array(Alphabet.Size);
  readonly #items = new Uint16Array(Alphabet.FirstPrecode);
  #itemCount = 0;
  #litlenCount = 0;
  #distanceCount = 0;
  #precodeCount = 0;

  /** Makes the codes for these symbol counts, and returns the size of their header in bits. */
  plan(counts: Int32Array): number {
    const { lengths } = this;
    const builder = this.#builder;
    builder.build(counts, 0, Alphabet.ValidLitlens, Deflate.MaxCodeBits, lengths);
    builder.build(
      counts,
      Alphabet.FirstDistance,
      Alphabet.FirstPrecode,
      Deflate.MaxCodeBits,
      lengths,
    );

    this.#counts.fill(0, Alphabet.FirstPrecode);
    this.#itemCount = 0;
    this.#litlenCount = this.#spell(0, Alphabet.ValidLitlens);
    this.#distanceCount = this.#spell(Alphabet.FirstDistance, Alphabet.FirstPrecode);
    builder.build(
      this.#counts,
      Alphabet.FirstPrecode,
      Alphabet.Size,
      Deflate.MaxPrecodeBits,
      lengths,
    );

    let precodeCount: number = Alphabet.Precodes;
    while (!lengths[Alphabet.FirstPrecode + PRECODE_ORDER[precodeCount - 1]]) precodeCount--;
    this.#precodeCount = precodeCount;
    let bits = 5 + 5 + 4 + 3 * precodeCount;
    for (let symbol = Alphabet.FirstPrecode; symbol < Alphabet.Size; symbol++) {
      bits += this.#counts[symbol] * (lengths[symbol] + extraBits(symbol));
    }
    return bits;
  }

  write(writer: BitWriter): void {
    const { lengths } = this;
    writer.write(this.#litlenCount - Alphabet.FirstLength, 5);
    writer.write(this.#distanceCount - 1, 5);
    writer.write(this.#precodeCount - 4, 4);
    for (let index = 0; index < this.#precodeCount; index++) {
      writer.write(lengths[Alphabet.FirstPrecode + PRECODE_ORDER[index]], 3);
    }
    assignCodewords(this.#order, lengths, Alphabet.FirstPrecode, Alphabet.Size, this.#codewords);
    for (let index = 0; index < this.#itemCount; index++) {
      const item = this.#items[index];
      const symbol = Alphabet.FirstPrecode + (item & Item.SymbolMask);
      const bits = this.#codewords[symbol] | ((item >> Item.ExtraShift) << lengths[symbol]);
      writer.write(bits, lengths[symbol] + extraBits(symbol));
    }
  }

  /** Run-length codes one alphabet's lengths, less the zeros at its end. Returns how many that is. */
  #spell(first: number, end: number): number {
    const { lengths } = this;
    while (!lengths[end - 1]) end--;
    for (let at = first; at < end;) {
      const length = lengths[at];
      const repeats = length && at > first && length === lengths[at - 1];
      const maxRun = length ? (repeats ? 6 : 1) : 138;
      let run = 1;
      while (run < maxRun && at + run < end && lengths[at + run] === length) run++;
      let item = length;
      if (run < 3) run = 1;
      else if (length) item = Repeat.Previous | ((run - 3) << Item.ExtraShift);
      else if (run < 11) item = Repeat.FewZeros | ((run - 3) << Item.ExtraShift);
      else item = Repeat.ManyZeros | ((run - 11) << Item.ExtraShift);
      this.#items[this.#itemCount++] = item;
      this.#counts[Alphabet.FirstPrecode + (item & Item.SymbolMask)]++;
      at += run;
    }
    return end - first;
  }
}
