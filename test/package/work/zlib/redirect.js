// For `node --import`: gives zflate/node-zlib to every package that asks for zlib, and names each.
// The scripts beside this one are not packages, so they get Node's own to check results with.

import Module, { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import { writeSync } from 'node:fs';

function redirect(name, importer) {
  const user = importer?.match(/.*node_modules[\\/]([^\\/]+)/)?.[1];
  // fontkit, under pdfkit, imports a Brotli function by name.
  if (!user || user === 'fontkit' || !/^(node:)?zlib$/.test(name)) return name;
  writeSync(1, `${user} got zflate\n`);
  return 'zflate/node-zlib';
}

export const resolve = (name, context, next) => next(redirect(name, context.parentURL), context);

if (isMainThread) {
  register(import.meta.url);
  const { require } = Module.prototype;
  Module.prototype.require = function (name) {
    return require.call(this, redirect(name, this.filename));
  };
}
