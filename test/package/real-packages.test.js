// Real packages that depend on pako, with zflate/pako in its place, set up as docs/migrating.md says.

import { readFileSync, realpathSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/files.js';
import { createProject } from './project.js';

const project = createProject();
const { root, run, write } = project;
const runScript = (name) => run(process.execPath, [name]);

beforeAll(() => {
  write('pako/package.json', {
    name: 'pako',
    version: '3.0.0',
    exports: { import: './index.mjs', require: './index.cjs' },
  });
  write('pako/index.mjs', "export * from 'zflate/pako';\nexport { default } from 'zflate/pako';");
  write('pako/index.cjs', "module.exports = require('zflate/pako');");
  project.install({
    dependencies: {
      zflate: project.pack(),
      pako: 'file:./pako',
      geotiff: '3.0.5',
      'fast-png': '6.4.0',
      'isomorphic-git': '1.45.7',
    },
    overrides: { pako: '$pako' },
  });
  for (const name of ['png', 'tiff', 'git'])
    write(`${name}.js`, readFileSync(`${ROOT}test/package/work/${name}.js`, 'utf8'));
});

test('no other pako is installed', () => {
  const found = run('find', ['node_modules', '-path', '*node_modules/pako']).split('\n');
  expect(found.map((path) => realpathSync(`${root}/${path}`))).toEqual([
    realpathSync(`${root}/pako`),
  ]);
});

test('fast-png writes and reads an image', () => expect(runScript('png.js')).toBe('same pixels'));

test('geotiff reads a deflated image', () => expect(runScript('tiff.js')).toBe('same pixels'));

test('isomorphic-git reads a pack by git, and writes objects that git reads', () =>
  expect(runScript('git.js')).toBe('same files'));

test("a bundler's alias does the same", () => {
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: ['png.js'],
    outfile: 'bundle.js',
    bundle: true,
    format: 'esm',
    platform: 'node',
    metafile: true,
    alias: { pako: 'zflate/pako' },
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('pako'))).toEqual([
    expect.stringContaining('zflate/dist/pako'),
  ]);
  expect(runScript('bundle.js')).toBe('same pixels');
});
