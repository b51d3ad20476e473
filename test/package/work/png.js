import assert from 'node:assert';
import { inflateSync } from 'node:zlib';
import { decode, encode } from 'fast-png';

const [width, height] = [400, 300];
const data = new Uint8Array(4 * width * height).map((_, at) => (at * at) >> 9);
const png = Buffer.from(encode({ width, height, data }));
assert.deepStrictEqual(decode(png).data, data);
assert.strictEqual(inflateSync(png.subarray(png.indexOf('IDAT') + 4)).length, data.length + height);
console.log('same pixels');
