// Blocking reads and writes that work on any descriptor: a file, a pipe or a terminal.

import { readSync, writeSync } from 'node:fs';

/** Writes all of `bytes`, however little each call of the system takes. */
export function writeFully(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(fd, bytes, at));
}

/** Reads some bytes, at `position` or else where the descriptor stands. Returns 0 only at the end. */
export function readSome(fd: number, buffer: Uint8Array, position: number | null): number {
  return whenReady(() => readSync(fd, buffer, 0, buffer.length, position));
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Another process may have made a pipe non-blocking, and Node has no way to wait for one. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
