import assert from 'node:assert';
import { on, once } from 'node:events';
import { deflateRawSync } from 'node:zlib';
import { WebSocket, WebSocketServer } from 'ws';
import { FILES } from './content.js';

const SETTINGS = [
  {},
  { serverNoContextTakeover: true, clientNoContextTakeover: true },
  { serverMaxWindowBits: 8, clientMaxWindowBits: 9 },
];

for (const settings of SETTINGS) {
  const perMessageDeflate = { ...settings, threshold: 0 };
  const options = { host: '127.0.0.1', port: 0, perMessageDeflate, maxPayload: 2e6 };
  const server = new WebSocketServer(options);
  await once(server, 'listening');
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { perMessageDeflate });
  const [[peer]] = await Promise.all([once(server, 'connection'), once(client, 'open')]);
  peer.on('message', (message) => peer.send(message));
  const echoes = on(client, 'message');
  const expectEcho = async (message) => assert(message.equals((await echoes.next()).value[0]));

  const messages = [...Object.values(FILES), ...Object.values(FILES)];
  for (const message of messages) client.send(message);
  for (const message of messages) await expectEcho(message);
  assert(client._socket.bytesWritten < Buffer.concat(messages).length * 0.7);

  // A message may end its DEFLATE stream, and the next one starts another (RFC 7692, 7.2.3.4).
  for (const message of ['first', 'second'].map((text) => Buffer.from(text))) {
    const payload = Buffer.concat([deflateRawSync(message), Buffer.alloc(1)]);
    // A final, compressed, binary frame, masked with zeros.
    client._socket.write(Buffer.from([0xc2, 0x80 | payload.length, 0, 0, 0, 0, ...payload]));
    await expectEcho(message);
  }

  client.send(Buffer.alloc(3e6));
  const [error] = await once(peer, 'error');
  assert.strictEqual(error.code, 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH');
  client.terminate();
  server.close();
}
console.log('done');
