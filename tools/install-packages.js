// Installs packages that are too large to be dev dependencies, and keeps them in .cache/.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Installs packages in a folder of their own, unless they are there. Returns its path. */
export function installPackages(folder, dependencies) {
  const directory = fileURLToPath(new URL(`../.cache/${folder}`, import.meta.url));
  const manifest = JSON.stringify({ private: true, dependencies });
  const receipt = `${directory}/installed.json`;
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === manifest) return directory;
  mkdirSync(directory, { recursive: true });
  writeFileSync(`${directory}/package.json`, manifest);
  // Without --no-bin-links, another node would take the place of this one in npm's scripts.
  const flags = ['--no-bin-links', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags], { cwd: directory });
  writeFileSync(receipt, manifest);
  return directory;
}
