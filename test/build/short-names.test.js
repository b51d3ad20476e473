import ts from 'typescript';
import { expect, test } from 'vitest';
import { shortNames } from '../../tools/short-names.js';

const FILES = {
  '/src/index.ts': `export { Coder } from './codec/engine';`,
  '/src/cli/flags.ts': `export const flags = { shared: 1 };`,
  '/src/codec/engine.ts': `
    export interface Options { level: number; nested: { deep: number } }
    interface Window { left: number; right: number; maybe?: number }
    interface Other { lonely: number; shared: number; keyed: number; byteOffset: number }
    interface Base { inherited: number }
    interface Derived extends Base { own: number }
    export class Coder {
      /** @internal */
      state?: Window;
      constructor(options: Options) {}
    }
    const key = (other: Other) => other['keyed'];
    const offset = (bytes: Uint8Array) => bytes.byteOffset;
    const merge = (base: Base) => Object.assign(base, { added: 1 });`,
};

const host = ts.createCompilerHost({});
const { getSourceFile } = host;
host.getSourceFile = (path, ...rest) =>
  FILES[path]
    ? ts.createSourceFile(path, FILES[path], rest[0], true)
    : getSourceFile(path, ...rest);
host.fileExists = (path) => path in FILES || ts.sys.fileExists(path);
host.directoryExists = undefined;
const options = { strict: true, lib: ['lib.es2022.d.ts'], types: [] };
const names = shortNames(ts.createProgram(Object.keys(FILES), options, host), ['/src/index.ts']);

test('only names that nothing outside the engine knows are shortened', () => {
  expect(Object.keys(names).sort()).toEqual([
    'added',
    'inherited',
    'left',
    'lonely',
    'maybe',
    'own',
    'right',
    'state',
  ]);
});

test('names that can meet in one object stay apart, and others share a letter', () => {
  expect(names.left).not.toBe(names.right);
  expect(names.own).not.toBe(names.inherited);
  expect(names.added).not.toBe(names.inherited);
  expect(Object.values(names).filter((name) => name === names.maybe)).toHaveLength(1);
  expect(names.lonely).toBe(names.left);
});

test("an exported class's own members cannot clash with a subclass's", () => {
  expect(names.state).toMatch(/^\$\w$/);
});
