import { EMPTY } from '../bytes.js';
import { compressSegment } from './compress-job.js';
import { decodePiece } from './decode-job.js';
import { type Job, type OutcomeOf, type Reply, type Request, transferList } from './jobs.js';

/** The worker's side: says that it is ready, and returns the function that answers each job. */
export function serve(
  post: (reply: Reply, transfer: ArrayBuffer[]) => void,
): (request: Request) => void {
  // V8 copies to and from shared memory a byte at a time, unless both sides are aligned alike. So a
  // job works in memory of the worker's own, and the mailbox is only copied from its start.
  let input = EMPTY;
  let output = EMPTY;

  post({ ready: true }, []);
  return (request) => {
    try {
      const { mailbox, inputStart, inputEnd, room } = request;
      if (input.length < mailbox.byteLength) {
        input = new Uint8Array(mailbox.byteLength);
        output = new Uint8Array(mailbox.byteLength);
      }
      input.set(new Uint8Array(mailbox, 0, inputEnd));
      const outcome = run(request, input.subarray(inputStart, inputEnd), output.subarray(0, room));
      new Uint8Array(mailbox).set(output.subarray(0, outcome.length));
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
