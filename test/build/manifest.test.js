// Some tools do not read "exports" in package.json. Other fields repeat it for them.

import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/files.js';

const manifest = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/** Each plain subpath, with its file under this condition. */
const subpathsFor = (condition) =>
  Object.entries(manifest.exports)
    .filter(([subpath]) => /^\.\/[^.*]+$/.test(subpath) && !subpath.includes('pako/browser'))
    .map(([subpath, { [condition]: target }]) => [subpath, target.default ?? target]);

test('"alias" leads Parcel to the ES modules, as "module" does', () => {
  expect(manifest.alias).toEqual(Object.fromEntries(subpathsFor('import')));
});

// Metro tries the ending .native.js only after "exports". It would apply a bare key, or a folder
// with a package.json, before it, and then load the core both as an ES module and as CommonJS.
test('"browser" leads Metro to CommonJS, as "main" does', () => {
  const redirects = subpathsFor('require').map(([subpath, file]) => [`${subpath}.native.js`, file]);
  expect(manifest.browser).toEqual(Object.fromEntries(redirects));
});

test('"sideEffects" names files that exist', () => {
  expect(manifest.sideEffects.filter((path) => !existsSync(ROOT + path))).toEqual([]);
});
