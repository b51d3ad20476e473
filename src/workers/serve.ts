import { type Job, type Message, startJob, transferList } from './jobs.js';

/** The worker's side: says that it is ready, and returns the function that answers each job. */
export function serve(
  post: (message: Message, transfer: ArrayBuffer[]) => void,
): (job: Job) => void {
  post({ ready: true }, []);
  return (job) => {
    try {
      const steps = startJob(job);
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (step.value) post({ report: step.value }, []);
      }
      post({ outcome: step.value }, transferList(step.value.data));
    } catch (error) {
      post({ crash: String(error) }, []);
    }
  };
}
