import { availableParallelism } from 'node:os';
import { createDecoder } from '../decode/stream-decoder.js';
import { Bgzf, bgzfBlockSize } from '../formats/bgzf.js';
import { Gzip } from '../formats/gzip-fields.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { cursorOver } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { Settings } from './arguments.js';
import type { IndexFile } from './index-file.js';
import type { Write } from './output.js';
import type { Source } from './source.js';
import { type Summary, wrapperSize } from './summary.js';

const PIECE_SIZE = 1 << 18;

/** Each worker has to start and to compile the decoder. Fewer compressed bytes do not repay that. */
const WORTH_WORKERS = 24 << 20;
/** The same for a pipe, which is not held up for longer, and if `-p` asks for workers. */
const LEAST_FOR_WORKERS = 1 << 20;

/** One input to decompress. */
export interface Task {
  readonly source: Source;
  /** Takes the data. */
  readonly write: Write;
  /** Takes whatever follows the stream. */
  readonly writeRest: Write;
  readonly settings: Settings;
  readonly indexFile: IndexFile | undefined;
}

/** What decoding a stream found. */
export interface Decoded {
  readonly uncompressed: number;
  readonly header?: GzipHeader | undefined;
  readonly checksum?: number;
  /** Whether an index proved not to fit. */
  readonly misled?: boolean;
}

/** With `passThrough`, whatever is not gzip is copied as it is, at the start or at the end. */
export async function decompress(
  source: Source,
  write: Write,
  settings: Settings,
  passThrough: boolean,
  indexFile: IndexFile | undefined,
): Promise<Summary & Decoded> {
  let junk = false;
  const noteJunk: Write = async (rest) => {
    junk ||= rest.some((byte) => byte !== 0);
  };
  const task = { source, write, writeRest: passThrough ? write : noteJunk, settings, indexFile };

  let decoded: Decoded = { uncompressed: 0 };
  if (passThrough && settings.format === 'gzip' && !(await startsGzip(source))) {
    for await (const chunk of source.chunks()) await write(chunk);
  } else if (await suitsWorkers(task)) {
    decoded = await (await import('./parallel.js')).decodeOnWorkers(task);
  } else {
    decoded = await decodeHere(task);
  }
  const { header } = decoded;
  const fields = { ...header, name: header?.nameBytes, comment: header?.commentBytes };
  const compressed = source.position;
  return { ...decoded, compressed, wrapperSize: wrapperSize(settings.format, fields), junk };
}

async function startsGzip(source: Source): Promise<boolean> {
  const [first, second] = await source.peek(2);
  return first === Gzip.Magic1 && second === Gzip.Magic2;
}

/** Workers need places to start from, which BGZF and an index give. Making an index takes one decoder. */
async function suitsWorkers({ source, settings, indexFile }: Task): Promise<boolean> {
  const { format, cores } = settings;
  const isWorthIt = cores !== undefined || (source.size ?? Infinity) >= WORTH_WORKERS;
  if (!isWorthIt || (cores ?? availableParallelism()) === 1) return false;
  const hasStarts = indexFile
    ? indexFile.existing !== undefined
    : format === 'gzip' && !!bgzfBlockSize(await source.peek(Bgzf.HeaderSize));
  return hasStarts && (await source.peek(LEAST_FOR_WORKERS)).length >= LEAST_FOR_WORKERS;
}

async function decodeHere(task: Task): Promise<Decoded> {
  const { source, write, writeRest, settings, indexFile } = task;
  const decoder = createDecoder(settings.format, { trailing: 'ignore' });
  const stepper = indexFile?.watch(decoder) ?? decoder;
  while (!decoder.done) {
    const input = cursorOver(await source.read());
    const flush = input.content.length ? FlushMode.None : FlushMode.Finish;
    for (let piece; (piece = stepper.step(input, PIECE_SIZE, flush)).length;) await write(piece);
    if (decoder.failedWith) throw decoder.failedWith;
    source.unread(input.content.subarray(input.consumed));
  }
  // The decoder has also taken a first magic byte that ended a chunk, and then began no member.
  if (source.position > decoder.totalIn) source.unread(Uint8Array.of(Gzip.Magic1));
  for await (const rest of source.chunks()) await writeRest(rest);
  return { uncompressed: decoder.totalOut, header: decoder.header, checksum: decoder.checksum };
}
