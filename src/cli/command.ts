// One run of the command: which files it takes, and where each one's output goes.

import * as fs from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode, writeFullyAsync } from '../node/descriptor.js';
import { EMPTY } from '../support/bytes.js';
import type { Settings } from './arguments.js';
import { NANOSECONDS_PER_SECOND } from './attributes.js';
import { Converter } from './converter.js';
import { explain } from './explain.js';
import {
  checkRegular,
  checkReplaceable,
  closeInput,
  hasChanged,
  type Input,
  openInput,
  resolvePath,
  standardInput,
} from './input.js';
import { Listing } from './listing.js';
import {
  bytePath,
  type BytePath,
  displayName,
  knownSuffix,
  pathBytes,
  storedPath,
  withoutSuffix,
} from './names.js';
import { type Reporter, Skip } from './reporter.js';
import type { Write } from './source.js';
import { StagedFile } from './staged-file.js';
import { saving, type Summary } from './summary.js';
import { checkFree, compressedPath } from './target.js';

const STDOUT = 1;

export class Command {
  private readonly converter: Converter;
  private readonly listing: Listing;
  /** The directories being walked, so that a link cannot lead round in a circle. */
  private readonly walking = new Set<string>();

  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
  ) {
    this.converter = new Converter(settings, reporter);
    this.listing = new Listing(settings.verbosity);
  }

  async run(): Promise<void> {
    for (const file of this.settings.files) await this.handle(file === '-' ? undefined : file);
    this.listing.finish();
  }

  /** Reports whatever goes wrong, so that the next file still has its turn. */
  private async handle(named: BytePath | undefined): Promise<void> {
    let path = named;
    try {
      if (path === undefined) return await this.stream(standardInput());
      path = resolvePath(path, this.settings);
      await this.handlePath(path);
    } catch (error) {
      if (errorCode(error) === 'EPIPE') throw error;
      const message = `${displayName(path)}: ${explain(error)}`;
      if (error instanceof Skip) this.reporter.warn(message);
      else this.reporter.error(message);
    } finally {
      this.reporter.clearProgress();
    }
  }

  private async handlePath(path: BytePath): Promise<void> {
    const { action, toStdout, force, recursive } = this.settings;
    const onlyReads = action === 'test' || action === 'list';
    const inPlace = !toStdout && !onlyReads;
    // A FIFO or a device is read only if the user has named it.
    const takesSpecial = !inPlace && !this.walking.size;
    const input = openInput(path, { followsLink: !inPlace || force, waits: takesSpecial });
    try {
      if (input.stats.isDirectory()) return await this.walk(path, input.stats);
      if (inPlace) return await this.replace(path, input);
      if (recursive && !toStdout && !this.suffixSuits(path)) return;
      if (!takesSpecial) checkRegular(input);
      await this.stream(input);
    } finally {
      closeInput(input);
    }
  }

  private async walk(path: BytePath, { dev, ino }: fs.BigIntStats): Promise<void> {
    const identity = `${dev}:${ino}`;
    if (!this.settings.recursive) throw new Skip('is a directory -- ignored');
    if (this.walking.has(identity)) {
      throw new Skip('leads back to a directory above it -- ignored');
    }
    const names = fs.readdirSync(pathBytes(path), 'buffer').map(bytePath).sort();
    const directory = path.endsWith('/') ? path : `${path}/`;
    this.walking.add(identity);
    try {
      for (const name of names) await this.handle(directory + name);
    } finally {
      this.walking.delete(identity);
    }
  }

  /** To standard output, or for `-t` and `-l` to nowhere. */
  private async stream(input: Input): Promise<void> {
    const { action, force } = this.settings;
    const compressing = action === 'compress';
    if (!force && isatty(compressing ? STDOUT : input.fd)) {
      throw new Error(
        `compressed data not ${compressing ? 'written to' : 'read from'} a terminal; -f forces it`,
      );
    }
    // The first output waits for a whole segment of input. A device that takes none says so now.
    if (compressing && fs.fstatSync(STDOUT).isCharacterDevice()) fs.writeSync(STDOUT, EMPTY);
    const writes = compressing || action === 'decompress';
    const write: Write = writes ? (bytes) => writeFullyAsync(STDOUT, bytes) : async () => {};
    const summary = await this.converter.convert(input, write, force && action !== 'list');
    if (action === 'list') this.list(input, summary);
    else this.reporter.verbose(`${displayName(input.path)}:\t${writes ? saving(summary) : ' OK'}`);
  }

  private list({ path, stats }: Input, summary: Summary): void {
    const { name, seconds } = this.restored(path ?? '', summary);
    const usual = path === undefined ? 'stdout' : withoutSuffix(path, this.settings.suffix);
    const time = seconds ? new Date(seconds * 1000) : stats.mtime;
    this.listing.add(summary, displayName(name ?? usual), time);
  }

  /** Writes the result beside `path`, and only then removes that. */
  private async replace(path: BytePath, input: Input): Promise<void> {
    const { settings, reporter } = this;
    const { stats } = input;
    checkReplaceable(input, settings);
    if (!this.suffixSuits(path)) return;
    const compressing = settings.action === 'compress';
    let target = compressing
      ? compressedPath(path, settings)
      : withoutSuffix(path, settings.suffix);
    // Two long names may be shortened to the same, so even -f does not overwrite such a file.
    const isShortened = compressing && target !== path + settings.suffix;
    const overwrite = settings.force && !isShortened;
    if (compressing || !settings.useName) checkFree(target, stats, overwrite);

    const staged = new StagedFile(path);
    let summary: Summary;
    try {
      summary = await this.converter.convert(input, (bytes) => staged.write(bytes), false);
      const { name, seconds } = this.restored(path, summary);
      target = name ?? target;
      const mtimeNs = seconds ? BigInt(seconds) * NANOSECONDS_PER_SECOND : stats.mtimeNs;
      checkFree(target, stats, overwrite);
      await staged.commit(target, { ...stats, mtimeNs }, overwrite);
    } finally {
      staged.discard();
    }

    const [from, to] = [displayName(path), displayName(target)];
    if (isShortened && settings.verbosity !== 'verbose')
      reporter.note(`${from} compressed to ${to}`);
    // Junk may be a damaged member, and what was added meanwhile may be missing from the output.
    const changed = hasChanged(path, stats);
    if (changed) reporter.warn(`${from}: changed while it was read -- kept`);
    const keep = settings.keep || summary.junk || changed;
    if (!keep) fs.unlinkSync(pathBytes(path));
    reporter.verbose(`${from}:\t${saving(summary)} -- ${keep ? 'created' : 'replaced with'} ${to}`);
  }

  /** The name and the time from the header, as far as it has them and they are asked for. */
  private restored(
    path: BytePath,
    { header }: Summary,
  ): { name: BytePath | undefined; seconds: number | undefined } {
    const { useName, useTime } = this.settings;
    return {
      name: useName ? storedPath(path, header?.nameBytes) : undefined,
      seconds: useTime ? header?.mtime : undefined,
    };
  }

  /** Whether the file's suffix allows the action. If not, says so where GNU gzip does. */
  private suffixSuits(path: BytePath): boolean {
    const { action, suffix, force, recursive, verbosity } = this.settings;
    const found = knownSuffix(path, suffix);
    if (action === 'compress' ? !found || force : found) return true;
    if (verbosity === 'quiet' || (verbosity === 'normal' && recursive)) return false;
    if (!found) throw new Skip('unknown suffix -- ignored');
    this.reporter.note(
      `${displayName(path)}: already has ${displayName(found)} suffix -- unchanged`,
    );
    return false;
  }
}
