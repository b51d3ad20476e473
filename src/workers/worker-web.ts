// The file that a module worker runs.

import type { Request } from './jobs.js';
import { serve } from './serve.js';

const answer = serve((message, transfer) => postMessage(message, { transfer }));
addEventListener('message', (event: MessageEvent<Request>) => answer(event.data));
