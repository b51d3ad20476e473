/** About 1.5 MB of text, and an empty file. */
export const FILES = {
  'squares.txt': Buffer.from(Array.from({ length: 150_000 }, (_, at) => at * at).join('\n')),
  'short.txt': Buffer.from('the tide rises'),
  'empty.txt': Buffer.alloc(0),
};
