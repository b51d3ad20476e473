// Reads ZIP files with yauzl, also entries in Deflate64, which yauzl alone refuses.

import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { AsyncReader, crc32, Decompressor } from 'zflate';

const STORED = 0;
/** By an entry's compression method. */
const FORMATS = { 8: 'raw', 9: 'deflate64' };

/** Yields an entry's content in chunks. It throws at the end if that was damaged. */
export async function* readEntry(zip, entry) {
  const format = FORMATS[entry.compressionMethod];
  if (entry.isEncrypted() || (!format && entry.compressionMethod !== STORED)) {
    throw new Error('the entry is encrypted, or uses another kind of compression');
  }
  // This gives the bytes as they are in the archive.
  const raw = await promisify(zip.openReadStream).call(zip, entry, { decodeFileData: false });
  const options = { maxOutputLength: entry.uncompressedSize };
  let crc = 0;
  for await (const chunk of format
    ? new AsyncReader(new Decompressor(format, options), raw)
    : raw) {
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== entry.crc32) throw new Error('the entry does not match its CRC-32');
}

/** Yields each file's name and chunks. Read those before you ask for the next file. */
export async function* readZip(path) {
  const zip = await yauzl.openPromise(path);
  for await (const entry of zip.eachEntry()) {
    if (!entry.fileName.endsWith('/'))
      yield { name: entry.fileName, chunks: readEntry(zip, entry) };
  }
}
