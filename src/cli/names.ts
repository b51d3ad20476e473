import { Buffer } from 'node:buffer';
import { basename } from 'node:path';
import { asUtf8, decodeLatin1 } from '../text.js';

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

export function displayName(path: BytePath): string {
  const latin1 = decodeLatin1(pathBytes(path));
  return printable(asUtf8(latin1) ?? latin1);
}

/** The suffixes that GNU gzip knows. */
const GZIP_SUFFIXES = ['.gz', '.z', '-gz', '-z', '_z', '.tgz', '.taz'];

/** The compressed suffix that `path` ends in, as it is spelled there, if it has one. */
export function knownSuffix(path: BytePath, preferred: BytePath): BytePath | undefined {
  const name = basename(path).toLowerCase();
  const found = [preferred, ...GZIP_SUFFIXES].find(
    (suffix) => name.length > suffix.length && name.endsWith(suffix.toLowerCase()),
  );
  return found && path.slice(-found.length);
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

/** The file beside `path` with the name stored in a header. Only its last part counts, if any does. */
export function storedPath(path: BytePath, stored: Uint8Array | undefined): BytePath | undefined {
  const separators = process.platform === 'win32' ? /[/\\:]/ : /[/\\]/;
  const name = stored && bytePath(stored).split(separators).pop();
  return name && name !== '.' && name !== '..' ? sibling(path, name) : undefined;
}
