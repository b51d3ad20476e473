import { compressSegment } from '../compress/job.js';
import { decodePiece } from '../decompress/job.js';
import type { Job, OutcomeOf, Reply, Request } from './messages.js';
import { MAILBOX_SIZE, transferList } from './job-buffers.js';

/** The worker's side: says that it is ready, and returns the function that answers each job. */
export function serve(
  post: (reply: Reply, transfer: ArrayBuffer[]) => void,
): (request: Request) => void {
  // The output is written over the input, so a job reads a copy.
  const inputCopy = new Uint8Array(MAILBOX_SIZE);

  post({ ready: true }, []);
  return (request) => {
    try {
      const { mailbox, inputLength, room } = request;
      const input = inputCopy.subarray(0, inputLength);
      input.set(new Uint8Array(mailbox, 0, inputLength));
      const outcome = run(request, input, new Uint8Array(mailbox, 0, room));
      post({ outcome, mailbox }, transferList(mailbox));
    } catch (error) {
      post({ crash: String(error) }, []);
    }
  };
}

function run(job: Job, input: Uint8Array, output: Uint8Array): OutcomeOf<Job> {
  if (job.kind === 'decode') return decodePiece(job, input, output);
  const steps = compressSegment(job, input, output);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
