import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../helpers/files.js';

/** A directory outside the checkout, which is removed after the file's tests. */
export function createProject() {
  const root = mkdtempSync(join(tmpdir(), 'zflate-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const run = (program, args, cwd = root) => {
    try {
      return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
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
  return {
    root,
    run,
    write,
    install(manifest) {
      write('package.json', { private: true, type: 'module', ...manifest });
      run('npm', ['install']);
    },
    /** Packs the checkout as it is built. A copy with no scripts, or npm would build it again. */
    pack() {
      const manifest = JSON.parse(readFileSync(`${ROOT}package.json`));
      write('packed/package.json', { ...manifest, scripts: {} });
      for (const name of [...manifest.files, 'README.md', 'LICENSE'])
        cpSync(ROOT + name, `${root}/packed/${name}`, { recursive: true });
      return join(root, run('npm', ['pack', '--silent', './packed']));
    },
  };
}
