// What the hot loops need to know about the JavaScript engine. Some have two forms, which give the
// same bytes. One is quickest once a JIT has compiled it. The other is quickest while interpreted,
// where every call and every `DataView` access is a real call, and it is sooner compiled too.

/** A thread runs a loop's second form until it has had this many bytes, or is about to. */
export const enum Cold {
  /** Compiling the first form takes as long as it saves on about so much data. */
  Inflating = 1 << 21,
  Checksum = 1 << 20,
}

/**
 * Whether this is an engine that interprets all code: Hermes (React Native) or QuickJS. One that is
 * taken for the wrong kind loses only speed.
 *
 * Ask when a workspace is made, not on import, so that a test can stand in for such an engine.
 */
export function lacksJit(): boolean {
  const isHermes = 'HermesInternal' in globalThis;
  // Only QuickJS lets a function tell the line that it was written on.
  const isQuickJs = 'lineNumber' in Function.prototype;
  return isHermes || isQuickJs;
}

/** Whether an array of wider integers reads bytes in DEFLATE's order, as it nearly always does. */
export function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}
