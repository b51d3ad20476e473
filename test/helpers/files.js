import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const fixture = (name) => new Uint8Array(readFileSync(join(ROOT, 'fixtures', name)));

/** An empty directory, which is removed after the current test. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'zflate-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
