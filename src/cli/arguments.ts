// What a command line asks for.

import { basename } from 'node:path';
import { Level } from '../support/constants.js';
import type { DecoderFormat } from '../support/types.js';
import { type BytePath, displayName, lastPart } from './names.js';
import { type Option, type OptionName, splitArguments, UsageError } from './options.js';

export interface Settings {
  action: 'compress' | 'decompress' | 'test' | 'list' | 'help' | 'license' | 'version';
  files: BytePath[];
  toStdout: boolean;
  force: boolean;
  keep: boolean;
  recursive: boolean;
  /** Whether to save the file's name and time in the header, or to restore them from it. */
  useName: boolean;
  useTime: boolean;
  verbosity: 'quiet' | 'normal' | 'verbose';
  level: number;
  format: DecoderFormat;
  bgzf: boolean;
  rsyncable: boolean;
  index: BytePath | undefined;
  suffix: BytePath;
  cores: number | undefined;
  /** Whether `--ascii` was given, which only earns a note. */
  ascii: boolean;
}

/** Of several, the first in this list counts. */
const ACTIONS = ['help', 'license', 'version', 'list', 'test', 'decompress'] as const;
const SUFFIXES: Record<DecoderFormat, string> = {
  gzip: '.gz',
  zlib: '.zz',
  raw: '.deflate',
  deflate64: '.deflate',
};
const MAX_CORES = 1024;

/** Throws a `UsageError`. Of two options that conflict, the later wins. */
export function parseArguments(args: BytePath[], program: string): Settings {
  const { options, files } = splitArguments([...impliedArguments(program), ...args]);
  const last = (...names: OptionName[]): Option | undefined =>
    options.filter(({ name }) => names.includes(name)).at(-1);
  const given = (name: OptionName): boolean => last(name) !== undefined;

  const action = ACTIONS.find(given) ?? 'compress';
  const format = formatOf(last('format'));
  const naming = last('name', 'noName')?.name;
  const timing = last('name', 'noName', 'time', 'noTime')?.name;
  const cores = last('processes');
  const settings: Settings = {
    action,
    files: files.length ? files : ['-'],
    toStdout: given('stdout'),
    force: given('force'),
    keep: given('keep'),
    recursive: given('recursive'),
    useName: naming ? naming === 'name' : action === 'compress',
    useTime: timing ? timing === 'name' || timing === 'time' : action === 'compress',
    verbosity: (last('quiet', 'verbose')?.name as 'quiet' | 'verbose' | undefined) ?? 'normal',
    level: levelOf(last('level', 'fast', 'best')),
    format,
    bgzf: given('bgzf'),
    rsyncable: given('rsyncable'),
    index: last('index')?.value,
    suffix: last('suffix')?.value ?? SUFFIXES[format],
    cores: cores && wholeNumber('the number of cores (-p)', cores.value, 1, MAX_CORES),
    ascii: given('ascii'),
  };
  checkSettings(settings);
  return settings;
}

/** Under the names of gzip's companions, the command acts as those. */
function impliedArguments(program: string): string[] {
  const name = basename(program);
  if (name === 'gunzip') return ['-d'];
  return name === 'zcat' || name === 'gzcat' ? ['-dc'] : [];
}

function formatOf(option: Option | undefined): DecoderFormat {
  const format = option?.value ?? 'gzip';
  if (Object.hasOwn(SUFFIXES, format)) return format as DecoderFormat;
  throw new UsageError(
    `--format must be gzip, zlib, raw or deflate64, not '${displayName(format)}'`,
  );
}

function levelOf(option: Option | undefined): number {
  if (!option) return Level.Default;
  if (option.name === 'fast') return 1;
  if (option.name === 'best') return 9;
  return wholeNumber('the level', option.value, 0, Level.Max);
}

function wholeNumber(what: string, text: BytePath, min: number, max: number): number {
  if (/^\d+$/.test(text) && +text >= min && +text <= max) return +text;
  throw new UsageError(`${what} must be from ${min} to ${max}, not '${displayName(text)}'`);
}

function checkSettings(settings: Settings): void {
  const { action, suffix, format, bgzf, index, files, recursive } = settings;
  if (!suffix || lastPart(suffix) !== suffix) {
    throw new UsageError(
      `invalid suffix '${displayName(suffix)}': it must be the end of a file's name, such as .gz`,
    );
  }
  if (bgzf && format !== 'gzip') {
    throw new UsageError(`--bgzf writes a kind of gzip, so it cannot go with --format ${format}`);
  }
  if (format === 'deflate64' && (action === 'compress' || index !== undefined)) {
    throw new UsageError(
      'Deflate64 can only be decompressed, and has no index: use -d or -t alone',
    );
  }
  if (index === undefined) return;
  if (!index) throw new UsageError('--index needs the name of a file');
  if (action === 'compress' || action === 'list') {
    throw new UsageError('--index goes with -d or -t, since an index is made by decompressing');
  }
  if (files.length > 1 || recursive) {
    throw new UsageError('an index belongs to one file, so --index takes only one, and no -r');
  }
}
