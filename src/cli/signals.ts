// Lets the command clean up before a signal ends it.

/** The signals that are sent to end a process, and that Node lets it catch. */
const SIGNALS = [
  'SIGHUP',
  'SIGINT',
  'SIGQUIT',
  'SIGTERM',
  'SIGALRM',
  'SIGVTALRM',
  'SIGUSR2',
  'SIGXCPU',
] as const;

function ignore(): void {}

export function ignoreSignal(signal: NodeJS.Signals): void {
  process.on(signal, ignore);
}

/**
 * Until the returned function is called, a signal that would end the process first runs `cleanUp`.
 * The process then dies of that same signal, so that its parent can tell.
 */
export function beforeDying(cleanUp: () => void): () => void {
  const signals = SIGNALS.filter((signal) => !process.listeners(signal).includes(ignore));
  const unlisten = (): void => signals.forEach((signal) => process.off(signal, die));
  const die = (signal: NodeJS.Signals): void => {
    cleanUp();
    unlisten();
    process.kill(process.pid, signal);
  };
  for (const signal of signals) process.on(signal, die);
  return unlisten;
}
