// Writes the header in which a dynamic block gives its two codes (RFC 1951, 3.2.7).

import { Alphabet, Deflate } from '../support/constants.js';
import { type CodeLengths, Precode, PRECODE_ORDER, PRECODE_RANGES } from './alphabets.js';
import { chooseCodeLengths } from './code-lengths.js';
import { buildEncodingTable, costOf, writeExtraBits, writeSymbol } from './encoding-table.js';
import { writeBits, type Writer } from './writer.js';

/** Works a header out. Returns its size in bits, and a function that writes it. */
export function planHeader(codes: CodeLengths): [cost: number, write: (writer: Writer) => void] {
  const [litlens, distances] = codes.map(withoutFinalZeros);
  const values = spellWithRuns([...litlens, ...distances]);
  const counts = new Int32Array(Alphabet.Precodes);
  for (const value of values) counts[precodeSymbol(value)]++;
  const precode = chooseCodeLengths(counts, Deflate.MaxPrecodeBits);
  const listed = withoutFinalZeros(precode.map((_, index) => precode[PRECODE_ORDER[index]]));

  const write = (writer: Writer): void => {
    writeBits(writer, litlens.length - Alphabet.FirstLength, 5);
    writeBits(writer, distances.length - 1, 5);
    writeBits(writer, listed.length - 4, 4);
    for (const length of listed) writeBits(writer, length, 3);
    const table = buildEncodingTable(precode);
    for (const value of values) {
      const symbol = precodeSymbol(value);
      writeSymbol(writer, table, symbol);
      writeExtraBits(writer, PRECODE_RANGES[symbol], value);
    }
  };
  return [5 + 5 + 4 + 3 * listed.length + costOf(counts, precode, PRECODE_RANGES), write];
}

function withoutFinalZeros(lengths: Uint8Array): Uint8Array {
  let count = lengths.length;
  while (!lengths[count - 1]) count--;
  return lengths.subarray(0, count);
}

/** Code lengths as values of the precode. */
function spellWithRuns(lengths: number[]): number[] {
  const values = [];
  for (let at = 0; at < lengths.length;) {
    const length = lengths[at];
    const maxRun = length ? Precode.MaxRepeat : Precode.MaxZeros;
    let run = 1;
    while (run < maxRun && lengths[at + run] === length) run++;
    if (run >= Precode.MinRun && (!length || length === lengths[at - 1])) {
      values.push((length ? Precode.FirstRepeat : Precode.FirstZeros) + run - Precode.MinRun);
      at += run;
    } else {
      values.push(length);
      at++;
    }
  }
  return values;
}

function precodeSymbol(value: number): number {
  if (value < Precode.FirstRepeat) return value;
  return value < Precode.FirstZeros ? 16 : value < Precode.FirstManyZeros ? 17 : 18;
}
