// An async source as a stream of gzip chunks. The source is read only as fast as the stream is,
// and cancelling the stream or aborting the signal closes it.

import { AsyncReader, Compressor } from 'zflate';

export function gzipStream(source, signal) {
  const reader = new AsyncReader(new Compressor('gzip'), source, { signal });
  return new ReadableStream({
    async pull(controller) {
      const chunk = new Uint8Array(16384);
      const length = await reader.read(chunk);
      if (length) controller.enqueue(chunk.subarray(0, length));
      else controller.close();
    },
    cancel: () => reader.close(),
  });
}
