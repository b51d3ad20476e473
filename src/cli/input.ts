// Finds and opens what the command is to read, and passes over what GNU gzip would.

import * as fs from 'node:fs';
import { Socket } from 'node:net';
import * as tty from 'node:tty';
import { errorCode } from '../node/descriptor.js';
import type { Settings } from './arguments.js';
import { type BytePath, knownSuffix, pathBytes } from './names.js';
import { Skip } from './reporter.js';

const SET_ID = 0o6000n;
const STICKY = 0o1000n;

export interface Input {
  /** Undefined for standard input. */
  readonly path: BytePath | undefined;
  readonly fd: number;
  /** In big integers, since a number holds neither a time's nanoseconds nor every inode's number. */
  readonly stats: fs.BigIntStats;
  /** Set by `openStream`. It then owns the descriptor. */
  stream?: Socket;
}

export function standardInput(): Input {
  return { path: undefined, fd: 0, stats: fs.fstatSync(0, { bigint: true }) };
}

/** A compressed file may be named without its suffix. */
export function resolvePath(path: BytePath, { action, suffix }: Settings): BytePath {
  if (action === 'compress' || exists(path) || knownSuffix(path, suffix)) return path;
  return [suffix, '.gz', '.z', '-z'].map((ending) => path + ending).find(exists) ?? path + suffix;
}

export function exists(path: BytePath): boolean {
  return !!fs.lstatSync(pathBytes(path), { throwIfNoEntry: false });
}

/** Opening a FIFO takes until it has a writer, if `waits` is set. */
export function openInput(path: BytePath, how: { followsLink: boolean; waits: boolean }): Input {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  const flags = O_RDONLY | (how.waits ? 0 : O_NONBLOCK) | (how.followsLink ? 0 : O_NOFOLLOW);
  let fd: number;
  try {
    fd = fs.openSync(pathBytes(path), flags);
  } catch (error) {
    if (errorCode(error) !== 'ELOOP' || how.followsLink) throw error;
    throw new Error('is a symbolic link; -f follows it', { cause: error });
  }
  return { path, fd, stats: fs.fstatSync(fd, { bigint: true }) };
}

/**
 * A stream for a pipe, a socket or a terminal, which may stay idle for good. An ordinary read of
 * those could not be cancelled, and Node cannot exit before it has returned.
 */
export function openStream(input: Input): Socket | undefined {
  const { fd, stats } = input;
  try {
    if (stats.isFIFO() || stats.isSocket()) input.stream = new Socket({ fd, writable: false });
    else if (stats.isCharacterDevice() && tty.isatty(fd)) input.stream = new tty.ReadStream(fd);
  } catch {
    // Node has no stream for some kinds of socket, but ordinary reads work on them.
  }
  return input.stream;
}

export function closeInput({ fd, stream }: Input): void {
  if (stream) stream.destroy();
  else fs.closeSync(fd);
}

/** Throws a `Skip` for a FIFO or a device, which may never end. */
export function checkRegular({ stats }: Input): void {
  if (!stats.isFile()) throw new Skip('is not a directory or a regular file -- ignored');
}

/** Throws a `Skip` for a file that replacing would harm. */
export function checkReplaceable(input: Input, { force }: Settings): void {
  const { mode, nlink } = input.stats;
  checkRegular(input);
  if (mode & SET_ID) throw new Skip('is set-user-ID or set-group-ID on execution -- ignored');
  if (force) return;
  if (mode & STICKY) throw new Skip('has the sticky bit set -- ignored; -f forces it');
  if (nlink > 1) throw new Skip('has other links -- unchanged; -f forces it');
}

/** Whether `path` no longer leads to the file as it was when it was opened. */
export function hasChanged(path: BytePath, opened: fs.BigIntStats): boolean {
  const now = fs.statSync(pathBytes(path), { bigint: true });
  return now.ino !== opened.ino || now.size !== opened.size || now.mtimeNs !== opened.mtimeNs;
}
