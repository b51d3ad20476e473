// The header of a dynamic block, which spells its two codes in a third (RFC 1951, 3.2.7).

import type { BitWriter } from '../bits/bit-writer.js';
import { PRECODE_ORDER } from '../huffman/alphabet.js';
import { Alphabet, Value } from '../support/constants.js';
import type { CodeTable } from './code-table.js';

/** The precode symbols that are not code lengths, and the runs that they stand for. */
const enum Repeat {
  Previous = 16,
  FewZeros,
  ManyZeros,

  MaxPrevious = 6,
  MinManyZeros = 11,
  MaxManyZeros = 138,
}

/** An item of the header is a precode symbol, with its extra bits from here up. */
const enum Item {
  ExtraShift = 5,
  SymbolMask = (1 << ExtraShift) - 1,
}

export class DynamicHeader {
  private readonly items = new Int32Array(Alphabet.FirstPrecode);
  private itemCount = 0;
  private litlenCount = 0;
  private distanceCount = 0;

  /** Run-length codes the two main codes' `lengths`, and adds the symbols for that to `counts`. */
  spell(lengths: Uint8Array, counts: Int32Array): void {
    this.itemCount = 0;
    this.litlenCount = this.spellCode(lengths, 0, Alphabet.Litlens, counts);
    this.distanceCount = this.spellCode(
      lengths,
      Alphabet.FirstDistance,
      Alphabet.FirstPrecode,
      counts,
    );
  }

  /** The bits that come before the items: HLIT, HDIST, HCLEN and the precode's `lengths`. */
  preambleBits(lengths: Uint8Array): number {
    return 5 + 5 + 4 + 3 * countPrecodeLengths(lengths);
  }

  /** Writes the header, once `lengths` has the precode's too. */
  write(writer: BitWriter, codes: CodeTable, lengths: Uint8Array): void {
    const { items, itemCount } = this;
    const precodeCount = countPrecodeLengths(lengths);
    writer.write(this.litlenCount - Alphabet.FirstLength, 5);
    writer.write(this.distanceCount - 1, 5);
    writer.write(precodeCount - 4, 4);
    for (let index = 0; index < precodeCount; index++) {
      writer.write(lengths[Alphabet.FirstPrecode + PRECODE_ORDER[index]], 3);
    }
    codes.setPrecode(lengths);
    for (let index = 0; index < itemCount; index++) {
      const item = items[index];
      codes.writePrecode(writer, item & Item.SymbolMask, item >> Item.ExtraShift);
    }
  }

  /** Adds the items for one code, less the zeros at its end. Returns how many lengths they spell. */
  private spellCode(lengths: Uint8Array, first: number, end: number, counts: Int32Array): number {
    const { items } = this;
    let { itemCount } = this;
    while (!lengths[end - 1]) end--;
    for (let at = first, previous = 0; at < end;) {
      const length = lengths[at];
      let longest = Repeat.MaxManyZeros as number;
      if (length) longest = length === previous ? Repeat.MaxPrevious : 1;
      longest = Math.min(longest, end - at);
      let run = 1;
      while (run < longest && lengths[at + run] === length) run++;

      let item = length;
      if (run < Value.MinRun) {
        run = 1;
      } else if (run < Repeat.MinManyZeros) {
        const symbol = length ? Repeat.Previous : Repeat.FewZeros;
        item = symbol | ((run - Value.MinRun) << Item.ExtraShift);
      } else {
        item = Repeat.ManyZeros | ((run - Repeat.MinManyZeros) << Item.ExtraShift);
      }
      items[itemCount++] = item;
      counts[Alphabet.FirstPrecode + (item & Item.SymbolMask)]++;
      previous = length;
      at += run;
    }
    this.itemCount = itemCount;
    return end - first;
  }
}

/** How many of the precode's lengths the header lists: it leaves out the zeros at the end. */
function countPrecodeLengths(lengths: Uint8Array): number {
  let count: number = Alphabet.Precodes;
  while (!lengths[Alphabet.FirstPrecode + PRECODE_ORDER[count - 1]]) count--;
  return count;
}
