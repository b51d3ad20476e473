import zlib from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { assertSame, text } from '../support/data.js';
import { ROOT } from '../support/files.js';

const data = text(50_000);

function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', write: false };
  const stdin = { contents, resolveDir: ROOT };
  return buildSync({ ...options, stdin, external: ['stream', 'buffer'] }).outputFiles[0].text;
}

const gzippedSize = (code) => zlib.gzipSync(code, { level: 9 }).length;
const load = (code) =>
  import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);

test.each([
  ['{ inflateRaw }', 10_500, ({ inflateRaw }) => inflateRaw(zlib.deflateRawSync(data))],
  ['{ gunzip }', 13_000, ({ gunzip }) => gunzip(zlib.gzipSync(data))],
  ['{ gzip }', 17_000, ({ gzip }) => zlib.gunzipSync(gzip(data, { level: 12 }))],
  [
    '*',
    36_000,
    ({ Decompressor, deflate, Reader }) =>
      new Reader(new Decompressor('auto'), deflate(data)).readAll(),
  ],
])('a minified bundle of %s gzips to at most %i bytes, and works', async (what, limit, restore) => {
  const code = bundle(`export ${what} from 'zflate'`);
  expect(gzippedSize(code)).toBeLessThanOrEqual(limit);
  assertSame(restore(await load(code)), data);
});

test("inflate from zflate/pako bundles to no more than pako's, and works", async () => {
  const [ours, theirs] = ['zflate/pako', 'pako'].map((name) =>
    bundle(`export { inflate } from '${name}'`),
  );
  expect(gzippedSize(ours)).toBeLessThanOrEqual(gzippedSize(theirs));
  assertSame((await load(ours)).inflate(zlib.gzipSync(data)), data);
});

test.each([
  ['{ gunzipSync }', 'zflate/node-zlib', '*'],
  ['{ default }', 'zflate/pako/lib/inflate', '{ default }'],
])('%s from %s leaves the compressor out', (what, path, everything) => {
  const whole = bundle(`export ${everything} from '${path.replace('/lib/inflate', '')}'`);
  const part = bundle(`export ${what} from '${path}'`);
  // Only the compressor knows this strategy.
  expect([whole, part].map((code) => code.includes('"huffman"'))).toEqual([true, false]);
});
