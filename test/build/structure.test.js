import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';

const SOURCES = new Map(
  readdirSync(`${ROOT}src`, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, readFileSync(`${ROOT}src/${path}`, 'utf8')]),
);

/** Those of types count too, since a reader has to follow them. */
const importsOf = (path) =>
  [...SOURCES.get(path).matchAll(/ from '(\..*)\.js';/g)].map(([, target]) =>
    join(dirname(path), `${target}.ts`),
  );

test('no imports go in a circle', () => {
  const cleared = new Set();
  const circles = [];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    else if (!cleared.has(path)) for (const next of importsOf(path)) visit(next, [...trail, path]);
    cleared.add(path);
  };
  for (const path of SOURCES.keys()) visit(path, []);
  expect(circles).toEqual([]);
});

test('at most ten module variables can change', () => {
  const variables = [...SOURCES.values()].flatMap((source) => source.match(/^let .*/gm) ?? []);
  expect(variables.length).toBeLessThanOrEqual(10);
});
