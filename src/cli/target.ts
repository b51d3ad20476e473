// Chooses the name of an output file, and sees to it that nothing is overwritten by accident.

import * as fs from 'node:fs';
import { errorCode } from '../node/descriptor.js';
import type { Settings } from './arguments.js';
import { exists } from './input.js';
import { type BytePath, displayName, pathBytes, shortened } from './names.js';
import { Skip } from './reporter.js';

/** `path` with the suffix, shortened if the file system takes no name that long. */
export function compressedPath(path: BytePath, { suffix }: Settings): BytePath {
  let target: BytePath | undefined = path + suffix;
  while (target !== undefined && isTooLong(target)) target = shortened(target, suffix);
  return target ?? path + suffix;
}

function isTooLong(path: BytePath): boolean {
  try {
    fs.lstatSync(pathBytes(path), { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return errorCode(error) === 'ENAMETOOLONG';
  }
}

/** Throws unless the output of the file `input` may get the name `target`. */
export function checkFree(target: BytePath, input: fs.BigIntStats, overwrite: boolean): void {
  if (!exists(target)) return;
  if (!overwrite) throw new Skip(`${displayName(target)} already exists; not overwritten`);
  const { dev, ino } = fs.lstatSync(pathBytes(target), { bigint: true });
  if (dev === input.dev && ino === input.ino) {
    throw new Error(`its output ${displayName(target)} is the same file; use -c, or leave out -N`);
  }
}
