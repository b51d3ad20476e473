// Real data that is neither text nor code, where there is any: ZFLATE_KINDS names its directory.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { checkAgainstZlib, checkHighLevels, checkMeans } from '../helpers/size-table.js';

const { ZFLATE_KINDS: directory } = process.env;

describe.runIf(directory)('the kinds', () => {
  const names = directory ? readdirSync(directory) : [];
  const load = (name) => readFileSync(`${directory}/${name}`);

  test('are no larger than zlib makes them', () => {
    checkMeans(names.map((name) => checkAgainstZlib(load(name))));
  });

  test.each(names)('%s gets no larger with more effort', (name) => checkHighLevels(load(name)));
});
