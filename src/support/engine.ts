/**
 * Whether this is an engine that interprets all code: Hermes (React Native) or QuickJS. There every
 * call and every `DataView` access is a real call, so some hot loops have a second form. Both forms
 * give the same bytes, and an engine that is taken for the wrong kind loses only speed.
 *
 * Ask when a workspace is made, not on import, so that a test can stand in for such an engine.
 */
export function lacksJit(): boolean {
  const isHermes = 'HermesInternal' in globalThis;
  // Only QuickJS lets a function tell the line that it was written on.
  const isQuickJs = 'lineNumber' in Function.prototype;
  return isHermes || isQuickJs;
}
