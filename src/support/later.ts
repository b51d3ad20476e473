/**
 * Calls `task` once other tasks have had a turn, by the quickest way that the engine has. What it
 * throws is an uncaught exception.
 */
export function later(task: () => void): void {
  const { setImmediate, MessageChannel } = globalThis;
  if (!MessageChannel) {
    // React Native, whose `setImmediate` does not let the screen update.
    setTimeout(task);
  } else if (typeof setImmediate === 'function') {
    setImmediate(task);
  } else {
    // Browsers delay a timer by 4 ms, or in a hidden tab by a second, but not a message.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      task();
    };
    port2.postMessage(null);
  }
}

/** Calls `task` as soon as the current code has run. */
export function soon(task: () => void): void {
  void Promise.resolve().then(() => task());
}
