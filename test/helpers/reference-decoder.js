// A plain, slow decoder of raw DEFLATE and Deflate64, written from RFC 1951, that tells what a stream is made of.

import {
  codewords,
  DEFLATE,
  FIXED_DISTANCES,
  FIXED_LITLENS,
  kraftSum,
  PRECODE_ORDER,
} from './rfc1951.js';

/** Returns the data and the blocks. A stream may stop after any block, as a flushed one does. */
export function analyse(input, dictionary = [], variant = DEFLATE) {
  const output = [...dictionary];
  const blocks = readBlocks(input, output, variant);
  const matches = blocks.flatMap((block) => block.matches);
  return { data: Uint8Array.from(output.slice(dictionary.length)), blocks, matches };
}

/** The data up to the stream's end or its first fault, and `bytesRead` if it is whole and valid. */
export function judge(input, variant) {
  const output = [];
  let last;
  try {
    last = readBlocks(input, output, variant).at(-1);
  } catch (error) {
    if (!(error instanceof BadStream)) throw error;
  }
  const bytesRead = last?.final ? Math.ceil(last.endBit / 8) : undefined;
  return { data: Uint8Array.from(output), bytesRead };
}

class BadStream extends Error {}

function demand(condition, fault) {
  if (!condition) throw new BadStream(fault);
}

/** Adds to `output`, which starts as the dictionary. */
function readBlocks(input, output, variant) {
  const dictionaryLength = output.length;
  const blocks = [];
  let position = 0;

  const bit = () => {
    demand(position < 8 * input.length, 'out of input');
    return (input[position >> 3] >> (position++ & 7)) & 1;
  };
  const bits = (count) => {
    let value = 0;
    for (let index = 0; index < count; index++) value += bit() << index;
    return value;
  };
  const symbolReader = (lengths) => {
    // As in zlib, a code may be empty, or have a single codeword of one bit.
    demand(kraftSum(lengths) === 1 || lengths.reduce((a, b) => a + b) <= 1, 'impossible code');
    const symbols = new Map(
      Object.entries(codewords(lengths)).map(([symbol, word]) => [word, +symbol]),
    );
    return () => {
      for (let word = ''; word.length < 15;) {
        if (symbols.has((word += bit()))) return symbols.get(word);
      }
      throw new BadStream('no such codeword');
    };
  };
  const ranged = (range) => {
    demand(range, 'a symbol with no meaning');
    return range.base + bits(range.extra);
  };

  function readCodes(block) {
    const [litlenCount, distanceCount, precodeCount] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    demand(litlenCount <= 286 && distanceCount <= variant.distances.length, 'too many symbols');
    block.precode = Array(19).fill(0);
    for (const symbol of PRECODE_ORDER.slice(0, precodeCount)) block.precode[symbol] = bits(3);
    demand(kraftSum(block.precode) === 1, 'impossible precode');
    const readPrecode = symbolReader(block.precode);
    const lengths = [];
    while (lengths.length < litlenCount + distanceCount) {
      const symbol = readPrecode();
      demand(symbol !== 16 || lengths.length, 'nothing to repeat');
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...Array(3 + bits(2)).fill(lengths.at(-1)));
      else lengths.push(...Array(symbol === 17 ? 3 + bits(3) : 11 + bits(7)).fill(0));
    }
    demand(lengths.length === litlenCount + distanceCount, 'too long a repeat');
    demand(lengths[256], 'no end of block');
    block.litlens = lengths.slice(0, litlenCount);
    block.distances = lengths.slice(litlenCount);
  }

  function readSymbols(block) {
    const readLitlen = symbolReader(block.litlens ?? FIXED_LITLENS);
    const readDistance = symbolReader(block.distances ?? FIXED_DISTANCES);
    for (let symbol; (symbol = readLitlen()) !== 256;) {
      if (symbol < 256) {
        output.push(symbol);
        continue;
      }
      const length = ranged(variant.lengths[symbol - 257]);
      const distance = ranged(variant.distances[readDistance()]);
      demand(distance <= output.length, 'distance before the start');
      block.matches.push({ at: output.length - dictionaryLength, length, distance });
      for (let index = 0; index < length; index++) output.push(output[output.length - distance]);
    }
  }

  function readStored() {
    position = (position + 7) & ~7;
    const length = bits(16);
    demand(length + bits(16) === 0xffff, 'bad stored length');
    for (let index = 0; index < length; index++) output.push(bits(8));
  }

  while (!blocks.at(-1)?.final && position < 8 * input.length) {
    const start = output.length;
    const block = {
      startBit: position,
      final: bit() === 1,
      type: ['stored', 'fixed', 'dynamic'][bits(2)],
      matches: [],
    };
    demand(block.type, 'reserved block type');
    if (block.type === 'dynamic') readCodes(block);
    if (block.type === 'stored') readStored();
    else readSymbols(block);
    blocks.push({ ...block, endBit: position, length: output.length - start });
  }
  return blocks;
}
