import assert from 'node:assert';
import { deflateSync } from 'node:zlib';
import { fromArrayBuffer } from 'geotiff';

// A greyscale TIFF with one strip, compressed by node:zlib.
const [width, height] = [500, 400];
const pixels = new Uint8Array(width * height).map((_, at) => (at * at) >> 11);
const strip = deflateSync(pixels);
const STRIP_OFFSET = 200;
const tags = {
  256: width,
  257: height,
  258: 8,
  259: 8,
  262: 1,
  273: STRIP_OFFSET,
  277: 1,
  278: height,
  279: strip.length,
};
const file = Buffer.alloc(STRIP_OFFSET + strip.length);
file.write('49492a0008000000', 'hex');
let at = file.writeUInt16LE(Object.keys(tags).length, 8);
for (const [tag, value] of Object.entries(tags)) {
  at = file.writeUInt16LE(4, file.writeUInt16LE(+tag, at));
  at = file.writeUInt32LE(value, file.writeUInt32LE(1, at));
}
strip.copy(file, STRIP_OFFSET);

const image = await (await fromArrayBuffer(file.buffer)).getImage();
assert.deepStrictEqual((await image.readRasters())[0], pixels);
console.log('same pixels');
