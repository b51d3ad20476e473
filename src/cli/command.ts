import * as fs from 'node:fs';
import { basename } from 'node:path';
import { isatty } from 'node:tty';
import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import { errorCode, writeFully } from '../node/descriptor.js';
import type { Settings } from './arguments.js';
import { compress, decompress, type Summary, type Write } from './convert.js';
import {
  checkReplaceable,
  createReader,
  exists,
  type Input,
  openInput,
  resolvePath,
  standardInput,
} from './input.js';
import { Listing, saving } from './listing.js';
import {
  type BytePath,
  bytePath,
  displayName,
  knownSuffix,
  pathBytes,
  storedPath,
  withoutSuffix,
} from './names.js';
import { explain, type Reporter, Skip } from './reporter.js';
import { StagedFile } from './staged-file.js';

const STDOUT = 1;
const OS_UNIX = 3;

/** One run of the command, over all its files. */
export class Command {
  readonly #listing: Listing;
  /** The directories being walked, so that a link cannot lead round in a circle. */
  readonly #walking = new Set<string>();

  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
  ) {
    this.#listing = new Listing(settings.verbosity);
  }

  async run(): Promise<void> {
    for (const file of this.settings.files) await this.#handle(file === '-' ? undefined : file);
    this.#listing.finish();
  }

  /** Reports whatever goes wrong, so that the next file still has its turn. */
  async #handle(named: BytePath | undefined): Promise<void> {
    const { settings, reporter } = this;
    let path = named;
    let input: Input | undefined;
    try {
      if (path === undefined) return await this.#stream(standardInput());
      path = resolvePath(path, settings);
      const inPlace =
        !settings.toStdout && settings.action !== 'test' && settings.action !== 'list';
      input = openInput(path, settings, inPlace);
      if (input.stats.isDirectory()) await this.#walk(path, input.stats);
      else if (inPlace) await this.#replace(path, input);
      else if (!settings.recursive || settings.toStdout || knownSuffix(path, settings.suffix)) {
        await this.#stream(input);
      }
    } catch (error) {
      if (errorCode(error) === 'EPIPE') throw error;
      const message = `${label(path)}: ${explain(error)}`;
      if (error instanceof Skip) reporter.warn(message);
      else reporter.error(message);
    } finally {
      reporter.clearProgress();
      if (input) fs.closeSync(input.fd);
    }
  }

  async #walk(path: BytePath, { dev, ino }: fs.Stats): Promise<void> {
    const identity = `${dev}:${ino}`;
    if (!this.settings.recursive) throw new Skip('is a directory -- ignored');
    if (this.#walking.has(identity)) {
      throw new Skip('leads back to a directory above it -- ignored');
    }
    const names = fs.readdirSync(pathBytes(path), 'buffer').map(bytePath).sort();
    this.#walking.add(identity);
    for (const name of names) await this.#handle(path.replace(/\/?$/, '/') + name);
    this.#walking.delete(identity);
  }

  /** To standard output, or for `-t` and `-l` to nowhere. */
  async #stream(input: Input): Promise<void> {
    const { action, force, suffix, useName } = this.settings;
    const { path } = input;
    const compressing = action === 'compress';
    if (!force && isatty(compressing ? STDOUT : input.fd)) {
      throw new Error(
        `compressed data not ${compressing ? 'written to' : 'read from'} a terminal; -f forces it`,
      );
    }
    const writes = compressing || action === 'decompress';
    const summary = await this.#convert(
      input,
      writes ? (bytes) => writeFully(STDOUT, bytes) : () => {},
      writes && force,
    );
    if (action !== 'list') {
      return this.reporter.verbose(`${label(path)}:\t${writes ? saving(summary) : ' OK'}`);
    }

    const header = useName ? summary.header : undefined;
    const name =
      storedPath(path ?? '', header?.nameBytes) ??
      (path === undefined ? 'stdout' : withoutSuffix(path, suffix));
    this.#listing.add(
      summary,
      displayName(name),
      header?.mtime ? new Date(header.mtime * 1000) : input.stats.mtime,
    );
  }

  /** Writes the result beside `path`, and only then removes that. */
  async #replace(path: BytePath, input: Input): Promise<void> {
    const { settings, reporter } = this;
    const { stats } = input;
    checkReplaceable(input, settings);
    let target = this.#targetFor(path);
    if (target === undefined) return;
    const restoresName = settings.action === 'decompress' && settings.useName;
    if (!restoresName) this.#checkFree(target, stats);

    const staged = new StagedFile(path);
    let summary: Summary;
    try {
      summary = await this.#convert(input, (bytes) => staged.write(bytes), false);
      const header = restoresName ? summary.header : undefined;
      target = storedPath(path, header?.nameBytes) ?? target;
      this.#checkFree(target, stats);
      await staged.commit(
        target,
        header?.mtime ? { ...stats, mtimeMs: header.mtime * 1000 } : stats,
        settings.force,
      );
    } finally {
      staged.discard();
    }

    // Junk may be a damaged member, and what was added meanwhile may be missing from the output.
    const now = fs.statSync(pathBytes(path));
    const changed =
      now.ino !== stats.ino || now.size !== stats.size || now.mtimeMs !== stats.mtimeMs;
    if (changed) reporter.warn(`${label(path)}: changed while it was read -- kept`);
    const keep = settings.keep || summary.junk || changed;
    if (!keep) fs.unlinkSync(pathBytes(path));
    reporter.verbose(
      `${label(path)}:\t${saving(summary)} -- ${keep ? 'created' : 'replaced with'} ${label(target)}`,
    );
  }

  /** The output's name, or nothing if the file's suffix says to leave it alone. */
  #targetFor(path: BytePath): BytePath | undefined {
    const { action, suffix, force, recursive, verbosity } = this.settings;
    const found = knownSuffix(path, suffix);
    if (action === 'compress' && (!found || force)) return path + suffix;
    if (action === 'decompress' && found) return withoutSuffix(path, suffix);
    if (verbosity === 'verbose' || (verbosity === 'normal' && !recursive)) {
      if (!found) throw new Skip('unknown suffix -- ignored');
      this.reporter.note(`${label(path)}: already has ${displayName(found)} suffix -- unchanged`);
    }
    return undefined;
  }

  #checkFree(target: BytePath, input: fs.Stats): void {
    if (!exists(target)) return;
    if (!this.settings.force) throw new Skip(`${label(target)} already exists; not overwritten`);
    const { dev, ino } = fs.lstatSync(pathBytes(target));
    if (dev === input.dev && ino === input.ino) {
      throw new Error(`${label(target)} is the same file`);
    }
  }

  async #convert(input: Input, write: Write, passThrough: boolean): Promise<Summary> {
    const { settings, reporter } = this;
    const { path, stats } = input;
    const size = stats.isFile() ? stats.size : undefined;
    const read = createReader(input, reporter.progress(label(path), size));
    if (settings.action === 'compress') {
      return compress(read, write, settings, this.#headerFor(input), size);
    }
    const summary = await decompress(read, write, settings, passThrough);
    if (summary.junk) reporter.warn(`${label(path)}: decompression OK, trailing garbage ignored`);
    return summary;
  }

  #headerFor({ path, stats }: Input): GzipHeaderOptions {
    if (!this.settings.useName) return { os: OS_UNIX };
    const seconds = stats.mtimeMs / 1000;
    return {
      os: OS_UNIX,
      name: path === undefined ? undefined : pathBytes(basename(path)),
      mtime: stats.isFile() && seconds > 0 && seconds < 2 ** 32 ? seconds : 0,
    };
  }
}

function label(path: BytePath | undefined): string {
  return path === undefined ? 'stdin' : displayName(path);
}
