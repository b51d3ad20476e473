// The buffers that take a job's input to a worker, and bring its output back.

import { isShared } from '../../support/bytes.js';

export type Mailbox = ArrayBufferLike;

/** The most input or output that any job has. Only the part in use takes memory. */
export const MAILBOX_SIZE = 4 << 20;

/**
 * One pool's mailboxes, which it keeps for good. Shared memory is freed only once every thread has
 * collected its garbage, and does not prompt them to, so mailboxes that were dropped would pile up.
 */
export class Mailboxes {
  /** How many are with calls, which read their output in place. */
  lent = 0;
  readonly #free: Mailbox[] = [];

  /**
   * Shared memory where there is any. It need not be transferred, and after any transfer V8 checks
   * every typed array access in that thread for a detached buffer, which slows the codec.
   */
  take(): Mailbox {
    return this.#free.pop() ?? new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(MAILBOX_SIZE);
  }

  giveBack(mailbox: Mailbox): void {
    this.#free.push(mailbox);
  }
}

/** What to transfer with a message that has this mailbox. */
export function transferList(mailbox: Mailbox): ArrayBuffer[] {
  return mailbox instanceof ArrayBuffer ? [mailbox] : [];
}

const WORD_SIZE = 8;
/** Small enough to stay in the processor's cache. */
const RELAY_SIZE = 1 << 14;
let relay: Uint8Array | undefined;

/**
 * `target.set(source, at)`, where either may be in a mailbox. V8 copies shared memory a byte at a time
 * unless both sides are aligned alike, and two copies by way of a relay that is are much faster.
 */
export function copyMail(source: Uint8Array, target: Uint8Array, at = 0): void {
  const targetOffset = target.byteOffset + at;
  const isAlike = (source.byteOffset - targetOffset) % WORD_SIZE === 0;
  if (isAlike || source.length < RELAY_SIZE || isShared(source) === isShared(target)) {
    return target.set(source, at);
  }
  relay ??= new Uint8Array(RELAY_SIZE + WORD_SIZE);
  const shift = (isShared(source) ? source.byteOffset : targetOffset) % WORD_SIZE;
  for (let done = 0; done < source.length; done += RELAY_SIZE) {
    const part = source.subarray(done, done + RELAY_SIZE);
    relay.set(part, shift);
    target.set(relay.subarray(shift, shift + part.length), at + done);
  }
}
