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
