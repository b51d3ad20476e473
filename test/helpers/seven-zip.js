// Streams from ZIP files, and from 7-Zip, which can write Deflate64.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';

export const hasSevenZip = () => !spawnSync('7z').error;

function inScratch(use) {
  const directory = mkdtempSync(`${tmpdir()}/zflate-`);
  try {
    return use(directory);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** What a ZIP file with no comment says of its first entry, and that entry's bytes as they lie. */
export function firstEntry(zip) {
  const central = zip.subarray(zip.readUInt32LE(zip.length - 6));
  const local = zip.subarray(central.readUInt32LE(42));
  const start = 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
  return {
    method: central.readUInt16LE(10),
    crc: central.readUInt32LE(16),
    length: central.readUInt32LE(24),
    stream: new Uint8Array(local.subarray(start, start + central.readUInt32LE(20))),
  };
}

/** The entry that 7-Zip makes of `data`. It stores data that does not shrink, as method 0. */
export function sevenZip(data, method, level = 5) {
  return inScratch((cwd) => {
    writeFileSync(`${cwd}/data`, data);
    execFileSync('7z', ['a', '-tzip', `-mm=${method}`, `-mx=${level}`, 'data.zip', 'data'], {
      cwd,
    });
    return firstEntry(readFileSync(`${cwd}/data.zip`));
  });
}

/** What 7-Zip decodes from a Deflate64 stream, in a ZIP file that states this length and CRC. */
export function readBySevenZip(stream, length, crc) {
  const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const halves = (value) => [value & 0xffff, value >>> 16];
  const sizes = [crc, stream.length, length].flatMap(halves);
  // The version needed, flags, method, time, date, sizes, and the lengths of name and extra field.
  const fields = words(21, 0, 9, 0, 33, ...sizes, 2, 0);
  const name = Buffer.from('in');
  const local = Buffer.concat([words(0x4b50, 0x0403), fields, name, stream]);
  const central = Buffer.concat([words(0x4b50, 0x0201, 21), fields, Buffer.alloc(14), name]);
  const end = words(0x4b50, 0x0605, 0, 0, 1, 1, central.length, 0, ...halves(local.length), 0);
  return inScratch((cwd) => {
    writeFileSync(`${cwd}/data.zip`, Buffer.concat([local, central, end]));
    return execFileSync('7z', ['x', '-so', 'data.zip'], { cwd, maxBuffer: 1 << 28 });
  });
}
