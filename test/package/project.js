import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { installPackages } from '../../tools/install-packages.js';
import { ROOT } from '../helpers/files.js';

/** The tools report nothing to their makers. */
export const ENVIRONMENT = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };
// Vitest sets this to 'test', and the tools would build accordingly.
delete ENVIRONMENT.NODE_ENV;

/** A directory outside the checkout, which is removed after the file's tests. */
export function createProject() {
  const root = mkdtempSync(join(tmpdir(), 'zflate-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const run = (program, args, cwd = root) => {
    try {
      const options = { cwd, env: ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' };
      return execFileSync(program, args, options).trim();
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  };
  const write = (name, content) => {
    mkdirSync(join(root, name, '..'), { recursive: true });
    writeFileSync(
      join(root, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  };
  /** The checkout as it is built. It has no scripts, or npm would build it again. */
  const copyPackage = (folder) => {
    const manifest = JSON.parse(readFileSync(`${ROOT}package.json`));
    write(`${folder}/package.json`, { ...manifest, scripts: {} });
    for (const name of [...manifest.files, 'README.md', 'LICENSE'])
      cpSync(ROOT + name, join(root, folder, name), { recursive: true });
  };
  return {
    root,
    run,
    write,
    node: (...args) => run(process.execPath, args),
    /** Copies in the files of a folder under work/. */
    copy: (folder) => cpSync(`${ROOT}test/package/work/${folder}`, root, { recursive: true }),
    install(manifest) {
      write('package.json', { private: true, type: 'module', ...manifest });
      run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund']);
    },
    /** Installs zflate beside large tools, which come from a cache with this name. */
    installTools(name, dependencies, manifest) {
      const modules = `${installPackages(`toolchains/${name}`, dependencies)}/node_modules`;
      // Hard links are quick, but cannot lead to another file system.
      const flags = statSync(modules).dev === statSync(root).dev ? '-al' : '-a';
      run('cp', [flags, modules, root]);
      copyPackage('node_modules/zflate');
      write('package.json', { private: true, dependencies, ...manifest });
    },
    pack() {
      copyPackage('packed');
      return join(root, run('npm', ['pack', '--silent', './packed']));
    },
  };
}
