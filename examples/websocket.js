// WebSocket compression (permessage-deflate, RFC 7692) for one direction of a connection.

import { Compressor, Decompressor } from 'zflate';

/** Every sync flush ends in these, so they are not sent. */
const TAIL = Uint8Array.of(0, 0, 0xff, 0xff);

/** Without `takeover`, no message refers to an earlier one. */
export function createEncoder({ windowBits = 15, takeover = true } = {}) {
  const compressor = new Compressor('raw', { windowBits });
  return (message) => {
    const payload = compressor.push(message, 'sync');
    if (!takeover) compressor.reset();
    return payload.subarray(0, -TAIL.length);
  };
}

export function createDecoder({
  windowBits = 15,
  takeover = true,
  maxMessageLength = 1 << 24,
} = {}) {
  const decompressor = new Decompressor('raw', { windowBits });
  const buffer = new Uint8Array(65536);
  const windowSize = 2 ** windowBits;
  let history = new Uint8Array(0);
  return (payload) => {
    const parts = [];
    let length = 0;
    let input = concat([payload, TAIL]);
    for (let written = buffer.length; written === buffer.length;) {
      const result = decompressor.process(input, buffer);
      input = input.subarray(result.read);
      length += written = result.written;
      if (length > maxMessageLength) throw new RangeError('the message is too long');
      parts.push(buffer.slice(0, written));
    }
    const message = concat(parts);

    // A peer may end a message with a final block (7.2.3.4). The next is then a new DEFLATE stream
    // that can still refer to this one.
    if (takeover) history = concat([history, message.subarray(-windowSize)]).subarray(-windowSize);
    if (decompressor.done || !takeover) decompressor.reset({ dictionary: history });
    return message;
  };
}

function concat(parts) {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
