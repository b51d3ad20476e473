// Metro, set up as React Native does it. test/runtimes runs the code on Hermes.

import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../project.js';

const project = createProject();
const { node, root, write } = project;

beforeAll(() => {
  const tools = {
    '@babel/runtime': '7.28.4',
    '@react-native/babel-preset': '0.81.4',
    metro: '0.83.3',
  };
  project.installTools('metro', tools);
  project.copy('app');
  write('index.js', "import { checkAll } from './checks.js'; checkAll().then(console.log);");
  write('babel.config.js', "module.exports = { presets: ['module:@react-native/babel-preset'] };");
});

test.each([false, true])('every entry point works, with package exports: %s', (withExports) => {
  const resolver = {
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    unstable_enablePackageExports: withExports,
    useWatchman: false,
  };
  const config = { resolver, maxWorkers: 1, cacheStores: [], fileMapCacheDirectory: root };
  write('metro.config.js', `module.exports = ${JSON.stringify(config)};`);
  const flags = ['--platform', 'ios', '--minify', 'false', '--out', 'bundle.js'];
  node('node_modules/metro/src/cli.js', 'build', 'index.js', ...flags);
  expect(readFileSync(`${root}/bundle.js`, 'utf8')).not.toContain('import.meta');
  expect(node('bundle.js')).toBe('on the calling thread');
});
