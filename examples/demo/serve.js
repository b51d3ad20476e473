// npm run demo [-- PORT]: serves the demo page on loopback, under a strict Content-Security-Policy.

import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
};
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; worker-src 'self'; img-src data:";

/** The files of a directory, by the paths that they are served under. */
export function routesFor(prefix, directory) {
  return Object.fromEntries(
    readdirSync(directory).map((name) => [prefix + name, join(directory, name)]),
  );
}

export function demoRoutes() {
  return {
    '/': here('index.html'),
    ...routesFor('/', here('.')),
    ...routesFor('/zflate/', here('../../dist')),
    '/pako.js': here('../../node_modules/pako/dist/pako.mjs'),
    '/fflate.js': here('../../node_modules/fflate/esm/browser.js'),
  };
}

/** Serves these files and no others. Resolves to the server and its address. */
export async function serve(routes, port = 0) {
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0];
    const type = Object.hasOwn(routes, path) && TYPES[extname(routes[path])];
    if (!type) return response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      // These two give the page a finer clock.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(readFileSync(routes[path]));
  }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(`The demo is at ${(await serve(demoRoutes(), +(process.argv[2] ?? 0))).url}`);
}
