import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder may import only from those before it. */
const LAYERS = [
  'support',
  'bits',
  'huffman',
  'lz77',
  'deflate',
  'inflate',
  'checksum',
  'formats',
  'diagnosis',
  'encode',
  'decode',
  'api',
  'streams',
  'web',
  'seek',
  'node',
  'workers',
  'compat',
  'cli',
];
/** The layers from here on reach the two machines only through encode/ and decode/. */
const FIRST_OUTER = LAYERS.indexOf('api');
const NODE_FILES = ['src/node/**', 'src/cli/**', 'src/workers/*-node.ts'];

const noNode = {
  regex: '^(node:|(stream|buffer)$)',
  message: 'Only node/, cli/ and workers/*-node.ts may use Node.',
};
const onlyStandIns = {
  regex: '^node:',
  message: "node-zlib/ may use only 'stream' and 'buffer', which bundlers stand in for.",
};
const noEngine = {
  regex: '^(\\.\\./)+(bits|huffman|lz77|deflate|inflate)/',
  message: 'Reach the two machines through encode/ or decode/.',
};
const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

function boundsOf(layer) {
  const index = LAYERS.indexOf(layer);
  const later = {
    regex: `^(\\.\\./)+(index\\.js|(${[...LAYERS.slice(index + 1), 'index'].join('|')})/)`,
    message: 'Imports go one way: see docs/architecture.md.',
  };
  return index < FIRST_OUTER ? [later] : [later, noEngine];
}

const layerRules = LAYERS.flatMap((layer) => {
  const files = `src/${layer}/**`;
  return [
    { files: [files], rules: restrict(...boundsOf(layer), noNode) },
    {
      files: NODE_FILES.map((nodeFiles) => [files, nodeFiles]),
      rules: restrict(...boundsOf(layer)),
    },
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
      'no-restricted-syntax': [
        'error',
        {
          selector: 'PrivateIdentifier',
          message: 'A #field throws behind a Proxy. Use `private`, or in a public class `Hidden`.',
        },
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: 'Export no variable: keep state in an object, and pass that.',
        },
        {
          selector:
            'Program:has(> VariableDeclaration[kind!="const"]) > ExportNamedDeclaration[source=null][exportKind="value"] > ExportSpecifier',
          message:
            'A file with a variable exports by declaration, so that lint sees what it exports.',
        },
      ],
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
    files: ['src/mini/**'],
    rules: restrict(
      { regex: '^\\.\\./(?!support/)', message: 'mini/ uses only support/.' },
      noNode,
    ),
  },
  ...layerRules,
  { files: ['src/compat/node-zlib/**'], rules: restrict(...boundsOf('compat'), onlyStandIns) },
];
