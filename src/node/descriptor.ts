// Reads and writes that work on any descriptor: a file, a pipe or a terminal.

import { read, readSync, write, writeSync } from 'node:fs';

/** How long to wait before trying again a pipe that is not ready. */
const RETRY_MILLISECONDS = 1;

/**
 * Writes all of `bytes`, however little each call of the system takes: at `position`, or else where
 * the descriptor stands.
 */
export function writeFully(fd: number, bytes: Uint8Array, position?: number): void {
  for (let at = 0; at < bytes.length;) {
    const place = position === undefined ? null : position + at;
    at += whenReady(() => writeSync(fd, bytes, at, bytes.length - at, place));
  }
}

/** Reads some bytes, at `position` or else where the descriptor stands. Returns 0 only at the end. */
export function readSome(fd: number, buffer: Uint8Array, position: number | null): number {
  return whenReady(() => readSync(fd, buffer, 0, buffer.length, position));
}

/** As {@link writeFully}, on Node's thread pool. */
export async function writeFullyAsync(fd: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    at += await whenReadyAsync((done) => write(fd, bytes, at, bytes.length - at, null, done));
  }
}

/** As {@link readSome}, on Node's thread pool, and from where the descriptor stands. */
export function readSomeAsync(fd: number, buffer: Uint8Array): Promise<number> {
  return whenReadyAsync((done) => read(fd, buffer, 0, buffer.length, null, done));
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
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

async function whenReadyAsync(
  transfer: (done: (error: Error | null, count: number) => void) => void,
): Promise<number> {
  for (;;) {
    try {
      return await new Promise((resolve, reject) => {
        transfer((error, count) => (error ? reject(error) : resolve(count)));
      });
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}
