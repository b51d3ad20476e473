// The file that a module worker runs.

import type { Job } from './jobs.js';
import { serve } from './serve.js';

const answer = serve((message, transfer) => postMessage(message, { transfer }));
addEventListener('message', (event: MessageEvent<Job>) => answer(event.data));
