import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import * as core from 'zflate';
import { ROOT } from '../helpers/files.js';

test("the classic script defines one global, with the core's exports, and needs no host", () => {
  const global = createContext({});
  runInContext(readFileSync(`${ROOT}dist/zflate.min.js`, 'utf8'), global);
  expect(Object.keys(global)).toEqual(['zflate']);
  expect(Object.keys(global.zflate).sort()).toEqual(Object.keys(core).sort());
  expect(runInContext("zflate.toText(zflate.gunzip(zflate.gzip('marée')))", global)).toBe('marée');
});

test('the tables of zflate/node-zlib cannot be replaced in CommonJS either', () => {
  const zlib = createRequire(ROOT)('zflate/node-zlib');
  for (const name of ['codes', 'constants']) expect(() => (zlib[name] = {})).toThrow(TypeError);
});

/** A built file, and all that it loads. */
function filesOf(name, found = new Set()) {
  found.add(name);
  const code = readFileSync(`${ROOT}dist/${name}`, 'utf8');
  for (const [, next] of code.matchAll(/(?:from |require\()["']\.\/(.+?)["']/g))
    filesOf(next, found);
  return [...found];
}

test.each(['js', 'cjs'])('mini.%s loads nothing of the engine', (extension) => {
  const sources = filesOf(`mini.${extension}`).flatMap(
    (name) => JSON.parse(readFileSync(`${ROOT}dist/${name}.map`, 'utf8')).sources,
  );
  expect(sources).toContain('../src/support/errors.ts');
  expect(sources.filter((path) => !/src\/(mini|support)\//.test(path))).toEqual([]);
});

test('the core is three files, since each one adds to the time to import', () => {
  expect(filesOf('index.js')).toHaveLength(3);
});
