import { cursorOver } from '../bytes.js';
import { createDecoder } from '../codec/stream-decoder.js';
import { FlushMode } from '../constants.js';
import type { GzipHeader } from '../formats/framing.js';
import { Gzip } from '../formats/gzip-fields.js';
import type { Settings } from './arguments.js';
import type { Write } from './output.js';
import type { Source } from './source.js';
import { type Summary, wrapperSize } from './summary.js';

const PIECE_SIZE = 1 << 18;

/** What decoding a stream found. The source then stands at the stream's end. */
interface Decoded {
  readonly uncompressed: number;
  readonly header?: GzipHeader | undefined;
  readonly checksum?: number;
}

/** With `passThrough`, whatever is not gzip is copied as it is, at the start or at the end. */
export async function decompress(
  source: Source,
  write: Write,
  settings: Settings,
  passThrough: boolean,
): Promise<Summary> {
  const { format } = settings;
  const isPlain = passThrough && format === 'gzip' && !(await startsGzip(source));
  const decoded: Decoded = isPlain ? { uncompressed: 0 } : await decode(source, write, settings);

  let junk = false;
  for await (const rest of source.chunks()) {
    if (passThrough) await write(rest);
    else junk ||= rest.some((byte) => byte !== 0);
  }
  const { header } = decoded;
  const fields = { ...header, name: header?.nameBytes, comment: header?.commentBytes };
  return {
    ...decoded,
    compressed: source.position,
    wrapperSize: wrapperSize(format, fields),
    junk,
  };
}

async function startsGzip(source: Source): Promise<boolean> {
  const [first, second] = await source.peek(2);
  return first === Gzip.Magic1 && second === Gzip.Magic2;
}

async function decode(source: Source, write: Write, { format }: Settings): Promise<Decoded> {
  const decoder = createDecoder(format, { trailing: 'ignore' });
  while (!decoder.done) {
    const input = cursorOver(await source.read());
    const flush = input.content.length ? FlushMode.None : FlushMode.Finish;
    for (let piece; (piece = decoder.step(input, PIECE_SIZE, flush)).length;) await write(piece);
    if (decoder.failedWith) throw decoder.failedWith;
    source.unread(input.content.subarray(input.consumed));
  }
  // The decoder has also taken a first magic byte that ended a chunk, and then began no member.
  if (source.position > decoder.totalIn) source.unread(Uint8Array.of(Gzip.Magic1));
  return {
    uncompressed: decoder.totalOut,
    header: decoder.header,
    checksum: decoder.memberChecksum,
  };
}
