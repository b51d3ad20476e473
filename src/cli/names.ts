// File names: their bytes, their suffixes, and how to show them safely.

import { Buffer } from 'node:buffer';
import { basename } from 'node:path';
import { asUtf8, decodeLatin1 } from '../support/text.js';

/** A path with one character for each of its bytes, since a file's name need not be valid UTF-8. */
export type BytePath = string;

export function bytePath(text: string | Uint8Array): BytePath {
  return Buffer.from(text).toString('latin1');
}

/** For `node:fs`. */
export function pathBytes(path: BytePath): Buffer {
  return Buffer.from(path, 'latin1');
}

/** Text that is safe on a terminal: controls, and the marks that reorder text, are escaped. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
  });
}

/** A path as text for a message. With none, that is standard input. */
export function displayName(path: BytePath | undefined): string {
  if (path === undefined) return 'stdin';
  const latin1 = decodeLatin1(pathBytes(path));
  return printable(asUtf8(latin1) ?? latin1);
}

/** The suffixes that GNU gzip knows. */
const GZIP_SUFFIXES = ['.gz', '.z', '-gz', '-z', '_z', '.tgz', '.taz'];

/** The compressed suffix that `path` ends in, as it is spelled there, if it has one. */
export function knownSuffix(path: BytePath, preferred: BytePath): BytePath | undefined {
  const name = lowerCase(basename(path));
  const found = [preferred, ...GZIP_SUFFIXES].find(
    (suffix) => name.length > suffix.length && name.endsWith(lowerCase(suffix)),
  );
  return found && path.slice(-found.length);
}

/** Only ASCII: what other bytes mean is not known. */
function lowerCase(path: BytePath): BytePath {
  return path.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

export function withoutSuffix(path: BytePath, preferred: BytePath): BytePath {
  const suffix = knownSuffix(path, preferred);
  if (!suffix) return path;
  return path.slice(0, -suffix.length) + (/^\.t(gz|az)$/i.test(suffix) ? '.tar' : '');
}

/** `name` in the directory of `path`. Nothing is normalised: `link/..` need not be `.`. */
export function sibling(path: BytePath, name: BytePath): BytePath {
  return path.slice(0, path.length - basename(path).length) + name;
}

/** What follows the last separator. Except on Windows, a backslash is a character like any other. */
export function lastPart(path: BytePath): BytePath {
  return path.split(process.platform === 'win32' ? /[/\\:]/ : '/').at(-1)!;
}

/** The file beside `path` with the name stored in a header. Only its last part counts, if any does. */
export function storedPath(path: BytePath, stored: Uint8Array | undefined): BytePath | undefined {
  const name = stored && lastPart(bytePath(stored));
  return name && name !== '.' && name !== '..' ? sibling(path, name) : undefined;
}

/** Parts of a name up to this length are taken for extensions, and are not shortened. */
const EXTENSION_LENGTH = 3;

/**
 * A compressed file's path made shorter, as GNU gzip does it: `.tar.gz` becomes `.tgz`, and otherwise
 * the last long part between dots loses a character. Nothing if there is no such part.
 */
export function shortened(path: BytePath, suffix: BytePath): BytePath | undefined {
  if (suffix === '.gz' && path.endsWith('.tar.gz')) return path.replace(/tar\.gz$/, 'tgz');
  if (!path.endsWith(suffix)) return undefined;
  const parts = basename(path).slice(0, -suffix.length).split('.');
  const long = parts.map((part) => part.length > EXTENSION_LENGTH).lastIndexOf(true);
  if (long < 0) return undefined;
  // A character of UTF-8 goes whole.
  parts[long] = parts[long].replace(/([\xc2-\xf4][\x80-\xbf]{1,3}|.)$/s, '');
  return sibling(path, parts.join('.') + suffix);
}
