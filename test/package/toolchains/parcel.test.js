// Parcel, which by default does not read a package's "exports".

import { beforeAll, expect, test } from 'vitest';
import { outcomeInChromium } from '../browser.js';
import { writeRecipe } from '../manual.js';
import { createProject } from '../project.js';

const project = createProject();

beforeAll(() => {
  // With a later @lezer/lr, Parcel cannot read any package.json.
  project.installTools('parcel', { parcel: '2.16.4', '@lezer/lr': '1.4.2' });
  project.copy('app');
  // Parcel takes the folder with a lock file for the project's root.
  project.write('package-lock.json', {});
});

function buildAndRun(script, manifest) {
  const folder = `out-${script}`;
  project.write('package.json', manifest);
  const flags = ['--no-cache', '--no-autoinstall', '--no-source-maps', '--dist-dir', folder];
  project.node('node_modules/parcel/lib/bin.js', 'build', script, ...flags);
  return outcomeInChromium(project, folder, script);
}

test.each([false, true])(
  'every entry point works, with packageExports: %s',
  async (packageExports) => {
    const script = `exports-${packageExports}.js`;
    project.write(
      script,
      "import { checkAll } from './checks.js'; globalThis.outcome = checkAll();",
    );
    expect(await buildAndRun(script, { '@parcel/resolver-default': { packageExports } })).toEqual({
      outcome: 'on workers',
      workers: 1,
    });
  },
);

test("one's own worker file works, with the manual's setting", async () => {
  const [setting] = writeRecipe(project, 'toolchains.md', 'Your own worker file');
  expect(await buildAndRun('page.js', JSON.parse(setting))).toEqual({
    outcome: ['on workers', 'on workers'],
    workers: 2,
  });
});
