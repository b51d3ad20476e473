// What a worker does, on any platform.

import { type CompressJob, compressSegment } from './compress/job.js';
import { type DecodeJob, decodePiece } from './decompress/job.js';
import { JOB_BUFFER_SIZE, transferList } from './pool/job-buffers.js';
import { type Outcome, type Reply, type Request, runToEnd } from './pool/messages.js';

/** Says that the worker is ready, and returns the function that answers each job. */
export function serve(
  post: (reply: Reply, transfer: ArrayBuffer[]) => void,
): (request: Request<CompressJob | DecodeJob>) => void {
  // The output is written over the input, so a job reads a copy.
  const inputCopy = new Uint8Array(JOB_BUFFER_SIZE);

  post({ ready: true }, []);
  return (request) => {
    try {
      const { buffer, inputLength, room } = request;
      const input = inputCopy.subarray(0, inputLength);
      input.set(new Uint8Array(buffer, 0, inputLength));
      const output = new Uint8Array(buffer, 0, room);
      const outcome = runToEnd<Outcome>(
        request.kind === 'decode'
          ? decodePiece(request, input, output)
          : compressSegment(request, input, output),
      );
      post({ outcome, buffer }, transferList(buffer));
    } catch (error) {
      post({ crash: String(error) }, []);
    }
  };
}
