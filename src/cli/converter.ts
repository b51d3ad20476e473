// Takes one input through the codec, with its header or its index, and warns of what was odd in it.

import { basename } from 'node:path';
import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import type { Settings } from './arguments.js';
import { NANOSECONDS_PER_SECOND } from './attributes.js';
import { compress } from './compress.js';
import { decompress } from './decompress.js';
import { nextMemberAdvice } from './explain.js';
import { IndexFile } from './index-file.js';
import type { Input } from './input.js';
import { displayName, pathBytes } from './names.js';
import type { Reporter } from './reporter.js';
import { Source, type Write } from './source.js';
import type { Summary } from './summary.js';

const OS_UNIX = 3;
const MAX_HEADER_TIME = 0xffffffff;

export class Converter {
  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
  ) {}

  /** For `passThrough`, see {@link decompress}. */
  async convert(input: Input, write: Write, passThrough: boolean): Promise<Summary> {
    const { settings, reporter } = this;
    const name = displayName(input.path);
    const source = new Source(input, reporter.progress(name));
    let summary: Summary;
    try {
      summary =
        settings.action === 'compress'
          ? await compress(source, write, settings, this.headerFor(input))
          : await this.decompress(input, source, write, passThrough);
    } finally {
      await source.close();
    }
    const { junk, nextMember } = summary;
    const advice =
      nextMember && settings.format === 'gzip' ? `. ${nextMemberAdvice(nextMember)}` : '';
    if (junk) reporter.warn(`${name}: decompression OK, trailing garbage ignored${advice}`);
    if (summary.lacksEndMarker) {
      reporter.note(
        `${name}: warning: the BGZF end-of-file marker is missing, so the file may be truncated`,
      );
    }
    return summary;
  }

  private async decompress(
    input: Input,
    source: Source,
    write: Write,
    passThrough: boolean,
  ): Promise<Summary> {
    const { settings } = this;
    if (settings.index === undefined) return decompress(source, write, settings, passThrough);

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

  private headerFor(input: Input): GzipHeaderOptions | undefined {
    const { format, bgzf, useName, useTime } = this.settings;
    if (format !== 'gzip' || bgzf) return undefined;
    return {
      os: OS_UNIX,
      name: useName && input.path !== undefined ? pathBytes(basename(input.path)) : undefined,
      mtime: useTime && input.stats.isFile() ? this.headerTime(input) : undefined,
    };
  }

  /** A header holds the seconds from 1970 to 2106, but for 0, which means that there is no time. */
  private headerTime({ path, stats }: Input): number | undefined {
    const seconds = Number(stats.mtimeNs / NANOSECONDS_PER_SECOND);
    if (seconds > 0 && seconds <= MAX_HEADER_TIME) return seconds;
    this.reporter.warn(
      `${displayName(path)}: warning: file timestamp out of range for gzip format; -n leaves it out`,
    );
    return undefined;
  }
}
