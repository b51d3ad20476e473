import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { errorCode, writeFully } from '../node/descriptor.js';
import { nextTask } from '../progress.js';
import { type BytePath, pathBytes, sibling } from './names.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** What a finished file takes over from its source. */
export type Attributes = Pick<fs.Stats, 'mode' | 'uid' | 'gid' | 'atimeMs' | 'mtimeMs'>;

/** A file under a temporary name, which gets its real one only when it is whole and on disk. */
export class StagedFile {
  readonly #path: Buffer;
  #fd: number | undefined;
  /** Cleans up, and then dies of the same signal, so that the parent can tell. */
  readonly #onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  constructor(beside: BytePath) {
    this.#path = pathBytes(sibling(beside, `.zflate-${randomBytes(6).toString('hex')}`));
    for (const signal of SIGNALS) process.on(signal, this.#onSignal);
    try {
      this.#fd = fs.openSync(this.#path, 'wx', 0o600);
    } catch (error) {
      this.#unlisten();
      throw error;
    }
  }

  write(bytes: Uint8Array): void {
    writeFully(this.#fd!, bytes);
  }

  /** Fails with `EEXIST` if something has that name, unless `overwrite` is set. */
  async commit(target: BytePath, attributes: Attributes, overwrite: boolean): Promise<void> {
    const fd = this.#fd!;
    // Only root may give a file away, and some file systems have no owners or modes.
    attempt(() => fs.fchownSync(fd, -1, attributes.gid));
    attempt(() => fs.fchownSync(fd, attributes.uid, -1));
    attempt(() => fs.fchmodSync(fd, attributes.mode & 0o7777));
    fs.futimesSync(
      fd,
      new Date(attributes.atimeMs),
      attributes.mtimeMs < 0 ? new Date(attributes.mtimeMs) : attributes.mtimeMs / 1000,
    );
    fs.fsyncSync(fd);
    this.#close();
    // An interrupt that came during the blocking calls is handled here, before anything is replaced.
    await nextTask();

    if (overwrite || !this.#link(target)) fs.renameSync(this.#path, pathBytes(target));
    attempt(() => syncDirectory(sibling(target, '.')));
  }

  /** Removes the temporary name. Call it in every case, after `commit` too. */
  discard(): void {
    attempt(() => this.#close());
    fs.rmSync(this.#path, { force: true });
    this.#unlisten();
  }

  /** Unlike a rename, a link never replaces a file. Returns false where there are no links. */
  #link(target: BytePath): boolean {
    try {
      fs.linkSync(this.#path, pathBytes(target));
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST' || fs.existsSync(pathBytes(target))) throw error;
      return false;
    }
  }

  #close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  #unlisten(): void {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
  }
}

/** Makes a new name last through a crash. Windows cannot open a directory. */
function syncDirectory(path: BytePath): void {
  const fd = fs.openSync(pathBytes(path), 'r');
  try {
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** For steps that not every system allows, and that the data does not depend on. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // See above.
  }
}
