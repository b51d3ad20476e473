// Jest with jsdom, and node:test with its fake timers.

import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../project.js';

const project = createProject();
const { node, root } = project;

beforeAll(() => {
  const tools = { jest: '30.5.2', 'jest-environment-jsdom': '30.5.2' };
  const jest = {
    testMatch: ['**/*.spec.cjs'],
    testTimeout: 60_000,
    cacheDirectory: `${root}/cache`,
  };
  project.installTools('jest', tools, { type: 'module', jest });
  project.copy('app');
  project.copy('test-runners');
});

test('Jest with jsdom runs the asynchronous calls, and ends by itself', () => {
  const flags = ['--env=jsdom', '--runInBand', '--no-watchman', '--json', '--outputFile=out.json'];
  node('node_modules/jest/bin/jest.js', ...flags);
  const { numPassedTests, numTotalTests } = JSON.parse(readFileSync(`${root}/out.json`, 'utf8'));
  expect(numTotalTests).toBeGreaterThan(10);
  expect(numPassedTests).toBe(numTotalTests);
});

test.each(['before', 'after'])('calls finish if zflate is loaded %s mock.timers.enable()', (when) =>
  expect(node('mock-timers.js', when)).toBe('true\ntrue\non workers'),
);
