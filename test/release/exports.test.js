// A public name is kept for good.

import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import * as core from 'zflate';
import * as node from 'zflate/node';
import * as nodeZlib from 'zflate/node-zlib';
import * as web from 'zflate/web';
import { fixture, ROOT, scratchDirectory } from '../helpers/files.js';
import { declaredExports } from './declared-exports.js';

const require = createRequire(import.meta.url);

const codec = () => new core.Compressor('raw');

/** Makes an instance of each class that needs arguments. */
const INSTANCES = {
  AsyncReader: () => new core.AsyncReader(codec(), []),
  Codec: codec,
  CodecStream: () => node.createCompressStream('raw'),
  CompressionStream: () => new web.CompressionStream('gzip'),
  Compressor: codec,
  DecompressionStream: () => new web.DecompressionStream('gzip'),
  Decompressor: () => new core.Decompressor('raw'),
  GzipFile: () => node.openGzipFile(`${scratchDirectory()}/file.gz`, 'w'),
  Reader: () => new core.Reader(codec(), []),
  Writer: () => new core.Writer(codec(), () => {}),
  ZflateError: () => new core.ZflateError('DATA', 'a message'),
  Zlib: () => nodeZlib.createGzip(),
};

/** These are set only on the errors that they apply to. */
const OPTIONAL = ['ZflateError.partial', 'ZflateError.dictionaryId'];

/** The key that a member's name stands for: `[Symbol.iterator]` is that symbol. */
const keyOf = (member) =>
  member.startsWith('[') ? Symbol[member.slice('[Symbol.'.length, -1)] : member;

/** An entry point's names and their members, as one list. */
const flatten = ({ names, classes, interfaces }) => [
  ...names,
  ...Object.entries({ ...classes, ...interfaces }).flatMap(([name, members]) =>
    members.map((member) => `${name}.${member}`),
  ),
];

describe.each(readdirSync(`${ROOT}fixtures/releases`))('from release %s', (release) => {
  const released = JSON.parse(Buffer.from(fixture(`releases/${release}/exports.json`)));
  // The workers' own script exports nothing, and starts serving when it is loaded.
  const entryPoints = Object.keys(released).filter((name) => released[name].values.length);

  test.each(entryPoints)('%s has every value, for import and for require', async (entryPoint) => {
    for (const module of [await import(entryPoint), require(entryPoint)]) {
      expect(released[entryPoint].values.filter((name) => module[name] === undefined)).toEqual([]);
    }
  });

  test.each(entryPoints)('the classes of %s have every member', async (entryPoint) => {
    const module = await import(entryPoint);
    const missing = Object.entries(released[entryPoint].classes).flatMap(([name, members]) => {
      const instance = INSTANCES[name]?.() ?? new module[name]();
      if (name === 'GzipFile') instance.close();
      const absent = members.filter((member) => !(keyOf(member) in instance));
      return absent.map((member) => `${name}.${member}`);
    });
    expect(missing.filter((member) => !OPTIONAL.includes(member))).toEqual([]);
  });

  test('the declarations have every entry point, name and member', () => {
    const declared = declaredExports(ROOT, Object.keys(released));
    for (const [entryPoint, exports] of Object.entries(released)) {
      const present = new Set(flatten(declared[entryPoint]));
      expect(flatten(exports).filter((name) => !present.has(name))).toEqual([]);
    }
  });
});
