// Real packages that depend on pako, with zflate/pako in its place, set up as docs/migrating.md says.

import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';
import { PAKO_1_USERS, writeMemberWalker } from './pako-1.js';
import { createProject } from './project.js';

const project = createProject();
const { root, run, write } = project;
const runScript = (name) => run(process.execPath, [name]);

const manual = readFileSync(`${ROOT}docs/migrating.md`, 'utf8');
const [replacingBoth, keepingOnePako] = [...manual.matchAll(/^```json\n([^]*?)^```/gm)].map(
  ([, json]) => JSON.parse(json),
);

/** Makes the manual's small packages, and installs `dependencies` under one of its recipes. */
function follow(recipe, { install, pack, write }, dependencies) {
  for (const [, path, content] of manual.matchAll(/^\| `(\S+\/\S+)` +\| `(.*)` +\|$/gm)) {
    write(path, content);
  }
  // It depends on browserify-zlib, as the bundlers' Node polyfills do.
  write('user/package.json', {
    name: 'user',
    version: '1.0.0',
    dependencies: { 'browserify-zlib': '^0.2.0' },
  });
  write(
    'user/index.js',
    `const zlib = require('browserify-zlib');
    console.log(String(zlib.gunzipSync(zlib.gzipSync('tide'))), typeof zlib.crc32);`,
  );
  write('user.js', "import 'user';");
  const zflate = pack();
  const user = execFileSync('npm', ['pack', '--silent', './user'], { cwd: dirname(zflate) });
  install({
    ...recipe,
    dependencies: {
      zflate,
      user: `file:${String(user).trim()}`,
      ...recipe.dependencies,
      ...dependencies,
    },
  });
}

beforeAll(() => {
  follow(replacingBoth, project, {
    geotiff: '3.0.5',
    'fast-png': '6.4.0',
    'isomorphic-git': '1.45.7',
    pako1: 'npm:pako@1.0.11',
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

test('a user of browserify-zlib gets zflate/node-zlib', () =>
  expect(runScript('user.js')).toBe('tide function'));

describe('under the other recipe', () => {
  const other = createProject();

  test('the packages that it names keep their own pako, and the rest get zflate', () => {
    follow(keepingOnePako, other, { 'fast-png': '6.4.0', ...PAKO_1_USERS });
    writeMemberWalker(other);
    expect(other.node('walk-members.js')).toBe('zflate true true');
    other.write('png.js', readFileSync(`${root}/png.js`, 'utf8'));
    expect(other.run(process.execPath, ['user.js'])).toBe('tide undefined');
    expect(other.run(process.execPath, ['png.js'])).toBe('same pixels');
    const fromFastPng = createRequire(`${other.root}/node_modules/fast-png/`);
    expect(fromFastPng.resolve('pako')).toBe(realpathSync(`${other.root}/pako/index.js`));
  });
});

test("pako's inner paths resolve under the override, and under an alias", () => {
  const files = [
    ...['lib/inflate', 'dist/pako_inflate', 'dist/pako_inflate.min', 'dist/pako_inflate.es5'],
    ...['lib/deflate', 'dist/pako_deflate', 'dist/pako_deflate.es5.min'],
    ...['dist/pako', 'dist/pako.min'],
  ];
  const paths = [
    ...files.flatMap((file) => [file, `${file}.js`]),
    ...['dist/pako.esm.mjs', 'browser', 'browser/inflate', 'browser/deflate'],
  ];
  const lines = paths.map((path, index) => {
    const name = path.includes('inflate') ? 'inflate' : 'deflate';
    return `import all${index}, { ${name} as one${index} } from 'pako/${path}';
      console.log(typeof one${index}, all${index}.${name} === one${index}, typeof require('pako/${path}').${name});`;
  });
  write('paths.js', lines.join('\n'));
  for (const alias of [{}, { pako: 'zflate/pako' }]) {
    const options = { bundle: true, format: 'esm', platform: 'node', alias };
    buildSync({ absWorkingDir: root, entryPoints: ['paths.js'], outfile: 'out.js', ...options });
    expect(runScript('out.js').split('\n')).toEqual(paths.map(() => 'function true function'));
  }
});

test("the differences from pako 1 are the manual's", () => {
  const require = createRequire(`${root}/`);
  const versions = [require('pako1'), require('zflate/pako')];
  const both = (action) =>
    versions.map((pako) => {
      try {
        return action(pako);
      } catch (error) {
        return `threw ${error.name ?? typeof error}`;
      }
    });
  const packed = Buffer.from(versions[0].gzip('tide'));
  const read = (...parts) => both((pako) => pako.inflate(Buffer.concat(parts), { to: 'string' }));
  const flushed = (pako) => {
    const deflator = new pako.Deflate();
    deflator.push('tide', pako.Z_SYNC_FLUSH);
    return typeof deflator.result;
  };
  const firstChunk = (pako) => {
    const inflator = Object.assign(new pako.Inflate(), { onEnd() {} });
    inflator.push(pako.deflate(new Uint8Array(99_999)), true);
    return inflator.chunks[0].length;
  };

  expect(both((pako) => typeof pako.deflate('', { to: 'string' }))).toEqual(['string', 'object']);
  expect(both((pako) => pako.inflate(packed.toString('latin1')).length)).toEqual([
    4,
    'threw TypeError',
  ]);
  expect(read(Buffer.from('junk'))).toEqual(['threw string', 'threw Error']);
  expect(read(packed.subarray(0, -3))).toEqual(['tide', 'threw Error']);
  expect(read(packed, packed)).toEqual(['tide', 'tidetide']);
  expect(read(packed, Buffer.from('junk'))).toEqual(['tide', 'threw Error']);
  expect(both(flushed)).toEqual(['object', 'undefined']);
  expect(both(firstChunk)).toEqual([16384, 65536]);
  expect(both((pako) => typeof pako.Inflate())).toEqual(['object', 'threw TypeError']);
  expect(Object.keys(versions[0]).filter((name) => !(name in versions[1]))).toEqual([
    ...['Z_NO_COMPRESSION', 'Z_BEST_SPEED', 'Z_BEST_COMPRESSION', 'Z_DEFAULT_COMPRESSION'],
    ...['Z_BINARY', 'Z_TEXT', 'Z_UNKNOWN', 'Z_DEFLATED'],
  ]);
});
