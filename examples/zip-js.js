// Reads and writes ZIP files with zip.js, and zflate's streams do the compressing. With them it
// also reads Deflate64, which the browser's own streams cannot.

// This entry point of zip.js has no compressor of its own.
import {
  BlobReader,
  BlobWriter,
  configure,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { CompressionStream, DecompressionStream } from 'zflate/web';

// The fallbacks are used at every level. zip.js's workers could not be handed these classes.
configure({
  useCompressionStream: false,
  useWebWorkers: false,
  CompressionStreamFallback: CompressionStream,
  DecompressionStreamFallback: DecompressionStream,
});

/** Makes a ZIP, as a Blob, of an object that has a Blob for each name. */
export async function writeZip(files, level = 6) {
  const writer = new ZipWriter(new BlobWriter('application/zip'), { level });
  for (const [name, blob] of Object.entries(files)) await writer.add(name, new BlobReader(blob));
  return writer.close();
}

/** The reverse of `writeZip`. */
export async function readZip(zip) {
  const reader = new ZipReader(new BlobReader(zip), { checkSignature: true });
  const files = [];
  for (const entry of await reader.getEntries()) {
    if (!entry.directory) files.push([entry.filename, await entry.getData(new BlobWriter())]);
  }
  await reader.close();
  return Object.fromEntries(files);
}
