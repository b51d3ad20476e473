// Next.js, built with webpack and with Turbopack: an edge route, a Node route, and a page.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../../helpers/browser.js';
import { writeRecipe } from '../manual.js';
import { createProject, ENVIRONMENT } from '../project.js';

const NEXT = 'node_modules/next/dist/bin/next';
const project = createProject();
const { node, root, write } = project;

beforeAll(() => {
  project.installTools('next', { next: '16.5.2', react: '19.3.1', 'react-dom': '19.3.1' });
  project.copy('app');
  writeRecipe(project, 'toolchains.md', 'Next.js');
  for (const runtime of ['edge', 'nodejs']) {
    write(
      `app/${runtime}/route.js`,
      `import { checkAll } from '../../checks.js';
      export const runtime = '${runtime}';
      export const dynamic = 'force-dynamic';
      export const GET = async () => new Response(await checkAll().catch((error) => error.stack));`,
    );
  }
  write('app/layout.js', 'export default ({ children }) => <html><body>{children}</body></html>;');
  write(
    'app/page.js',
    `'use client';
    import { useEffect, useState } from 'react';
    import { checkAll } from '../checks.js';
    export default function Page() {
      const [outcome, setOutcome] = useState();
      useEffect(() => void checkAll().catch(String).then(setOutcome), []);
      return outcome ? <output>{outcome}</output> : null;
    }`,
  );
});

/** Resolves to the address that a starting server prints. */
function addressOf(server) {
  return new Promise((resolve, reject) => {
    let printed = '';
    server.on('exit', () => reject(new Error(`The server stopped: ${printed}`)));
    server.stdout.on('data', (chunk) => {
      printed += chunk;
      if (printed.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(printed)[0]);
    });
  });
}

describe.each(['--webpack', '--turbopack'])('next build %s', (bundler) => {
  let server, address;

  beforeAll(async () => {
    node(NEXT, 'build', bundler);
    const args = [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'];
    const stdio = ['ignore', 'pipe', 'inherit'];
    server = spawn(process.execPath, args, { cwd: root, env: ENVIRONMENT, stdio });
    address = await addressOf(server);
  });

  afterAll(async () => {
    if (server?.kill()) await once(server, 'exit');
  });

  test.each([
    ['edge', 'on the calling thread'],
    ['nodejs', 'on workers'],
  ])('a route in the %s runtime works %s', async (route, place) => {
    expect(await (await fetch(`${address}/${route}`)).text()).toBe(place);
  });

  test('a page works on workers', async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.goto(address);
      expect(await page.textContent('output', { timeout: 120_000 })).toBe('on workers');
      expect(page.workers()).toHaveLength(1);
    } finally {
      await browser.close();
    }
  });
});
