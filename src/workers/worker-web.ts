// The file that a module worker runs.

import { serve } from './serve.js';

const answer = serve((message, transfer) => postMessage(message, { transfer }));
addEventListener('message', (event) => answer(event.data));
