// Writes and takes apart BGZF with node:zlib, as section 4.1 of the SAM specification has it.

import zlib from 'node:zlib';
import { chunked, fromHex, join } from './data.js';

export const END_MARKER = fromHex('1f8b08040000000000ff0600424302001b0003000000000000000000');

/** `before` is further subfields, in front of the one that gives the size. */
export function bgzfBlock(data, { level = 1, before = new Uint8Array(0) } = {}) {
  const member = zlib.gzipSync(data, { level });
  const extra = Buffer.from(join([[0, 0], before, 'BC', [2, 0, 0, 0]]));
  extra.writeUInt16LE(extra.length - 2);
  extra.writeUInt16LE(member.length + extra.length - 1, extra.length - 2);
  member[3] = 4;
  return join(member.subarray(0, 10), extra, member.subarray(10));
}

export function bgzfBlocks(data, options) {
  return [...chunked(data, 0xff00).map((part) => bgzfBlock(part, options)), END_MARKER];
}

/** The blocks of a file, each found by the size that the one before states. */
export function splitBgzf(file) {
  const blocks = [];
  for (let at = 0; at < file.length;) {
    const size = Buffer.from(file.subarray(at + 16, at + 18)).readUInt16LE() + 1;
    blocks.push(file.subarray(at, (at += size)));
  }
  return blocks;
}
