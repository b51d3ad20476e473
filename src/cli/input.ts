// Finds and opens what the command is to read, and passes over what GNU gzip would.

import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { errorCode } from '../node/descriptor.js';
import { nextTask } from '../progress.js';
import type { Settings } from './arguments.js';
import type { Read } from './convert.js';
import { type BytePath, knownSuffix, pathBytes } from './names.js';
import { Skip } from './reporter.js';

const READ_SIZE = 1 << 18;
const SET_ID_OR_STICKY = 0o7000;

export interface Input {
  /** Undefined for standard input. */
  readonly path: BytePath | undefined;
  readonly fd: number;
  readonly stats: fs.Stats;
}

export function standardInput(): Input {
  return { path: undefined, fd: 0, stats: fs.fstatSync(0) };
}

/** A compressed file may be named without its suffix. */
export function resolvePath(path: BytePath, { action, suffix }: Settings): BytePath {
  if (action === 'compress' || exists(path) || knownSuffix(path, suffix)) return path;
  return [suffix, '.gz', '.z', '-z'].map((ending) => path + ending).find(exists) ?? path + suffix;
}

export function exists(path: BytePath): boolean {
  return !!fs.lstatSync(pathBytes(path), { throwIfNoEntry: false });
}

/** `inPlace` means that the file is to be replaced, which is not for links and special files. */
export function openInput(path: BytePath, { force }: Settings, inPlace: boolean): Input {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  // Opening a FIFO waits for a writer, unless it is non-blocking.
  const flags = O_RDONLY | (inPlace ? O_NONBLOCK : 0) | (inPlace && !force ? O_NOFOLLOW : 0);
  let fd: number;
  try {
    fd = fs.openSync(pathBytes(path), flags);
  } catch (error) {
    if (errorCode(error) !== 'ELOOP' || !(flags & O_NOFOLLOW)) throw error;
    throw new Error('is a symbolic link; -f follows it', { cause: error });
  }
  return { path, fd, stats: fs.fstatSync(fd) };
}

/** Throws a `Skip` for a file that replacing would harm. */
export function checkReplaceable({ stats }: Input, { force }: Settings): void {
  if (!stats.isFile()) throw new Skip('is not a directory or a regular file -- ignored');
  if (stats.mode & (force ? SET_ID_OR_STICKY & ~0o1000 : SET_ID_OR_STICKY)) {
    throw new Skip('is set-user-ID, set-group-ID or sticky -- ignored');
  }
  if (!force && stats.nlink > 1) throw new Skip('has other links -- unchanged');
}

export function createReader({ fd }: Input, onProgress: (done: number) => void): Read {
  const readInto = promisify(fs.read);
  const buffer = new Uint8Array(READ_SIZE);
  let done = 0;
  let ended = false;
  return async () => {
    while (!ended) {
      try {
        const { bytesRead } = await readInto(fd, buffer, 0, buffer.length, null);
        ended = !bytesRead;
        onProgress((done += bytesRead));
        return buffer.subarray(0, bytesRead);
      } catch (error) {
        // A pipe that another process has made non-blocking.
        if (errorCode(error) !== 'EAGAIN') throw error;
        await nextTask();
      }
    }
    return buffer.subarray(0, 0);
  };
}
