import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle, BUNDLE_CEILINGS, gzippedSize } from '../helpers/bundles.js';
import { assertSame, text } from '../helpers/data.js';

const data = text(50_000);

const load = (code) =>
  import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);

test.each([
  ['{ inflateRaw }', ({ inflateRaw }) => inflateRaw(zlib.deflateRawSync(data))],
  ['{ gunzip }', ({ gunzip }) => gunzip(zlib.gzipSync(data))],
  ['{ gzip }', ({ gzip }) => zlib.gunzipSync(gzip(data, { level: 12 }))],
  ['{ Decompressor }', ({ Decompressor }) => new Decompressor('gzip').push(zlib.gzipSync(data))],
  [
    '*',
    ({ Decompressor, deflate, Reader }) =>
      new Reader(new Decompressor('auto'), deflate(data)).readAll(),
  ],
])('a minified bundle of %s is under its ceiling, and works', async (what, restore) => {
  const code = bundle(`export ${what} from 'zflate'`);
  expect(gzippedSize(code)).toBeLessThanOrEqual(BUNDLE_CEILINGS[what]);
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
