// A program that uses every entry point that needs nothing of Node. Each toolchain builds and runs it.

import { AsyncReader, Decompressor, gunzip, gzip, toText, ZflateError } from 'zflate';
import * as mini from 'zflate/mini';
import pako from 'zflate/pako';
import { inflate } from 'zflate/pako/lib/inflate';
import { buildIndex } from 'zflate/seek';
import { DecompressionStream } from 'zflate/web';
import { compressAsync, decompressAsync } from 'zflate/workers';
import { crc32 } from 'zflate/zlib';

/** Long enough that asynchronous calls pause for other tasks, and that workers are wanted. */
const TEXT = Array.from({ length: 600_000 }, (_, index) => (index * index) % 1_000_003).join();

function demand(condition, what) {
  if (!condition) throw new Error(`${what} went wrong`);
}

async function readText(stream) {
  const reader = stream.getReader();
  let text = '';
  for (let read = await reader.read(); !read.done; read = await reader.read())
    text += toText(read.value);
  return text;
}

/** Resolves to where the work was done. */
export async function checkWorkers(options) {
  let place = 'on workers';
  const onFallback = () => (place = 'on the calling thread');
  const packed = await compressAsync('gzip', TEXT, { workers: 1, onFallback, ...options });
  demand(toText(gunzip(packed)) === TEXT, 'compressAsync');
  return place;
}

export async function checkAll() {
  const packed = gzip(TEXT, { level: 1 });
  demand(toText(mini.gunzip(packed)) === TEXT, 'zflate/mini');
  demand(pako.ungzip(packed, { to: 'string' }) === TEXT && inflate === pako.inflate, 'zflate/pako');
  demand(crc32(0, Uint8Array.of(97)) === 0xe8b7be43, 'zflate/zlib');
  demand((await buildIndex(packed)).size === TEXT.length, 'zflate/seek');

  const reader = new AsyncReader(new Decompressor('gzip'), [packed]);
  demand(toText(await reader.readAll()) === TEXT, 'AsyncReader');

  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const [text] = await Promise.all([readText(readable), writer.write(packed), writer.close()]);
  demand(text === TEXT, 'zflate/web');

  const error = await decompressAsync('gzip', new Uint8Array(20)).catch((reason) => reason);
  if (!(error instanceof ZflateError)) throw error;
  demand(mini.ZflateError === ZflateError, 'Sharing ZflateError');
  return checkWorkers();
}
