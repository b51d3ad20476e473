import { basename } from 'node:path';
import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import type { Settings } from './arguments.js';
import { NANOSECONDS_PER_SECOND } from './attributes.js';
import { decompress } from './decompress.js';
import type { Input } from './input.js';
import { displayName, pathBytes } from './names.js';
import { Output, type Write } from './output.js';
import type { Reporter } from './reporter.js';
import { type BufferPair, Source } from './source.js';
import type { Summary } from './summary.js';

const READ_SIZE = 1 << 19;
const WRITE_SIZE = 1 << 20;
const OS_UNIX = 3;
const MAX_HEADER_TIME = 0xffffffff;

/** Moves the bytes of one input after another through the codec, all in the same buffers. */
export class Converter {
  readonly #readBuffers: BufferPair = [new Uint8Array(READ_SIZE), new Uint8Array(READ_SIZE)];
  readonly #writeBuffers: BufferPair = [new Uint8Array(WRITE_SIZE), new Uint8Array(WRITE_SIZE)];

  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
  ) {}

  /** Without `send`, the output is dropped. For `passThrough`, see {@link decompress}. */
  async convert(input: Input, send: Write | undefined, passThrough: boolean): Promise<Summary> {
    const name = displayName(input.path);
    const source = new Source(input, this.#readBuffers, this.reporter.progress(name));
    const output = send && new Output(send, this.#writeBuffers);
    const write: Write = async (bytes) => output?.write(bytes);
    let summary: Summary;
    try {
      summary =
        this.settings.action === 'compress'
          ? await this.#compress(input, source, write)
          : await this.#decompress(input, source, write, passThrough);
    } finally {
      // The data before a fault is delivered too.
      await source.stop();
      await output?.flush();
    }
    if (summary.junk) this.reporter.warn(`${name}: decompression OK, trailing garbage ignored`);
    return summary;
  }

  async #compress(input: Input, source: Source, write: Write): Promise<Summary> {
    // Loading the workers' code would add several milliseconds to every decompression.
    const { compress } = await import('./compress.js');
    return compress(source, write, this.settings, this.#headerFor(input));
  }

  async #decompress(
    input: Input,
    source: Source,
    write: Write,
    passThrough: boolean,
  ): Promise<Summary> {
    const { settings } = this;
    if (settings.index === undefined)
      return decompress(source, write, settings, passThrough, undefined);

    const { IndexFile } = await import('./index-file.js');
    const indexFile = new IndexFile(settings.index);
    try {
      const summary = await decompress(source, write, settings, passThrough, indexFile);
      const { compressed, uncompressed, misled } = summary;
      await indexFile.save(compressed, input.stats.isFile() ? input.stats : undefined);
      const { existing } = indexFile;
      if (
        existing &&
        (misled || existing.compressedSize !== compressed || existing.size !== uncompressed)
      ) {
        this.reporter.note(
          `${displayName(input.path)}: its index ${displayName(settings.index)} is for another file. ` +
            'The data is right; remove the index to have it written anew',
        );
      }
      return summary;
    } finally {
      indexFile.close();
    }
  }

  #headerFor(input: Input): GzipHeaderOptions | undefined {
    const { format, bgzf, useName, useTime } = this.settings;
    if (format !== 'gzip' || bgzf) return undefined;
    return {
      os: OS_UNIX,
      name: useName && input.path !== undefined ? pathBytes(basename(input.path)) : undefined,
      mtime: useTime && input.stats.isFile() ? this.#headerTime(input) : undefined,
    };
  }

  /** A header holds the seconds from 1970 to 2106, but for 0, which means that there is no time. */
  #headerTime({ path, stats }: Input): number | undefined {
    const seconds = Number(stats.mtimeNs / NANOSECONDS_PER_SECOND);
    if (seconds > 0 && seconds <= MAX_HEADER_TIME) return seconds;
    this.reporter.warn(
      `${displayName(path)}: warning: file timestamp out of range for gzip format; -n leaves it out`,
    );
    return undefined;
  }
}
