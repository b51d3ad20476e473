// The file that a module worker runs.

import type { Request } from './pool/messages.js';
import { serve } from './pool/serve.js';

const answer = serve((message, transfer) => postMessage(message, { transfer }));
addEventListener('message', (event: MessageEvent<Request>) => answer(event.data));
