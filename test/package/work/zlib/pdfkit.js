// Runs in Node and in a browser, and so checks with the platform's own decompressor.

import { Buffer } from 'buffer';
import PDFDocument from 'pdfkit';
import { PNG } from 'pngjs';

// An image with transparency is decompressed, split into colour and alpha, and compressed again.
const image = new PNG({ width: 200, height: 100 });
image.data.forEach((_, at) => (image.data[at] = (at * at) >> 7));
const colours = Buffer.from(image.data.filter((_, at) => at % 4 < 3));

// With no font, it reads no file.
const document = new PDFDocument({ font: null });
document.rect(10, 20, 30, 40).fill().image(PNG.sync.write(image), 50, 50).end();
const chunks = [];
await new Promise((resolve) =>
  document.on('data', (chunk) => chunks.push(chunk)).on('end', resolve),
);
const pdf = Buffer.concat(chunks);

const streams = [];
for (const match of pdf.toString('latin1').matchAll(/\/Length (\d+)[^>]*>>\nstream\n/g)) {
  const start = match.index + match[0].length;
  const packed = new Blob([pdf.subarray(start, start + Number(match[1]))]);
  const plain = new Response(packed.stream().pipeThrough(new DecompressionStream('deflate')));
  streams.push(Buffer.from(await plain.arrayBuffer()));
}
if (!streams.some((bytes) => bytes.includes('10 20 30 40 re'))) throw new Error('no rectangle');
if (!streams.some((bytes) => bytes.equals(colours))) throw new Error('no image');
console.log((globalThis.outcome = 'done'));
