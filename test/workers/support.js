import { Worker } from 'node:worker_threads';
import { serve } from '../../src/workers/serve.ts';
import { ROOT } from '../helpers/files.js';

/** A factory, and so a pool, of its own, that lists its workers. */
export function factory(start = () => new Worker(`${ROOT}dist/worker-node.js`)) {
  const createWorker = () => createWorker.made[createWorker.made.push(start()) - 1];
  return Object.assign(createWorker, { made: [] });
}

/** A web worker in all but the thread. It lists the jobs that it was sent, and its replies. */
export function mockWebWorker() {
  const worker = Object.assign(new EventTarget(), { jobs: [], replies: [], terminate() {} });
  const answer = serve((reply, transfer) => {
    const data = structuredClone(reply, { transfer });
    worker.replies.push(data);
    setImmediate(() => worker.dispatchEvent(new MessageEvent('message', { data })));
  });
  worker.postMessage = (job, transfer) => {
    worker.jobs.push(job);
    answer(structuredClone(job, { transfer }));
  };
  return worker;
}
