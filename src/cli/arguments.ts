import { parseArgs } from 'node:util';
import { FORMATS } from '../codec/compress-settings.js';
import { Level } from '../lz77/levels.js';
import type { Format } from '../types.js';
import { type BytePath, bytePath } from './names.js';

export const USAGE = `Usage: zflate [OPTION]... [FILE]...
Compress or decompress FILEs in place. With no FILE, or with -, read standard input.

  -c, --stdout        write to standard output, and keep the files
  -d, --decompress    decompress
  -f, --force         overwrite files, follow links, write to a terminal
  -k, --keep          keep the input files
  -l, --list          list the sizes of compressed files
  -n, --no-name       do not save or restore the name and time
  -N, --name          save or restore the name and time
  -q, --quiet         print no warnings and no progress
  -r, --recursive     go into directories
  -S, --suffix=SUF    use SUF instead of .gz
  -t, --test          check compressed files
  -v, --verbose       report on each file
  -1, --fast          compress faster
  -9, --best          compress smaller
      --level=N       0 (store) to 12 (smallest); the default is 6
      --format=FMT    gzip, zlib (.zz) or raw (.deflate)
  -p, --processes=N   compress on N cores; the default is all
  -h, --help          print this
  -V, --version       print the version

The exit status is 0, or 1 after an error, or 2 after a warning.
`;

export interface Settings {
  action: 'compress' | 'decompress' | 'test' | 'list' | 'help' | 'version';
  files: BytePath[];
  toStdout: boolean;
  force: boolean;
  keep: boolean;
  recursive: boolean;
  /** Whether to save or restore the name and time. */
  useName: boolean;
  verbosity: 'quiet' | 'normal' | 'verbose';
  level: number;
  format: Format;
  suffix: BytePath;
  cores: number | undefined;
}

const flag = (short?: string): { type: 'boolean'; short?: string } => ({
  type: 'boolean',
  ...(short && { short }),
});

const OPTIONS = {
  stdout: flag('c'),
  'to-stdout': flag(),
  decompress: flag('d'),
  uncompress: flag(),
  force: flag('f'),
  keep: flag('k'),
  list: flag('l'),
  'no-name': flag('n'),
  name: flag('N'),
  quiet: flag('q'),
  silent: flag(),
  recursive: flag('r'),
  test: flag('t'),
  verbose: flag('v'),
  fast: flag(),
  best: flag(),
  help: flag('h'),
  version: flag('V'),
  suffix: { type: 'string', short: 'S' },
  level: { type: 'string' },
  format: { type: 'string' },
  processes: { type: 'string', short: 'p' },
  ...Object.fromEntries([...'123456789'].map((digit) => [digit, flag(digit)])),
} as const;

const SUFFIXES: Record<Format, string> = { gzip: '.gz', zlib: '.zz', raw: '.deflate' };

/** Throws an error whose message is for the user. Of two options that conflict, the later wins. */
export function parseArguments(args: string[]): Settings {
  // Strict parsing would refuse a value that starts with a dash, such as the suffix -gz.
  const { tokens, positionals } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const given = new Map<string, string | undefined>();
  let level = 6;
  let useName: boolean | undefined;
  let verbosity: Settings['verbosity'] = 'normal';
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new Error(`unknown option ${rawName}`);
    const takesValue = OPTIONS[name as keyof typeof OPTIONS].type === 'string';
    if (takesValue !== (value !== undefined)) {
      throw new Error(`${rawName} takes ${takesValue ? 'a' : 'no'} value`);
    }
    given.set(name, value);
    if (name === 'level') level = wholeNumber(rawName, value!, 0, Level.Max);
    else if (name === 'fast' || name === 'best') level = name === 'fast' ? 1 : 9;
    else if (/^\d$/.test(name)) level = +name;
    else if (name === 'name' || name === 'no-name') useName = name === 'name';
    else if (name === 'verbose') verbosity = 'verbose';
    else if (name === 'quiet' || name === 'silent') verbosity = 'quiet';
  }

  const format = (given.get('format') ?? 'gzip') as Format;
  if (!FORMATS.includes(format)) throw new Error('--format must be gzip, zlib or raw');
  const suffix = given.get('suffix') ?? SUFFIXES[format];
  if (!suffix || /[/\\]/.test(suffix)) throw new Error(`invalid suffix '${suffix}'`);
  const action =
    (['help', 'version', 'list', 'test', 'decompress'] as const).find((name) => given.has(name)) ??
    (given.has('uncompress') ? 'decompress' : 'compress');
  const cores = given.get('processes');
  return {
    action,
    files: positionals.length ? positionals.map(bytePath) : ['-'],
    toStdout: given.has('stdout') || given.has('to-stdout'),
    force: given.has('force'),
    keep: given.has('keep'),
    recursive: given.has('recursive'),
    useName: useName ?? action === 'compress',
    verbosity,
    level,
    format,
    suffix: bytePath(suffix),
    cores: cores === undefined ? undefined : wholeNumber('-p', cores, 1, 1024),
  };
}

function wholeNumber(option: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && +text >= min && +text <= max) return +text;
  throw new Error(`${option} must be a number from ${min} to ${max}`);
}
