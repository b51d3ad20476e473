// An exception at any point harms at most the stream that was running.

import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { assertSame, join, text, thrownBy } from '../support/data.js';
import { ROOT } from '../support/files.js';
import { nativeCompress } from '../support/native.js';

const DATA = text(700);
const DICTIONARY = text(200, 2);
const FIXED = nativeCompress('raw', DATA, { strategy: 4 });
const DYNAMIC = nativeCompress('raw', DATA);
const WITH_DICTIONARY = nativeCompress('zlib', DATA, { dictionary: DICTIONARY });
/** A fixed, a dynamic and a stored block, each long enough for the checksum's every path. */
const PARTS = [DATA, DATA, text(4000, 3)];
const MEMBERS = join(
  [{ strategy: 4 }, {}, { level: 0 }].map((options, at) =>
    nativeCompress('gzip', PARTS[at], options),
  ),
);
const ALL_PARTS = join(PARTS);

const [{ text: bundle }] = buildSync({
  stdin: {
    contents: "export { Decompressor, gunzip, inflate, inflateRaw } from 'zflate'",
    resolveDir: ROOT,
  },
  bundle: true,
  format: 'iife',
  globalName: 'library',
  write: false,
  logLevel: 'error',
}).outputFiles;

/** Makes copies of the library that have never run. They call `onBlock` on entering any block. */
function librariesOf(source) {
  return new Function('onBlock', `${source}; return library;`);
}

/** Streams that are under way, each in another kind of place. The last one has the workspace. */
function startBystanders({ Decompressor }) {
  return [
    [DYNAMIC, 20],
    [FIXED, 200],
    [DYNAMIC, 200],
  ].map(([stream, cut]) => {
    const codec = new Decompressor('raw');
    const start = codec.push(stream.subarray(0, cut));
    return () => assertSame(join(start, codec.finish(stream.subarray(cut))), DATA, 'a bystander');
  });
}

/** Each gives a call to interrupt, and what must hold afterwards. */
const VICTIMS = {
  inflateRaw: ({ inflateRaw }) => ({ call: () => inflateRaw(FIXED) }),
  inflate: ({ inflate }) => ({
    call: () => inflate(WITH_DICTIONARY, { dictionary: () => DICTIONARY }),
  }),
  gunzip: ({ gunzip }) => ({ call: () => gunzip(MEMBERS) }),
  'a stream': ({ Decompressor }) => {
    const codec = new Decompressor('auto', { onMember() {} });
    return {
      call: () => codec.push(MEMBERS),
      check() {
        // Either the call never got to the stream, or the stream has failed.
        let data;
        try {
          data = codec.finish(MEMBERS);
        } catch (error) {
          expect([error.code, thrownBy(() => codec.push(MEMBERS)).code]).toEqual([
            'STATE',
            'STATE',
          ]);
          codec.reset();
          data = codec.finish(MEMBERS);
        }
        assertSame(data, ALL_PARTS, 'the victim');
      },
    };
  },
};

/** Returns whether `interrupt` got the call to throw. */
function runScene(library, makeVictim, isFirstUse, interrupt) {
  const bystanders = isFirstUse ? [] : startBystanders(library);
  const victim = makeVictim(library);
  try {
    interrupt(victim.call);
    return false;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  assertSame(library.inflateRaw(FIXED), DATA, 'a later call');
  for (const finish of bystanders) finish();
  victim.check?.();
  assertSame(library.gunzip(MEMBERS), ALL_PARTS, 'a later call');
  return true;
}

/** Calls `call` with about `frames` small frames of stack left. */
function nearOverflow(frames, call) {
  let left = frames;
  let outcome;
  const descend = () => {
    try {
      descend();
    } catch {
      // This is the deepest frame.
    }
    if (left-- !== 0) return;
    try {
      call();
    } catch (error) {
      outcome = error;
    }
  };
  descend();
  if (outcome) throw outcome;
}

const plainLibrary = librariesOf(bundle);
let blockCount = 0;
const tracedLibrary = librariesOf(
  bundle.replace(/^(?!\s*(switch|\} catch)).*(\)|=>|else) \{$/gm, (line) => {
    return `${line} onBlock(${blockCount++});`;
  }),
);

describe.each([
  ['on first use', true],
  ['beside live streams', false],
])('%s', (_, isFirstUse) => {
  test.each(Object.keys(VICTIMS))('%s may overflow the stack at each depth', (name) => {
    // Compiling takes far more stack than running, so that is got out of the way.
    runScene(plainLibrary(), VICTIMS[name], isFirstUse, (call) => call());
    let frames = 0;
    const interrupt = (call) => nearOverflow(frames, call);
    while (runScene(plainLibrary(), VICTIMS[name], isFirstUse, interrupt)) frames++;
    expect(frames).toBeGreaterThan(3);
  });

  test.each(['inflate', 'a stream'])('%s may fail on entering each block of code', (name) => {
    let isWatching = false;
    const run = (onBlock) =>
      runScene(
        tracedLibrary((block) => isWatching && onBlock(block)),
        VICTIMS[name],
        isFirstUse,
        (call) => {
          isWatching = true;
          try {
            call();
          } finally {
            isWatching = false;
          }
        },
      );

    const visits = new Map();
    run((block) => visits.set(block, (visits.get(block) ?? 0) + 1));
    expect(visits.size).toBeGreaterThan(80);
    for (const [target, count] of visits) {
      // On first use the first visit tells most, and otherwise the last. From then on, as on a
      // full stack, nothing more can be called.
      let left = isFirstUse ? 1 : count;
      const hasThrown = run((block) => {
        if (block === target) left--;
        if (left <= 0) throw new RangeError('injected');
      });
      expect(hasThrown).toBe(true);
    }
  });
});
