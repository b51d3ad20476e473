// CRC-32 and Adler-32 by themselves, at the lengths of messages and of a decoder's pieces.

import zlib from 'node:zlib';
import { adler32, crc32 } from 'zflate';
import { chunksOf, repeatTo } from './inputs.js';
import { race, report } from './measure.js';

const TOTAL = 1_000_000;
const LENGTHS = { '300 B': 300, '4 kB': 4000, '30 kB': 30_000, '1 MB': TOTAL };

/** node:zlib has no function for Adler-32, but ends a zlib stream with it. */
function nativeAdler32(data) {
  const stream = zlib.deflateSync(data, { level: 0 });
  return stream.readUInt32BE(stream.length - 4);
}

export function checksums({ files }) {
  const data = repeatTo(files, TOTAL);
  if (crc32(data) !== zlib.crc32(data) || adler32(data) !== nativeAdler32(data)) {
    throw new Error('a checksum differs from that of node:zlib');
  }
  console.log('\nChecksums');
  for (const [label, length] of Object.entries(LENGTHS)) {
    const pieces = chunksOf(data, length);
    const over = (checksum) => () => pieces.forEach((piece) => checksum(piece));
    const times = race({ crc32: over(crc32), native: over(zlib.crc32), adler32: over(adler32) });
    const targets = length === TOTAL ? { must: 0.9, aim: 1.2 } : {};
    report(`crc32 of ${label} / native`, times.native / times.crc32, targets);
    for (const name of ['crc32', 'adler32']) {
      report(`${name} of ${label}`, TOTAL / times[name] / 1000, { unit: 'MB/s', digits: 0 });
    }
  }
}
