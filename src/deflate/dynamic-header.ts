// The codes of a dynamic block, and the header that describes them (RFC 1951, 3.2.7).

import { writeBits } from '../bits/bit-writer.js';
import { Alphabet, Deflate, Value } from '../constants.js';
import { PRECODE_ORDER } from '../huffman/alphabet.js';
import { buildLengths } from '../huffman/code-lengths.js';
import { Code, setCode, writeCode } from './token-writer.js';

/** The precode symbols that are not code lengths. */
const enum Repeat {
  Previous = 16,
  FewZeros,
  ManyZeros,
}

/** An item of the header is a precode symbol, with its extra bits from here up. */
const enum Item {
  ExtraShift = 5,
  SymbolMask = (1 << ExtraShift) - 1,
}

// The header that was last planned.
const items: number[] = [];
let itemCount: number;
let litlenCount: number;
let distanceCount: number;
let precodeCount: number;

/**
 * Sets the `lengths` of all three codes for a block with these `counts`, to which it adds the
 * precode's. Returns the bits that the header takes besides its precode symbols.
 */
export function planHeader(counts: Int32Array, lengths: Uint8Array): number {
  /** Makes one code and run-length codes its lengths, less the zeros at the end. Returns how many. */
  const spell = (first: number, end: number): number => {
    buildLengths(counts, first, end, Deflate.MaxCodeBits, lengths);
    while (!lengths[end - 1]) end--;
    for (let at = first, previous = 0; at < end;) {
      const length = lengths[at];
      const longest = Math.min(end - at, length ? (length === previous ? 6 : 1) : 138);
      let run = 1;
      while (run < longest && lengths[at + run] === length) run++;
      let item = (previous = length);
      if (run < Value.MinRun) run = 1;
      else if (run > 10) item = Repeat.ManyZeros | ((run - 11) << Item.ExtraShift);
      else {
        item =
          (length ? Repeat.Previous : Repeat.FewZeros) | ((run - Value.MinRun) << Item.ExtraShift);
      }
      items[itemCount++] = item;
      counts[Alphabet.FirstPrecode + (item & Item.SymbolMask)]++;
      at += run;
    }
    return end - first;
  };

  itemCount = 0;
  litlenCount = spell(0, Alphabet.Litlens);
  distanceCount = spell(Alphabet.FirstDistance, Alphabet.FirstPrecode);
  buildLengths(counts, Alphabet.FirstPrecode, Alphabet.Size, Deflate.MaxPrecodeBits, lengths);
  precodeCount = Alphabet.Precodes;
  while (!lengths[Alphabet.FirstPrecode + PRECODE_ORDER[precodeCount - 1]]) precodeCount--;
  return 5 + 5 + 4 + 3 * precodeCount;
}

/** Writes the header that was last planned. */
export function writeHeader(lengths: Uint8Array): void {
  writeBits(litlenCount - Alphabet.FirstLength, 5);
  writeBits(distanceCount - 1, 5);
  writeBits(precodeCount - 4, 4);
  for (let index = 0; index < precodeCount; index++) {
    writeBits(lengths[Alphabet.FirstPrecode + PRECODE_ORDER[index]], 3);
  }
  setCode(lengths, Alphabet.FirstPrecode, Alphabet.Size);
  for (let index = 0; index < itemCount; index++) {
    const symbol = Alphabet.FirstPrecode + (items[index] & Item.SymbolMask);
    writeCode(Code.BySymbol + symbol, items[index] >> Item.ExtraShift);
  }
}
