// Copies a match of any length by calls to the engine, which pay from a few bytes on.

/** Fills `bytes` from `out` up to `end` with what starts at `from`, which may overlap that (3.2.3). */
export function copyByCalls(bytes: Uint8Array, from: number, out: number, end: number): void {
  // A match that overlaps repeats itself, so each copy doubles what there is to copy from.
  for (; end - out > out - from; out += out - from) bytes.copyWithin(out, from, out);
  bytes.copyWithin(out, from, from + end - out);
}
