// Interrupts calls at every point in turn, each time in a new copy of the library.

import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { ROOT } from './files.js';

/** Functions that make copies that have never run. A traced one calls back on entering any block. */
export function librariesOf(names) {
  const [{ text: bundle }] = buildSync({
    stdin: { contents: `export { ${names} } from 'zflate'`, resolveDir: ROOT },
    bundle: true,
    format: 'iife',
    globalName: 'library',
    write: false,
    logLevel: 'error',
  }).outputFiles;
  let blockCount = 0;
  const traced = bundle.replace(
    /^(?!\s*(switch|\} catch)).*(\)|=>|else) \{$/gm,
    (line) => `${line} onBlock(${blockCount++});`,
  );
  return [bundle, traced].map((source) => new Function('onBlock', `${source}; return library;`));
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

/**
 * Each of `victims` takes the library, and gives a `call` to interrupt and maybe a `check` for
 * afterwards. Those named in `traced` are also interrupted in each block of code. `startBystanders`
 * gives functions that finish and check other streams.
 */
export function describeExceptions({ names, victims, traced, startBystanders, checkLaterCalls }) {
  const [plainLibrary, tracedLibrary] = librariesOf(names);

  describe.each([
    ['on first use', true],
    ['beside live streams', false],
  ])('%s', (_, isFirstUse) => {
    /** Returns whether `interrupt` got the call to throw. */
    function runScene(library, name, interrupt) {
      const bystanders = isFirstUse ? [] : startBystanders(library);
      const victim = victims[name](library);
      try {
        interrupt(victim.call);
        return false;
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
      checkLaterCalls(library);
      for (const finish of bystanders) finish();
      victim.check?.();
      return true;
    }

    test.each(Object.keys(victims))('%s may overflow the stack at each depth', (name) => {
      // Compiling takes far more stack than running, so that is got out of the way.
      runScene(plainLibrary(), name, (call) => call());
      let frames = 0;
      while (runScene(plainLibrary(), name, (call) => nearOverflow(frames, call))) frames++;
      expect(frames).toBeGreaterThan(3);
    });

    test.each(traced)('%s may fail on entering each block of code', (name) => {
      let isWatching = false;
      const watch = (call) => {
        isWatching = true;
        try {
          call();
        } finally {
          isWatching = false;
        }
      };
      const run = (onBlock) =>
        runScene(
          tracedLibrary((block) => isWatching && onBlock(block)),
          name,
          watch,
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
}
