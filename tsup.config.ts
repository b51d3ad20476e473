import { defineConfig, type Options } from 'tsup';
import ts from 'typescript';

const entry = {
  index: 'src/index.ts',
};

/**
 * Lets TypeScript itself strip the types. It inlines every `const enum`, where esbuild gives up on
 * one that is derived from another file's; left as look-ups, they cost the hot loops a fifth.
 */
function inlineEnums(): NonNullable<Options['esbuildPlugins']>[number] {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, { ...options, noEmit: false, isolatedModules: false });
  return {
    name: 'inline-enums',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        let contents = '';
        program.emit(program.getSourceFile(path), (_name, text) => (contents = text));
        return { contents, loader: 'js' };
      });
    },
  };
}

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  // The entry points share one copy of the engine, and so one ZflateError class.
  splitting: true,
  // Without this, tsup converts split CommonJS with a tool that rewrites classes.
  treeshake: true,
  esbuildPlugins: [inlineEnums()],
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
  clean: true,
});
