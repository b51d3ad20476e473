// Makes the source maps small. They point into src/, which is in the package, so none holds a copy
// of it. And they lead to the right line, without the position of every word in it.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode, encode } from '@jridgewell/sourcemap-codec';

export function shrinkSourceMaps() {
  for (const name of readdirSync('dist').filter((name) => name.endsWith('.map'))) {
    const { version, sources, mappings } = JSON.parse(readFileSync(`dist/${name}`, 'utf8'));
    const lines = decode(mappings).map(firstOfEachSourceLine);
    const map = { version, sources, names: [], mappings: encode(lines) };
    writeFileSync(`dist/${name}`, JSON.stringify(map));
  }
}

/** A segment is [column, source, line there, column there, name]. */
const firstOfEachSourceLine = (segments) =>
  segments
    .filter(([, source, line], index) => {
      const previous = segments[index - 1];
      return source !== previous?.[1] || line !== previous?.[2];
    })
    .map((segment) => segment.slice(0, 4));
