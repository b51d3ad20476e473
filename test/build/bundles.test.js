import zlib from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { assertSame, text } from '../support/data.js';
import { ROOT } from '../support/files.js';

const data = text(50_000);

test.each([
  ['{ inflateRaw }', 9500, ({ inflateRaw }) => inflateRaw(zlib.deflateRawSync(data))],
  ['{ gunzip }', 13_000, ({ gunzip }) => gunzip(zlib.gzipSync(data))],
  ['{ gzip }', 13_000, ({ gzip }) => zlib.gunzipSync(gzip(data, { level: 12 }))],
  [
    '*',
    36_000,
    ({ Decompressor, deflate, Reader }) =>
      new Reader(new Decompressor('auto'), deflate(data)).readAll(),
  ],
])('a minified bundle of %s gzips to at most %i bytes, and works', async (what, limit, restore) => {
  const stdin = { contents: `export ${what} from 'zflate'`, resolveDir: ROOT };
  const options = { stdin, bundle: true, minify: true, format: 'esm', write: false };
  const [{ contents }] = buildSync(options).outputFiles;
  expect(zlib.gzipSync(contents, { level: 9 }).length).toBeLessThanOrEqual(limit);
  const bundle = await import(
    `data:text/javascript;base64,${Buffer.from(contents).toString('base64')}`
  );
  assertSame(restore(bundle), data);
});
