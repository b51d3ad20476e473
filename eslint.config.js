import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder may import only from those before it. */
const LAYERS = [
  'bits',
  'huffman',
  'lz77',
  'deflate',
  'inflate',
  'checksum',
  'formats',
  'codec',
  'streams',
  'web',
  'seek',
  'node',
  'workers',
  'compat',
  'cli',
];
const NODE_FILES = ['src/node/**', 'src/cli/**', 'src/workers/*-node.ts'];

const noNode = {
  group: ['node:*'],
  message: 'Only node/, cli/ and workers/*-node.ts may use Node.',
};
const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const layerRules = LAYERS.flatMap((layer, index) => {
  const later = {
    regex: `^(\\.\\./)+(index\\.js|(${[...LAYERS.slice(index + 1), 'index'].join('|')})/)`,
    message: 'Imports go one way: see docs/architecture.md.',
  };
  const files = `src/${layer}/**`;
  return [
    { files: [files], rules: restrict(later, noNode) },
    { files: NODE_FILES.map((nodeFiles) => [files, nodeFiles]), rules: restrict(later) },
  ];
});

export default [
  { ignores: ['dist', 'coverage', '.cache'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Patterns here match bytes, and control characters are among those.
      'no-control-regex': 'off',
      // Enums here are groups of constants, and two constants may be equal.
      '@typescript-eslint/no-duplicate-enum-values': 'off',
    },
  },
  {
    files: ['src/**'],
    ignores: NODE_FILES,
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'setImmediate'] },
  },
  {
    files: ['src/*.ts'],
    ignores: ['src/index.ts'],
    rules: restrict({ regex: '^\\./\\w+/', message: 'A leaf file may not use a layer.' }, noNode),
  },
  ...layerRules,
];
