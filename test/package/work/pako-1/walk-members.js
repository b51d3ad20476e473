// Prints whose pako this file gets, and whether two packages that walk gzip members are right.
// The test writes samples.js, with what node:zlib says is right.

import { unzip, unzipChunkSlice } from '@gmod/bgzf-filehandle';
import pako from 'pako';
import { WARCParser } from 'warcio';
import { FILE, OFFSETS, TEXT } from './samples.js';

const file = Uint8Array.from(FILE);

async function warcioIsRight() {
  const parser = new WARCParser([file]);
  const offsets = [];
  for await (const record of parser) {
    await record.readFully();
    offsets.push(parser.offset);
  }
  return offsets.join() === OFFSETS.join();
}

async function bgzfIsRight() {
  const { cpositions } = await unzipChunkSlice(file, {
    minv: { blockPosition: 0, dataPosition: 0 },
    maxv: { blockPosition: OFFSETS.at(-1), dataPosition: 0 },
  });
  const text = new TextDecoder().decode(await unzip(file));
  return text === TEXT && cpositions.join() === [...OFFSETS, file.length].join();
}

const verdicts = [warcioIsRight, bgzfIsRight].map((isRight) => isRight().catch(() => false));
Promise.all(verdicts).then((all) =>
  console.log('zlibDeflate' in pako ? 'zflate' : 'pako 1', ...all),
);
