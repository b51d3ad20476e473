import { fileURLToPath } from 'node:url';
import zlib from 'node:zlib';
import { buildSync } from 'esbuild';

/** Minified and gzipped. They catch accidents, such as the compressor in a decoder's bundle. */
export const BUNDLE_CEILINGS = {
  '{ inflateRaw }': 10_500,
  '{ gunzip }': 13_500,
  '{ gzip }': 17_000,
  '{ Decompressor }': 17_500,
  '*': 40_000,
};

/** A module's text, with all that it imports, minified. */
export function bundle(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) };
  const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' };
  return buildSync({ ...options, stdin, external: ['stream', 'buffer'] }).outputFiles[0].text;
}

export const gzippedSize = (code) => zlib.gzipSync(code, { level: 9 }).length;
