// The half of interpreters.js that runs inside the engine. Bytes cross over as Latin-1 strings.

/** These engines' only clock counts whole milliseconds, so one timing lasts at least this many. */
const MIN_TIMING = 25;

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
  gzip1: (library, input) => library.gzip(input, { level: 1 }),
  gzip6: (library, input) => library.gzip(input, { level: 6 }),
};

function time(run) {
  const start = Date.now();
  for (let calls = 1; ; calls++) {
    const output = run();
    const elapsed = Date.now() - start;
    if (elapsed >= MIN_TIMING) return { milliseconds: elapsed / calls, output };
  }
}

/** For each input and library, gives the best time of the rounds, and the output. */
export function race(libraries, work, inputs, rounds) {
  // QuickJS is itself WebAssembly here, and the host takes a moment to optimise it.
  for (const library of Object.values(libraries)) {
    time(() => WORKS[work](library, toBytes(inputs[0])));
  }
  return inputs.map(toBytes).map((input) => {
    const best = {};
    for (let round = 0; round < rounds; round++) {
      for (const [name, library] of Object.entries(libraries)) {
        const result = time(() => WORKS[work](library, input));
        if (!best[name] || result.milliseconds < best[name].milliseconds) best[name] = result;
      }
    }
    for (const result of Object.values(best)) result.output = toLatin1(result.output);
    return best;
  });
}
