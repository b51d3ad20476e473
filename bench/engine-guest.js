// The half of engine-race.js that runs inside the engine. Bytes cross over as Latin-1 strings.

/** An interpreter's only clock counts whole milliseconds, so its timings must last longer. */
const clock = globalThis.performance ?? Date;
const MIN_TIMING = clock === Date ? 25 : 2;
const WARM_UP = 100;

const toBytes = (text) => new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));

function toLatin1(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 4096));
  }
  return text;
}

const WORKS = {
  gunzip: (library, input) => (library.gunzip ?? library.ungzip)(input),
  inflate: (library, input) => library.inflate(input),
  gzip1: (library, input) => library.gzip(input, { level: 1 }),
  gzip6: (library, input) => library.gzip(input, { level: 6 }),
};

function time(run, milliseconds) {
  const start = clock.now();
  for (let calls = 1; ; calls++) {
    const output = run();
    const elapsed = clock.now() - start;
    if (elapsed >= milliseconds) return { milliseconds: elapsed / calls, output };
  }
}

/** For each input and library, gives the best time of the rounds, and the output. */
export function race(libraries, work, inputs, rounds) {
  const arrays = inputs.map(toBytes);
  // Even QuickJS needs this: it is itself WebAssembly here, which the host optimises.
  for (const library of Object.values(libraries)) {
    time(() => WORKS[work](library, arrays[0]), WARM_UP);
  }
  return arrays.map((input) => {
    const best = {};
    for (let round = 0; round < rounds; round++) {
      for (const [name, library] of Object.entries(libraries)) {
        const result = time(() => WORKS[work](library, input), MIN_TIMING);
        if (!best[name] || result.milliseconds < best[name].milliseconds) best[name] = result;
      }
    }
    for (const result of Object.values(best)) result.output = toLatin1(result.output);
    return best;
  });
}
