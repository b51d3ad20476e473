// The engines of first-call.js. Each has a `title`, the source of the platform's `own` codec, and
// `use(directory, race)`. That calls `race(runOnce)`, where `runOnce(module, input)` takes the names
// of two files in the directory, and gives the result of `timeFirstCall` in a new process or page.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { installRuntime } from '../tools/install-runtimes.js';

const GUEST = new URL('first-call-guest.js', import.meta.url);
/** A new page's process is busy starting for about this many milliseconds. */
const SETTLING_TIME = 60;

function node(title, findProgram) {
  return {
    title,
    own: (work) => `export { ${work}Sync as run } from 'node:zlib';`,
    use(directory, race) {
      const program = findProgram();
      writeFileSync(
        `${directory}/main.mjs`,
        `import { readFileSync, writeFileSync } from 'node:fs';
        import { timeFirstCall } from '${GUEST}';
        const input = new Uint8Array(readFileSync(process.argv[3]));
        const module = new URL(process.argv[2], import.meta.url).href;
        const { load, call, output } = await timeFirstCall(module, input);
        writeFileSync('output', output);
        writeFileSync(1, JSON.stringify({ load, call }));`,
      );
      return race((module, input) => ({
        ...JSON.parse(execFileSync(program, ['main.mjs', module, input], { cwd: directory })),
        output: readFileSync(`${directory}/output`),
      }));
    },
  };
}

/** Runs in the page. The bundle is fetched beforehand, so that no network time is counted. */
async function runInPage([module, input, settlingTime]) {
  const { timeFirstCall } = await import('/guest.js');
  const url = URL.createObjectURL(await (await fetch(module)).blob());
  const bytes = new Uint8Array(await (await fetch(input)).arrayBuffer());
  await new Promise((resolve) => setTimeout(resolve, settlingTime));
  const { load, call, output } = await timeFirstCall(url, bytes);
  await fetch('/output', { method: 'POST', body: new Blob([output]) });
  return { load, call };
}

async function useChromium(directory, race) {
  let output;
  const server = createServer(async (request, response) => {
    const name = request.url.slice(1);
    if (request.method === 'POST') output = Buffer.concat(await request.toArray());
    const path = name === 'guest.js' ? GUEST : /^\w+\.\w+$/.test(name) && `${directory}/${name}`;
    response.writeHead(200, {
      'Content-Type': name.endsWith('js') ? 'text/javascript' : 'text/html',
      // These two give the page a finer clock.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(path ? readFileSync(path) : '<link rel="icon" href="data:,">');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { launchChromium } = await import('../test/helpers/browser.js');
  const browser = await launchChromium();
  try {
    return await race(async (module, input) => {
      // Each such page has a process and caches of its own.
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      const times = await page.evaluate(runInPage, [module, input, SETTLING_TIME]);
      await page.close();
      return { ...times, output };
    });
  } finally {
    await browser.close();
    server.close();
  }
}

export const ENGINES = {
  node: node(`Node ${process.versions.node}`, () => process.execPath),
  node24: node('Node 24', () => installRuntime('node24')),
  chromium: {
    title: 'Chromium',
    own: (work) => `export const run = (input) => {
      const codec = new ${work === 'gzip' ? 'Compression' : 'Decompression'}Stream('gzip');
      const writer = codec.writable.getWriter();
      writer.write(input);
      writer.close();
      return new Response(codec.readable).bytes();
    };`,
    use: useChromium,
  },
};
