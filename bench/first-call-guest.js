// The part of first-call.js that runs in the new process or page.

/** Loads `module` and calls its export `run` on `input`. Times are in milliseconds. */
export async function timeFirstCall(module, input) {
  const start = performance.now();
  const { run } = await import(module);
  const loaded = performance.now();
  const output = await run(input);
  return { load: loaded - start, call: performance.now() - loaded, output };
}
