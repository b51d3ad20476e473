// Valid streams of the kinds that ordinary compressors never write: 15-bit codewords, the longest
// distances, empty and one-symbol blocks, and repeats that cross from one code's lengths to the other's.

import { DEFLATE } from './rfc1951.js';
import { StreamBuilder } from './stream-builder.js';

/** A block ends once the data is this long, which only Deflate64's matches bring about. */
const ENOUGH_DATA = 200_000;

/** Returns `{ bytes, data }`. */
export function strangeStream(random, variant = DEFLATE) {
  const builder = new StreamBuilder(variant);
  if (!random(12)) {
    // Enough history for any distance, from few bytes.
    builder.fixed();
    for (let count = 0; count < 50; count++) builder.symbol(random(256));
    while (builder.data.length < variant.window) {
      builder.match(variant === DEFLATE ? 258 : 3 + random(9000), 1 + random(50));
    }
    builder.end();
  }
  for (let left = 1 + random(4); left--;) {
    const final = left === 0;
    const kind = random(5);
    if (kind === 0) {
      builder.stored(
        Array.from({ length: random.pick([0, 1, random(60)]) }, () => random(256)),
        final,
      );
      continue;
    }
    if (kind === 1) builder.fixed(final);
    else builder.dynamic({ ...randomCodes(random, variant.distances.length), final });
    addSymbols(builder, random);
  }
  return { bytes: builder.bytes, data: Uint8Array.from(builder.data) };
}

function randomCodes(random, distanceCount) {
  const litlenCount = random.pick([257 + random(30), 286]);
  const litlens = randomLengths(random, litlenCount, random.pick([1, 2, 17, 40, 286]), 256);
  const distances = randomLengths(
    random,
    random.pick([1 + random(distanceCount), distanceCount]),
    random.pick([0, 1, 2, 16, distanceCount]),
  );
  const all = [...litlens, ...distances];
  const items = [];
  for (let at = 0; at < all.length;) {
    let run = 1;
    while (all[at + run] === all[at]) run++;
    const symbol =
      run < 3 || !random(8)
        ? all[at]
        : all[at] === all[at - 1] && (all[at] || !random(4))
          ? 16
          : all[at] || (run < 11 ? 17 : 18);
    const [least, most] = { 16: [3, 6], 17: [3, 10], 18: [11, 138] }[symbol] ?? [1, 1];
    run = Math.min(run, most);
    items.push([symbol, run - least]);
    at += run;
  }
  return { litlens, distances, items };
}

/** A complete code for about `used` of `count` symbols, or a lone one-bit codeword, or none. */
function randomLengths(random, count, used, required) {
  const symbols = new Set(required === undefined ? [] : [required]);
  for (let tries = symbols.size; tries < used; tries++) symbols.add(random(count));
  const depths = symbols.size > 1 ? [1, 1] : [1];
  const lopsided = random(2);
  while (depths.length < symbols.size) {
    let leaf = lopsided ? depths.length - 1 : random(depths.length);
    while (depths[leaf] === 15) leaf = random(depths.length);
    depths.push(++depths[leaf]);
  }
  const lengths = Array(count).fill(0);
  for (const symbol of symbols) [lengths[symbol]] = depths.splice(random(depths.length), 1);
  return lengths;
}

function addSymbols(builder, random) {
  const symbols = Object.keys(builder.litlens)
    .map(Number)
    .filter((symbol) => symbol !== 256 && symbol < 286);
  const { variant } = builder;
  const distances = Object.keys(builder.distances).flatMap(
    (symbol) => variant.distances[symbol] ?? [],
  );
  const within = ({ base, extra }) => base + random.pick([0, 2 ** extra - 1, random(2 ** extra)]);
  for (let left = symbols.length ? random.pick([0, 1, 20, 200]) : 0; left--;) {
    if (builder.data.length > ENOUGH_DATA) break;
    const symbol = random.pick(symbols);
    const reachable =
      symbol < 256 ? [] : distances.filter(({ base }) => base <= builder.data.length);
    if (symbol < 256) builder.symbol(symbol);
    else if (reachable.length) {
      const range = random(8) ? random.pick(reachable) : reachable.at(-1);
      const distance = Math.min(within(range), builder.data.length);
      builder.match(within(variant.lengths[symbol - 257]), distance, symbol - 257);
    }
  }
  builder.end();
}
