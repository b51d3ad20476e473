// One codec for many messages. The dictionary helps the first ones, and each helps the next.

import { Compressor, Decompressor, toText } from 'zflate';

const dictionary = '{"type":"reading","sensor":"","celsius":}';

export function createSender(send) {
  const compressor = new Compressor('raw', { dictionary });
  // A sync flush makes everything so far decodable, and keeps the history.
  return (message) => send(compressor.push(JSON.stringify(message), 'sync'));
}

export function createReceiver() {
  const decompressor = new Decompressor('raw', { dictionary });
  return (packet) => JSON.parse(toText(decompressor.push(packet)));
}
