// The package as users get it. Needs the npm registry, and git.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';
import { createProject } from './project.js';

const SUBPATHS = ['web', 'node', 'seek', 'workers', 'zlib', 'pako', 'node-zlib', 'mini'];
const ENTRIES = ['zflate', ...SUBPATHS.map((subpath) => `zflate/${subpath}`)];

const smokeTest = (load) => `(async () => {
  const [core, , , , workers, , pako] = await Promise.all(${JSON.stringify(ENTRIES)}.map((name) => ${load}(name)));
  let started = 0;
  process.on('worker', (worker) => worker.once('message', () => started++));
  const data = Buffer.alloc(3e6, 'the tide rises');
  const packed = await workers.compressAsync('gzip', data, { workers: 1 });
  const error = await workers.decompressAsync('gzip', data).catch((reason) => reason);
  console.log(data.equals(core.gunzip(packed)), data.equals(pako.default.ungzip(packed)), error instanceof core.ZflateError, started);
})();`;

function expectItWorks({ run, write }) {
  write('esm.js', smokeTest('import'));
  write('cjs.cjs', smokeTest('require'));
  expect(['esm.js', 'cjs.cjs'].map((name) => run(process.execPath, [name]))).toEqual(
    Array(2).fill('true true true 1'),
  );
  expect(
    run('sh', ['-c', 'echo tide | node_modules/.bin/zflate | node_modules/.bin/zflate -d']),
  ).toBe('tide');
}

