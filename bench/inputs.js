import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
const MAX_DEFAULT_SIZE = 2_000_000;

/** Real files of many kinds from the pinned dev dependencies: a directory, and a pattern for a name. */
const DEFAULT_FILES = [
  ['acorn/dist', /^acorn\.js$/],
  ['prettier/plugins', /^babel\.mjs$/],
  ['prettier', /^THIRD-PARTY-NOTICES\.md$/],
  ['typescript/lib', /^lib\.es5\.d\.ts$/],
  ['typescript/lib/ja', /^diagnosticMessages\.generated\.json$/],
  ['pako/dist', /^pako\.mjs\.map$/],
  ['playwright-core/lib', /^webp_codec\.wasm$/],
  ['playwright-core/lib/vite/htmlReport', /^report\.css$/],
  ['playwright-core/lib/vite/traceViewer', /^codicon.*\.ttf$/],
  [`@esbuild/${process.platform}-${process.arch}`, /esbuild(\.exe)?$/],
];

const load = (path, limit) => ({
  name: basename(path),
  data: new Uint8Array(readFileSync(path).subarray(0, limit)),
});

export function loadFiles(corpus) {
  if (corpus) {
    const paths = readdirSync(corpus).map((name) => join(corpus, name));
    return paths
      .filter((path) => statSync(path).isFile() && statSync(path).size)
      .map((path) => load(path));
  }
  return DEFAULT_FILES.map(([directory, pattern]) => {
    const name = readdirSync(join(MODULES, directory), { recursive: true }).find((entry) =>
      pattern.test(entry),
    );
    return load(join(MODULES, directory, name), MAX_DEFAULT_SIZE);
  });
}

/** The files one after another, again and again. They repeat too far apart for DEFLATE to notice. */
export function repeatTo(files, length) {
  return new Uint8Array(
    Buffer.alloc(length, Buffer.concat(files.map((file) => file.data))).buffer,
    0,
    length,
  );
}

export function textFiles(files) {
  const found = files.filter(({ data }) => !data.includes(0));
  return found.length ? found : files;
}

export function chunksOf(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}
