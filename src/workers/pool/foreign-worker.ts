// A page may start a worker only from its own origin. When zflate comes from another, such as a CDN,
// the worker is a one-line module of the page's own that imports the real file.

/** Whether the module at this address was loaded from another origin than the page's. */
export function isForeign(moduleUrl: string): boolean {
  // A bundler may put a file's path in place of the address.
  return /^https?:/.test(moduleUrl) && new URL(moduleUrl).origin !== globalThis.location?.origin;
}

export function createForeignWorker(path: string, moduleUrl: string): Worker {
  const source = `import ${JSON.stringify(new URL(path, moduleUrl).href)};`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const revoke = (): void => URL.revokeObjectURL(url);
  try {
    const worker = new Worker(url, { type: 'module' });
    // Not sooner, since a browser may fetch the address only after this call.
    for (const event of ['message', 'error'])
      worker.addEventListener(event, revoke, { once: true });
    return worker;
  } catch (error) {
    revoke();
    throw error;
  }
}
