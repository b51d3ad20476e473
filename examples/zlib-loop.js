// zlib's classic loop: fill the input, then call until some room is left over.

import {
  deflate,
  deflateEnd,
  deflateInit,
  inflate,
  inflateEnd,
  inflateInit,
  Z_BUF_ERROR,
  Z_FINISH,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zError,
  ZStream,
} from 'zflate/zlib';

/** `read(buffer)` returns how many bytes it put there, and 0 at the end. */
export function compress(read, write, size = 16384) {
  const strm = new ZStream();
  deflateInit(strm, 6);
  run(strm, (atEnd) => deflate(strm, atEnd ? Z_FINISH : Z_NO_FLUSH), read, write, size);
  deflateEnd(strm);
}

export function decompress(read, write, size = 16384) {
  const strm = new ZStream();
  inflateInit(strm);
  run(strm, () => inflate(strm, Z_NO_FLUSH), read, write, size);
  inflateEnd(strm);
}

function run(strm, step, read, write, size) {
  strm.input = new Uint8Array(size);
  strm.output = new Uint8Array(size);
  for (let atEnd = false; !atEnd;) {
    strm.next_in = 0;
    strm.avail_in = read(strm.input);
    atEnd = strm.avail_in === 0;
    do {
      strm.next_out = 0;
      strm.avail_out = size;
      const status = step(atEnd);
      write(strm.output.slice(0, strm.next_out));
      if (status === Z_STREAM_END) return;
      // Z_BUF_ERROR only says that this call had nothing to do.
      if (status !== Z_OK && status !== Z_BUF_ERROR) throw new Error(strm.msg || zError(status));
    } while (strm.avail_out === 0);
  }
  throw new Error('the input ended before the stream did');
}
