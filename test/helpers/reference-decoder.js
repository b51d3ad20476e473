// A plain, slow decoder of raw DEFLATE, written from RFC 1951, that tells what a stream is made of.

import {
  codewords,
  DISTANCES,
  FIXED_DISTANCES,
  FIXED_LITLENS,
  LENGTHS,
  PRECODE_ORDER,
} from './rfc1951.js';

/** Returns the data and the blocks. A stream may stop after any block, as a flushed one does. */
export function analyse(input, dictionary = []) {
  const output = [...dictionary];
  const blocks = [];
  let position = 0;

  const bit = () => {
    if (position >= 8 * input.length) throw new Error('out of input');
    return (input[position >> 3] >> (position++ & 7)) & 1;
  };
  const bits = (count) => {
    let value = 0;
    for (let index = 0; index < count; index++) value += bit() << index;
    return value;
  };
  const symbolReader = (lengths) => {
    const symbols = new Map(
      Object.entries(codewords(lengths)).map(([symbol, word]) => [word, +symbol]),
    );
    return () => {
      for (let word = ''; word.length < 15;) {
        if (symbols.has((word += bit()))) return symbols.get(word);
      }
      throw new Error('no such codeword');
    };
  };
  const ranged = ({ base, extra }) => base + bits(extra);

  function readCodes(block) {
    const [litlenCount, distanceCount, precodeCount] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    block.precode = Array(19).fill(0);
    for (const symbol of PRECODE_ORDER.slice(0, precodeCount)) block.precode[symbol] = bits(3);
    const readPrecode = symbolReader(block.precode);
    const lengths = [];
    while (lengths.length < litlenCount + distanceCount) {
      const symbol = readPrecode();
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...Array(3 + bits(2)).fill(lengths.at(-1)));
      else lengths.push(...Array(symbol === 17 ? 3 + bits(3) : 11 + bits(7)).fill(0));
    }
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
      const length = ranged(LENGTHS[symbol - 257]);
      const distance = ranged(DISTANCES[readDistance()]);
      if (distance > output.length) throw new Error('distance before the start');
      block.matches.push({ at: output.length - dictionary.length, length, distance });
      for (let index = 0; index < length; index++) output.push(output[output.length - distance]);
    }
  }

  function readStored() {
    position = (position + 7) & ~7;
    const length = bits(16);
    if (length + bits(16) !== 0xffff) throw new Error('bad stored length');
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
    if (!block.type) throw new Error('reserved block type');
    if (block.type === 'dynamic') readCodes(block);
    if (block.type === 'stored') readStored();
    else readSymbols(block);
    blocks.push({ ...block, endBit: position, length: output.length - start });
  }
  const matches = blocks.flatMap((block) => block.matches);
  return { data: Uint8Array.from(output.slice(dictionary.length)), blocks, matches };
}
