// Tells spaces that lay base64 out from spaces that were plus signs until a URL or a form was
// decoded. Skipping those would give wrong bytes with no error.

/** Base64 comes in groups of this many characters, unless its padding is left out. */
const QUANTUM = 4;

/** This many spaces at even distances are no accident. */
const CONVINCING_COUNT = 4;

/** Whether `text`, which is sound if its spaces are skipped, may have had a "+" for each of them. */
export function mayHaveLostPlusSigns(text: string): boolean {
  // They are lost all together, and the URL alphabet has none.
  if (!text.includes(' ') || /[+_-]/.test(text)) return false;
  const [digits] = text.split('=', 1);
  const paddingCount = countOf(text, '=');
  const lines = withoutIndentation(digits.split(/[\t\n\f\r]+/));
  const joined = lines.join('');
  const lengthWithSpaces = joined.length + paddingCount;
  const isWholeWithSpaces = lengthWithSpaces % QUANTUM === 0;
  const isWholeWithout = (lengthWithSpaces - countOf(joined, ' ')) % QUANTUM === 0;

  const groups = lines.map((line) => line.trim().split(/ +/)).filter((line) => line.length > 1);
  if (!groups.length) return isWholeWithSpaces && !isWholeWithout;
  // Padding vouches for the length. Without it, only a lone last digit is impossible.
  const couldBeDigits = paddingCount ? isWholeWithSpaces : lengthWithSpaces % QUANTUM !== 1;
  return couldBeDigits && !isRegular(groups, isWholeWithout);
}

/** One space before a line is indentation only if several lines in a row have it, up to the last. */
function withoutIndentation(lines: readonly string[]): string[] {
  const filled = lines.filter((line) => line);
  const later = filled.length > 2 ? filled.slice(1) : filled;
  const isIndented = later.length > 1 && later.every((line) => line.startsWith(' '));
  return filled.map((line) => (isIndented || line.startsWith('  ') ? line.trimStart() : line));
}

/** Whether all groups are of one size, but for a shorter last one in a line, and not by chance. */
function isRegular(lines: readonly string[][], isWholeWithout: boolean): boolean {
  const size = lines[0][0].length;
  const isEven = lines.every((groups) =>
    groups.every(({ length }, at) => (at + 1 < groups.length ? length === size : length <= size)),
  );
  const gapCount = lines.reduce((count, groups) => count + groups.length - 1, 0);
  return isEven && (isWholeWithout || size === QUANTUM || gapCount >= CONVINCING_COUNT);
}

function countOf(text: string, character: string): number {
  return text.length - text.replaceAll(character, '').length;
}
