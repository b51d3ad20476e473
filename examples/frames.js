// Compressed frames, each with its length in front.

import { compressBound, Decompressor, deflate } from 'zflate';

const PREFIX_SIZE = 4;

/** The data is compressed straight into its place behind the prefix. */
export function writeFrame(bytes) {
  const frame = new Uint8Array(PREFIX_SIZE + compressBound(bytes.length));
  const { length } = deflate(bytes, { output: frame.subarray(PREFIX_SIZE) });
  new DataView(frame.buffer).setUint32(0, length);
  return frame.subarray(0, PREFIX_SIZE + length);
}

/** Yields each frame's data as a Blob, wherever the chunks are cut. */
export function* readFrames(chunks) {
  const decompressor = new Decompressor('zlib', { trailing: 'error' });
  let prefixBytes = 0;
  let left = 0;
  let parts = [];
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      if (prefixBytes < PREFIX_SIZE) {
        left = 256 * left + chunk[at++];
        prefixBytes++;
        continue;
      }
      const part = chunk.subarray(at, at + left);
      parts.push(decompressor.push(part));
      at += part.length;
      left -= part.length;
      if (left) continue;
      yield new Blob([...parts, decompressor.finish()]);
      decompressor.reset();
      prefixBytes = 0;
      parts = [];
    }
  }
  if (prefixBytes) throw new Error('the last frame is cut short');
}
