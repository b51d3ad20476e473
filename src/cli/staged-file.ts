// Writes a file so that a crash or an interrupt never leaves part of it under its real name.

import * as fs from 'node:fs';
import { errorCode, writeFullyAsync } from '../node/descriptor.js';
import { attempt, type Attributes, setAttributes } from './attributes.js';
import { type BytePath, pathBytes, sibling } from './names.js';
import { beforeDying } from './signals.js';

/** Syncing starts in the background after this many bytes, so that little is left for the end. */
const SYNC_INTERVAL = 8 << 20;

/** A file under a temporary name, which gets its real one only when it is whole and on disk. */
export class StagedFile {
  private readonly path: Buffer;
  private readonly unlisten: () => void;
  private fd: number | undefined;
  private unsynced = 0;
  /** The sync that is under way, or the one that failed: the system reports a failure only once. */
  private syncing: Promise<void> | undefined;

  constructor(beside: BytePath) {
    // The name need not be secret, since no file or link that has it already is ever opened.
    this.path = pathBytes(sibling(beside, `.zflate-${Math.random().toString(36).slice(2)}`));
    this.unlisten = beforeDying(() => this.discard());
    try {
      this.fd = fs.openSync(this.path, 'wx', 0o600);
    } catch (error) {
      this.unlisten();
      throw error;
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    await writeFullyAsync(this.fd!, bytes);
    this.unsynced += bytes.length;
    if (this.unsynced < SYNC_INTERVAL || this.syncing) return;
    this.unsynced = 0;
    this.syncing = sync(this.fd!);
    this.syncing.then(
      () => (this.syncing = undefined),
      () => {},
    );
  }

  /** Fails with `EEXIST` if something has that name, unless `overwrite` is set. */
  async commit(
    target: BytePath,
    attributes: Attributes | undefined,
    overwrite: boolean,
  ): Promise<void> {
    if (attributes) setAttributes(this.fd!, attributes);
    await this.syncing;
    // An interrupt that comes up to here is handled during this wait, before anything is replaced.
    await sync(this.fd!);
    this.close();

    if (overwrite || !this.link(target)) fs.renameSync(this.path, pathBytes(target));
    attempt(() => syncDirectory(sibling(target, '.')));
  }

  /** Removes the temporary name. Call it in every case, after `commit` too. */
  discard(): void {
    attempt(() => this.close());
    fs.rmSync(this.path, { force: true });
    this.unlisten();
  }

  /** Unlike a rename, a link never replaces a file. Returns false where there are no links. */
  private link(target: BytePath): boolean {
    try {
      fs.linkSync(this.path, pathBytes(target));
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST' || fs.existsSync(pathBytes(target))) throw error;
      return false;
    }
  }

  private close(): void {
    const fd = this.fd;
    this.fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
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

function sync(fd: number): Promise<void> {
  return new Promise((resolve, reject) =>
    fs.fsync(fd, (error) => (error ? reject(error) : resolve())),
  );
}
