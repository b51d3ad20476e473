// Timing and reporting. docs/performance.md describes the method.

const MIN_ROUNDS = 3;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Runs the contestants in turn, round after round. Returns each one's best time, in milliseconds. */
export function race(contestants, milliseconds = 400, minRounds = MIN_ROUNDS) {
  const best = mapValues(contestants, () => Infinity);
  for (
    let round = 0, start = performance.now();
    round < minRounds || performance.now() - start < milliseconds;
    round++
  ) {
    for (const [name, run] of Object.entries(contestants)) {
      const before = performance.now();
      run();
      best[name] = Math.min(best[name], performance.now() - before);
    }
  }
  return best;
}

/** As `race`, for work that is awaited. */
export async function raceAsync(contestants, rounds = MIN_ROUNDS) {
  const best = mapValues(contestants, () => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contestants)) {
      const before = performance.now();
      await run();
      best[name] = Math.min(best[name], performance.now() - before);
    }
  }
  return best;
}

/** The geometric mean of each key over a list of objects. */
export const meanOf = (rows) =>
  mapValues(rows[0], (_, key) => geometricMean(rows.map((row) => row[key])));

export function check(actual, expected) {
  if (Buffer.compare(actual, expected) !== 0) throw new Error('a result differs from the input');
}

const misses = [];

/** Prints a figure beside its "must" and its "aim", which are lower bounds unless `atMost` is set. */
export function report(label, value, { must, aim, atMost = false, unit = '×', digits = 2 } = {}) {
  const meets = (bound) => (atMost ? value <= bound : value >= bound);
  const sign = atMost ? '≤' : '≥';
  const notes = [];
  if (must !== undefined) notes.push(`must ${sign} ${must}${meets(must) ? '' : ' MISSED'}`);
  if (aim !== undefined) notes.push(`aim ${sign} ${aim}${meets(aim) ? ' reached' : ''}`);
  if (must !== undefined && !meets(must)) misses.push(label);
  console.log(
    `  ${label.padEnd(58)}${value.toFixed(digits).padStart(9)} ${unit.padEnd(5)}${notes.join(', ')}`.trimEnd(),
  );
}

/** Reports the mean of the rows' `ratio`, and that of the worst file, each beside its target. */
export function reportFiles(label, rows, perFile, target = {}, worstTarget = {}) {
  const { atMost, digits } = target;
  const worst = rows.reduce((a, b) => (b.ratio > a.ratio === !!atMost ? b : a));
  report(label, geometricMean(rows.map((row) => row.ratio)), target);
  report(`  the worst file, ${worst.name}`, worst.ratio, { atMost, digits, ...worstTarget });
  for (const { name, ratio } of perFile ? rows : []) report(`    ${name}`, ratio, { digits });
}

/** Prints each named library's mean and worst file against native, from rows of `speeds` and maybe `sizes`. */
export function showPeers(title, rows, names) {
  console.log(
    `\n${title}: native does ${meanOf(rows.map((row) => row.speeds)).native.toFixed(0)} MB/s`,
  );
  for (const name of names) {
    const cell = (key, worstOf, digits) => {
      const ratios = rows.map((row) => row[key][name] / row[key].native);
      return `${geometricMean(ratios).toFixed(digits)} (worst ${worstOf(...ratios).toFixed(digits)})`;
    };
    const size = rows[0].sizes ? `, size ${cell('sizes', Math.max, 3)}` : '';
    console.log(`  ${name.padEnd(12)}speed ${cell('speeds', Math.min, 2)}${size}`);
  }
}

export function summarise() {
  console.log(misses.length ? `\nMissed: ${misses.join('; ')}` : '\nEvery "must" was met.');
}
