// What data that is not in the expected format seems to be, for error messages.

/** How many of the first bytes are worth looking at. */
export const enum Sample {
  Size = 32,
}

interface Signature {
  /** Completes "It looks like …". */
  readonly name: string;
  readonly advice: string;
  /** `start` has one character for each byte. It may be as short as a stream's first chunk. */
  matches(start: string): boolean;
}

const GZIP_MAGIC = '\x1f\x8b';

/** zlib's usual first byte is "x". The second is one for each level, without and with a dictionary. */
const ZLIB_SECOND_BYTES = '\x01\x5e\x9c\xda\x20\x7d\xbb\xf9';

const UTF8_MARK = '\xef\xbb\xbf';
const UTF16_MARKS = ['\xff\xfe', '\xfe\xff'];
const UTF8_REPLACEMENT_CHARACTER = '\xef\xbf\xbd';

/** Text that is not known by its start must be this long to pass for an encoding of bytes. */
const CONVINCING_LENGTH = 24;

/** The first that matches is reported, so the narrow ones come before the broad ones. */
const SIGNATURES: readonly Signature[] = [
  {
    name: 'gzip data',
    advice: "use gunzip, or the format 'gzip'",
    matches: (start) => start.startsWith(GZIP_MAGIC),
  },
  {
    name: 'zlib data',
    advice: "use inflate, or the format 'zlib'",
    matches: isZlib,
  },
  {
    name: 'a ZIP archive',
    advice: 'open it with a ZIP library',
    matches: (start) => start.startsWith('PK'),
  },
  {
    name: 'a .Z file, from Unix compress',
    advice: 'unpack it with uncompress or GNU gzip',
    matches: (start) => start.startsWith('\x1f\x9d'),
  },
  {
    name: 'zstd data',
    advice: 'use a zstd decoder',
    matches: (start) => start.startsWith('\x28\xb5'),
  },
  {
    name: 'bzip2 data',
    advice: 'use a bzip2 decoder',
    matches: (start) => start.startsWith('BZ'),
  },
  {
    name: 'xz data',
    advice: 'use an xz decoder',
    matches: (start) => start.startsWith('\xfd7'),
  },
  {
    name: 'compressed data that was widened to UTF-16 text, as by > in PowerShell',
    advice: 'that damages it, so have the program write the file itself',
    matches: isWidened,
  },
  {
    name: 'UTF-16 text, such as > in PowerShell writes',
    advice: 'read it as that. If it was meant to be compressed data, write it again as bytes',
    matches: (start) => UTF16_MARKS.includes(start.slice(0, 2)),
  },
  {
    name: 'a binary string mangled by UTF-8',
    advice: 'keep compressed data as bytes, or as text by toBase64 and fromBase64',
    matches: isMangled,
  },
  {
    name: 'a list of byte values as text, as when an array is put in localStorage or JSON',
    advice: 'parse the numbers into a Uint8Array, or store it by toBase64 and fromBase64',
    matches: (start) => isNumberList(unwrap(start)),
  },
  {
    name: 'hex text',
    advice: 'turn each pair of digits into a byte first',
    matches: (start) => isHex(unwrap(start)),
  },
  {
    name: 'base64 text',
    advice: 'decode it with fromBase64 first',
    matches: (start) => isBase64(unwrap(start)),
  },
  {
    name: 'plain text',
    advice: 'use it as it is. A browser or HTTP client may have decompressed it already',
    matches: isPlainText,
  },
];

/**
 * A sentence that says what `sample` seems to start and what to do about
 * it; or nothing. Most formats are told by two bytes, since a stream may have given no more.
 */
export function describeLookalike(sample: Uint8Array): string {
  const start = String.fromCharCode(...sample);
  const found = SIGNATURES.find((signature) => signature.matches(start));
  return found ? `It looks like ${found.name}: ${found.advice}.` : '';
}

function isZlib(start: string): boolean {
  if (start[0] !== 'x' || !ZLIB_SECOND_BYTES.includes(start[1])) return false;
  // Three of those second bytes are printable, so "x = 1" starts that way too.
  return start.length === 2 || !isPlainText(start);
}

/** Each byte became two. A code page may have changed those past ASCII, such as gzip's second. */
function isWidened(start: string): boolean {
  const hasMark = UTF16_MARKS.includes(start.slice(0, 2));
  const units = hasMark ? start.slice(2) : start;
  if (units.startsWith('\x1f\0') || units.startsWith('\0\x1f')) return true;
  // zlib's "x" is an ordinary letter, so what follows it must not be text.
  const isLetterX = units.startsWith('x\0') || units.startsWith('\0x');
  return isLetterX && units[4] !== undefined && !isPlainText(units.replaceAll('\0', ''));
}

/** Bytes past ASCII became two bytes each, or the character for "invalid". */
function isMangled(start: string): boolean {
  const [first, second] = withoutMark(start);
  const isDoubled = (first === '\x1f' || first === 'x') && (second === '\xc2' || second === '\xc3');
  return isDoubled || start.includes(UTF8_REPLACEMENT_CHARACTER);
}

/** `31,139,8`, with or without brackets, or what `JSON.stringify` makes of a typed array or Buffer. */
function isNumberList(text: string): boolean {
  if (text.startsWith('{"type":"Buffer"') || /^\{"0":\d+,"1":/.test(text)) return true;
  const items = text.replace(/[[\]]/g, '').split(',');
  // The sample may end within the last item. Signed bytes are Java's.
  const complete = items.slice(0, -1);
  const isByte = (item: string): boolean => /^ ?-?\d+$/.test(item) && Math.abs(+item) < 256;
  return complete.length >= 2 && complete.every(isByte);
}

function isHex(text: string): boolean {
  // Dumps put spaces between bytes, and databases and languages put 0x or \x before them.
  const digits = text.replace(/0x|\\x|[\s,:]/g, '');
  if (!/^[\da-f]+$/i.test(digits)) return false;
  const isGzipOrZlib = /^(1f8b|78(01|5e|9c|da))/i.test(digits);
  return isGzipOrZlib || (digits.length >= CONVINCING_LENGTH / 2 && /[a-f]/i.test(digits));
}

function isBase64(text: string): boolean {
  if (/^data:.*;base64/.test(text)) return true;
  if (!/^[\w+/=\r\n-]+$/.test(text)) return false;
  const isGzipOrZlib = ['H4', 'eA', 'eF', 'eJ', 'eN'].includes(text.slice(0, 2));
  return isGzipOrZlib || text.search(/[\r\n]|$/) >= CONVINCING_LENGTH;
}

/** Printable ASCII, white space, and what has the shape of UTF-8. */
function isPlainText(start: string): boolean {
  const ascii = start.replace(/[\xc2-\xf4][\x80-\xbf]*/g, '?');
  return /^[\t-\r -~]+$/.test(ascii);
}

/** Text without what a file or JSON puts around it: a byte-order mark, white space and quotes. */
function unwrap(start: string): string {
  return withoutMark(start).trim().replace(/^"|"$/g, '');
}

function withoutMark(start: string): string {
  return start.startsWith(UTF8_MARK) ? start.slice(UTF8_MARK.length) : start;
}
