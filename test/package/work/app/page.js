// Runs the checks in a browser: with zflate's worker, and then with the app's own worker file.

import { checkAll, checkWorkers } from './checks.js';

const createWorker = () =>
  new Worker(new URL('./own-worker.js', import.meta.url), { type: 'module' });

globalThis.outcome = checkAll().then(async (place) => [
  place,
  await checkWorkers({ createWorker }),
]);
