import { defineConfig } from 'tsup';

const entries = {
  index: 'src/index.ts',
};

export default defineConfig({
  entry: entries,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  // The entry points share one copy of the engine, and so one ZflateError class.
  splitting: true,
  // Without this, tsup converts split CommonJS with a tool that rewrites classes.
  treeshake: true,
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
  clean: true,
});
