// Runs in Node and in a browser, and so checks with the platform's own decompressor.

import { Buffer } from 'buffer';
import { PNG } from 'pngjs';

const image = new PNG({ width: 400, height: 300 });
image.data.forEach((_, at) => (image.data[at] = (at * at) >> 9));

const streamed = await new Promise((resolve, reject) => {
  const chunks = [];
  const packing = image.pack().on('error', reject);
  packing.on('data', (chunk) => chunks.push(chunk)).on('end', () => resolve(Buffer.concat(chunks)));
});
const atOnce = PNG.sync.write(image);

for (const file of [streamed, atOnce]) {
  const parsed = await new Promise((resolve, reject) =>
    new PNG().parse(file, (error, result) => (error ? reject(error) : resolve(result))),
  );
  for (const { data } of [parsed, PNG.sync.read(file)]) {
    if (!image.data.equals(data)) throw new Error('the pixels differ');
  }
}

const start = atOnce.indexOf('IDAT') + 4;
const idat = new Blob([atOnce.subarray(start, start + atOnce.readUInt32BE(start - 8))]);
const rows = new Response(idat.stream().pipeThrough(new DecompressionStream('deflate')));
const { byteLength } = await rows.arrayBuffer();
if (byteLength !== image.data.length + image.height) throw new Error('the rows differ');
console.log((globalThis.outcome = 'done'));
