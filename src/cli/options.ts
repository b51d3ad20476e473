// The command's options, and how a command line spells them: as GNU's getopt_long reads it.

import { type BytePath, displayName } from './names.js';

export const USAGE = `Usage: zflate [OPTION]... [FILE]...
Compress or decompress FILEs in place. With no FILE, or with -, read standard input.

  -c, --stdout        write to standard output, and keep the files
  -d, --decompress    decompress
  -f, --force         overwrite files, follow links, write to a terminal
  -k, --keep          keep the input files
  -l, --list          list the sizes of compressed files
  -n, --no-name       do not save or restore the name and time (-m: only the time)
  -N, --name          save or restore the name and time (-M: only the time)
  -q, --quiet         print no warnings and no progress
  -r, --recursive     go into directories
  -S, --suffix=SUF    use SUF instead of .gz
  -t, --test          check compressed files
  -v, --verbose       report on each file
  -1, --fast          compress faster
  -9, --best          compress smaller
      --level=N       0 (store) to 12 (smallest), also as -0 to -12; the default is 6
      --format=FMT    gzip, zlib (.zz) or raw (.deflate); with -d also deflate64
      --bgzf          write BGZF, which every core can decompress
      --rsyncable     keep a change in the input local in the output
      --index=FILE    with -d or -t: use this index, or write it if there is none
  -p, --processes=N   work on N cores; the default is all
  -h, --help          print this
  -L, --license       print the license
  -V, --version       print the version

The exit status is 0, or 1 after an error, or 2 after a warning.
`;

interface Spelling {
  readonly letters?: string;
  readonly words?: readonly string[];
  readonly takesValue?: boolean;
  /** Not one of GNU gzip's, so it leaves to those the abbreviations that they have there. */
  readonly added?: boolean;
}

const OPTIONS = {
  stdout: { letters: 'c', words: ['stdout', 'to-stdout'] },
  decompress: { letters: 'd', words: ['decompress', 'uncompress'] },
  force: { letters: 'f', words: ['force'] },
  keep: { letters: 'k', words: ['keep'] },
  list: { letters: 'l', words: ['list'] },
  noName: { letters: 'n', words: ['no-name'] },
  name: { letters: 'N', words: ['name'] },
  noTime: { letters: 'm' },
  time: { letters: 'M' },
  quiet: { letters: 'q', words: ['quiet', 'silent'] },
  recursive: { letters: 'r', words: ['recursive'] },
  suffix: { letters: 'S', words: ['suffix'], takesValue: true },
  test: { letters: 't', words: ['test'] },
  verbose: { letters: 'v', words: ['verbose'] },
  fast: { words: ['fast'] },
  best: { words: ['best'] },
  rsyncable: { words: ['rsyncable'] },
  help: { letters: 'hH', words: ['help'] },
  license: { letters: 'L', words: ['license'] },
  version: { letters: 'V', words: ['version'] },
  // These three change nothing: two are for other systems and formats, and files are always synced.
  ascii: { letters: 'a', words: ['ascii'] },
  bits: { letters: 'b', words: ['bits'], takesValue: true },
  synchronous: { words: ['synchronous'] },
  level: { words: ['level'], takesValue: true, added: true },
  format: { words: ['format'], takesValue: true, added: true },
  bgzf: { words: ['bgzf'], added: true },
  index: { words: ['index'], takesValue: true, added: true },
  processes: { letters: 'p', words: ['processes'], takesValue: true, added: true },
} satisfies Record<string, Spelling>;

export type OptionName = keyof typeof OPTIONS;

export interface Option {
  readonly name: OptionName;
  /** Empty for an option that takes none. */
  readonly value: BytePath;
}

/** A command line that makes no sense. */
export class UsageError extends Error {}

/** Parts the options, in their order, from the files. */
export function splitArguments(args: readonly BytePath[]): {
  options: Option[];
  files: BytePath[];
} {
  const options: Option[] = [];
  const files: BytePath[] = [];
  // One iterator for all, since an option may take the next argument as its value.
  const rest = args.values();
  for (const arg of rest) {
    if (arg === '--') for (const file of rest) files.push(file);
    else if (arg.startsWith('--')) options.push(readWord(arg, rest));
    else if (arg.startsWith('-') && arg !== '-') options.push(...readLetters(arg, rest));
    else files.push(arg);
  }
  return { options, files };
}

/** `--word`, `--word=value` or `--word value`. */
function readWord(arg: BytePath, rest: Iterator<BytePath>): Option {
  const equals = arg.indexOf('=');
  const spelled = equals < 0 ? arg : arg.slice(0, equals);
  const name = optionStartingWith(spelled.slice('--'.length));
  if (spellingOf(name).takesValue) {
    return { name, value: equals < 0 ? nextValue(spelled, rest) : arg.slice(equals + 1) };
  }
  if (equals >= 0) throw new UsageError(`${spelled} takes no value`);
  return { name, value: '' };
}

function optionStartingWith(start: BytePath): OptionName {
  const fitting = optionNames().flatMap((name) => {
    const { words = [], added } = spellingOf(name);
    return words.filter((word) => word.startsWith(start)).map((word) => ({ name, word, added }));
  });
  const gnu = fitting.filter(({ added }) => !added);
  const candidates = gnu.length ? gnu : fitting;
  if (candidates.length === 1) return candidates[0].name;
  if (!fitting.length) throw new UsageError(`unknown option --${displayName(start)}`);
  const words = fitting.map(({ word }) => `--${word}`).join(', ');
  throw new UsageError(`--${start} could mean any of ${words}`);
}

/** A group such as `-kv9`. A letter that takes a value takes the rest of the group, if there is any. */
function* readLetters(arg: BytePath, rest: Iterator<BytePath>): Generator<Option> {
  for (let at = 1; at < arg.length;) {
    const digits = /^\d+/.exec(arg.slice(at))?.[0];
    if (digits) {
      // GNU gzip takes each digit as a level, so the last one wins. It has no level 0.
      const isOneNumber = /0|^1[12]$/.test(digits);
      yield { name: 'level', value: isOneNumber ? digits : digits.slice(-1) };
      at += digits.length;
      continue;
    }
    const letter = arg[at++];
    const name = optionNames().find((name) => spellingOf(name).letters?.includes(letter));
    if (!name) throw new UsageError(`unknown option -${displayName(letter)}`);
    if (spellingOf(name).takesValue) {
      yield { name, value: arg.slice(at) || nextValue(`-${letter}`, rest) };
      return;
    }
    yield { name, value: '' };
  }
}

function nextValue(spelled: string, rest: Iterator<BytePath>): BytePath {
  const { done, value } = rest.next();
  if (done) throw new UsageError(`${spelled} needs a value after it`);
  return value;
}

function optionNames(): OptionName[] {
  return Object.keys(OPTIONS) as OptionName[];
}

function spellingOf(name: OptionName): Spelling {
  return OPTIONS[name];
}