describe('from npm pack', () => {
  const project = createProject();
  const { run, write, root } = project;
  let tarball;

  beforeAll(() => {
    tarball = project.pack();
    const typescripts = {
      'typescript-4.9': 'npm:typescript@4.9.5',
      // The last one whose typed arrays have no type parameter.
      'typescript-5.6': 'npm:typescript@5.6.3',
      'typescript-7': 'npm:typescript@7.1.2',
      '@types/node': '20.19.43',
      '@older-types/node': 'npm:@types/node@20.16.5',
    };
    project.install({ dependencies: { zflate: tarball, ...typescripts } });
  });

  const compile = (version, files, options) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: false,
      module: 'nodenext',
      target: 'es2022',
      ...options,
    };
    write('tsconfig.json', { files, compilerOptions });
    return run(process.execPath, [`node_modules/typescript-${version}/bin/tsc`]);
  };

  test('it works in ESM, in CommonJS and as a command', () => expectItWorks(project));

  test('publint and attw pass', () => {
    expect(run('npx', ['publint', '--strict', tarball], ROOT)).not.toMatch(/Errors|Warnings/);
    expect(run('npx', ['attw', tarball], ROOT)).toContain('No problems found');
  });

  /** The paths of the installed files whose names match. */
  const installedFiles = (pattern = /./) =>
    readdirSync(`${root}/node_modules/zflate`, { recursive: true })
      .map((name) => `${root}/node_modules/zflate/${name}`)
      .filter((path) => pattern.test(path) && statSync(path).isFile());

  test('it takes at most 2.5 MB', () => {
    const size = installedFiles().reduce((sum, path) => sum + statSync(path).size, 0);
    expect(size).toBeLessThanOrEqual(2_500_000);
  });

  test('every source map leads to files in the package', () => {
    const sources = installedFiles(/\.map$/).flatMap((path) =>
      JSON.parse(readFileSync(path, 'utf8')).sources.map((source) => join(dirname(path), source)),
    );
    expect(sources).toContain(`${root}/node_modules/zflate/src/support/errors.ts`);
    expect(sources.filter((path) => !existsSync(path))).toEqual([]);
  });

  test("no declaration names one of the source's enums, which would refuse plain numbers", () => {
    const declared = installedFiles(/\.d\.c?ts$/)
      .map((path) => readFileSync(path, 'utf8'))
      .join('');
    expect(declared).toContain('readLineBytes(maxLength?: number)');
    expect(declared).not.toMatch(/\benum\b/);
  });

  test('every link in the README and the docs leads to a file in the package', () => {
    const installed = `${root}/node_modules/zflate`;
    const docs = readdirSync(`${installed}/docs`).map((name) => `docs/${name}`);
    const links = ['README.md', ...docs.filter((name) => name.endsWith('.md'))].flatMap((page) =>
      [...readFileSync(join(installed, page), 'utf8').matchAll(/\]\(([^#:)]+)[#)]/g)].map(
        ([, target]) => join(dirname(page), target),
      ),
    );
    expect(links).toContain('docs/migrating.md');
    expect(links.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  });

  test('importing allocates nothing of note', () => {
    const script = `const before = process.memoryUsage().arrayBuffers; require('zflate'); console.log(process.memoryUsage().arrayBuffers - before)`;
    expect(+run(process.execPath, ['-e', script])).toBeLessThan(1000);
  });

  test.each([
    ['4.9', 'node', '@older-types'],
    ['5.6', 'bundler', '@types'],
    ['7', 'bundler', '@types'],
  ])('the declarations compile on TypeScript %s', (version, moduleResolution, typesScope) => {
    const importing = (entries) =>
      entries.map((name, index) => `export * as entry${index} from '${name}';`).join('\n');
    write('bare.ts', importing(ENTRIES.filter((name) => !/web|node/.test(name))));
    write(
      'browser.ts',
      `${importing(ENTRIES.filter((name) => !/node/.test(name)))}
      import { gzip } from 'zflate';
      import { CompressionStream } from 'zflate/web';
      new Blob([gzip('a')]).stream().pipeThrough(new CompressionStream('gzip'));`,
    );
    const usingNodeZlib = `
      import { promisify } from 'node:util';
      import zlib, { createGunzip, type Gunzip, Gzip, type ZlibOptions } from 'zflate/node-zlib';
      import { inflate } from 'zflate/pako/lib/inflate.js';
      const options: ZlibOptions = { level: zlib.constants.Z_BEST_SPEED, highWaterMark: 1 };
      const gunzip: Gunzip = new (class extends Gzip {})(options).pipe(createGunzip());
      gunzip.flush(zlib.Z_SYNC_FLUSH, () => gunzip.close());
      promisify(zlib.gzip)('a').then((packed) => inflate(packed.subarray(packed.readUInt8())));
      zlib.gunzipSync(new Uint8Array(0), { info: true }).engine.bytesWritten.toFixed();`;
    for (const name of ['all.ts', 'all.cts']) write(name, importing(ENTRIES) + usingNodeZlib);
    expect(compile(version, ['bare.ts'], { lib: ['es2022'], types: [] })).toBe('');
    expect(
      compile(version, ['browser.ts'], {
        lib: ['es2022', 'dom'],
        types: [],
        module: 'esnext',
        moduleResolution,
      }),
    ).toBe('');
    const inNode = { lib: ['es2022'], types: ['node'], typeRoots: [`node_modules/${typesScope}`] };
    expect(compile(version, ['all.ts', 'all.cts'], inNode)).toBe('');
  });

  test('the code in the README and the docs type-checks, and runs', () => {
    const pages = [
      'README.md',
      ...readdirSync(`${ROOT}docs`)
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ];
    const names = pages.flatMap((page) =>
      [...readFileSync(ROOT + page, 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(
        ([, code], index) => {
          const name = `${page.replace(/\W/g, '-')}-${index}.js`;
          write(name, code);
          return name;
        },
      ),
    );
    expect(names.length).toBeGreaterThan(8);
    expect(
      compile('7', names, {
        allowJs: true,
        checkJs: true,
        noImplicitAny: false,
        lib: ['es2022', 'dom', 'dom.asynciterable'],
        types: ['node'],
      }),
    ).toBe('');
    for (const name of names) run(process.execPath, [name], root);
  });
});

describe('from a git URL', () => {
  const project = createProject();

  test('it builds itself, and works', () => {
    project.install({
      dependencies: { zflate: `git+file://${ROOT}` },
      allowScripts: { zflate: true },
    });
    expectItWorks(project);
  });
});
