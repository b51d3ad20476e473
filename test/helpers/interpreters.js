// Runs code on the engines that have no JIT: Hermes, as in React Native, and QuickJS.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { getQuickJS } from 'quickjs-emscripten';
import { installLowering, installRuntime } from '../../tools/install-runtimes.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const LOWERED = `${ROOT}.cache/runtimes/lowering/results`;

/** A module and its imports as one script, which puts its exports in the global `name`. */
export function bundle(specifier, name, conditions = []) {
  const { outputFiles } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [specifier],
    globalName: name,
    conditions,
    bundle: true,
    write: false,
    target: 'es2022',
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

/** Hermes has no classes and no block scope. Lowering takes seconds, so its results are kept. */
function lower(script) {
  const require = installLowering();
  const path = `${LOWERED}/${createHash('sha256').update(script).digest('hex')}.js`;
  if (existsSync(path)) return readFileSync(path, 'utf8');
  const preset = require('@react-native/babel-preset');
  const { code } = require('@babel/core').transformSync(script, {
    presets: [[preset, { dev: false, enableBabelRuntime: false }]],
    filename: 'bundle.js',
    sourceType: 'script',
    babelrc: false,
    configFile: false,
    compact: false,
  });
  mkdirSync(LOWERED, { recursive: true });
  writeFileSync(path, code);
  return code;
}

function runOnHermes(script) {
  const directory = mkdtempSync(`${tmpdir()}/zflate-`);
  try {
    writeFileSync(`${directory}/script.js`, script);
    // A release build of an app is compiled ahead, with -O. A large script is otherwise not.
    const hermes = installRuntime('hermes');
    const bytecode = `${directory}/script.hbc`;
    execFileSync(hermes, ['-O', '-w', '-emit-binary', '-out', bytecode, `${directory}/script.js`]);
    return execFileSync(hermes, ['-b', bytecode], { encoding: 'utf8', maxBuffer: 1 << 30 });
  } finally {
    rmSync(directory, { recursive: true });
  }
}

async function runOnQuickJs(script) {
  const context = (await getQuickJS()).newContext();
  let printed = '';
  context
    .newFunction('print', (line) => void (printed += `${context.getString(line)}\n`))
    .consume((print) => context.setProp(context.global, 'print', print));
  // Timers are the host's to provide. These fire in order, without waiting.
  const timers = 'globalThis.setTimeout = (callback) => void Promise.resolve().then(callback);';
  try {
    context.unwrapResult(context.evalCode(timers + script)).dispose();
    context.unwrapResult(context.runtime.executePendingJobs());
  } finally {
    context.dispose();
  }
  return printed;
}

/**
 * `load(specifier, name)` gives a script that puts a module's exports in the global `name`.
 * `run(script)` resolves to what a script passed to `print`.
 */
export const INTERPRETERS = {
  hermes: {
    title: 'Hermes',
    load: (specifier, name) => lower(bundle(specifier, name, ['react-native'])),
    run: async (script) => runOnHermes(script),
  },
  quickjs: {
    title: 'QuickJS',
    load: bundle,
    run: runOnQuickJs,
  },
};
