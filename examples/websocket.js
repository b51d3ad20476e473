// WebSocket compression (permessage-deflate, RFC 7692) for one direction of a connection.

import { Compressor, Decompressor } from 'zflate';

/** Every sync flush ends in these, so they are not sent. */
const TAIL = Uint8Array.of(0, 0, 0xff, 0xff);

/** Without `takeover`, no message refers to an earlier one. */
export function createEncoder({ windowBits = 15, takeover = true } = {}) {
  const compressor = new Compressor('raw', { windowBits });
  return (message) => {
    const payload = Buffer.concat([compressor.push(message), compressor.flush('sync')]);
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
  let history = new Uint8Array(0);
  return (payload) => {
    const parts = [];
    let length = 0;
    for (
      let input = Buffer.concat([payload, TAIL]), written = buffer.length;
      written === buffer.length;
    ) {
      const result = decompressor.process(input, buffer);
      input = input.subarray(result.read);
      length += written = result.written;
      if (length > maxMessageLength) throw new RangeError('the message is too long');
      parts.push(buffer.slice(0, written));
    }
    const message = Buffer.concat(parts);

    // A peer may end a message with a final block (7.2.3.4). The next is then a new DEFLATE stream
    // that can still refer to this one.
    if (takeover)
      history = Buffer.concat([history, message.subarray(-(2 ** windowBits))]).subarray(
        -(2 ** windowBits),
      );
    if (decompressor.done || !takeover) decompressor.reset({ dictionary: history });
    return message;
  };
}
