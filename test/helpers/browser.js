import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { serve } from '../../examples/demo/serve.js';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Needs `chromium` on the PATH, or its path in CHROMIUM. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((directory) => join(directory, 'chromium'))
      .find(existsSync);
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * Serves `routes` under the demo's Content-Security-Policy, and gives `use` the page at `/`. Any
 * error on its console, such as a breach of that policy, is thrown.
 */
export async function withPage(routes, use) {
  const browser = await launchChromium();
  const { server, url } = await serve(routes);
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(url);
    const result = await use(page);
    if (errors.length) throw new Error(errors.join('\n'));
    return result;
  } finally {
    await browser.close();
    server.close();
  }
}
