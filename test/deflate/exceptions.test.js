// An exception at any point harms at most the stream that was running.

import { expect } from 'vitest';
import * as zflate from 'zflate';
import { assertSame, join, text, thrownBy } from '../helpers/data.js';
import { describeExceptions } from '../helpers/exceptions.js';
import { nativeDecompress } from '../helpers/native.js';

const DATA = join(text(400), new Uint8Array(200));
const SHORT = 'a fixed block, a fixed block';
const DICTIONARY = text(200, 2);

/** Sends `DATA` twice. Returns a function that sends it the second time, and gives the whole stream. */
function startStream({ Compressor }, options) {
  const codec = new Compressor('raw', options);
  const start = join(codec.push(DATA), codec.flush());
  return () => join(start, codec.finish(DATA));
}

// Compressed bytes depend only on the input, so a library that was never harmed says what is right.
const BYSTANDERS = [{ level: 1 }, { dictionary: DICTIONARY }].map((options) => ({
  options,
  expected: startStream(zflate, options)(),
}));
const LATER_CALLS = [
  [SHORT, {}],
  [DATA, { level: 10 }],
].map(([data, options]) => ({ data, options, expected: zflate.deflateRaw(data, options) }));

const oneShot =
  (data, options) =>
  ({ deflateRaw }) => ({ call: () => deflateRaw(data, options) });

describeExceptions({
  names: 'Compressor, deflateRaw',
  victims: {
    'a fixed block': oneShot(SHORT),
    'level 10': oneShot(DATA, { level: 10 }),
    'a stream': ({ Compressor }) => {
      const codec = new Compressor('zlib', { level: 3, dictionary: DICTIONARY });
      const finish = () => nativeDecompress('zlib', codec.finish(DATA), { dictionary: DICTIONARY });
      return {
        call: () => codec.finish(DATA),
        check() {
          // Either the call never got to the stream, or the stream has failed.
          try {
            assertSame(finish(), DATA, 'the victim');
          } catch (error) {
            expect([error.code, thrownBy(() => codec.push(DATA)).code]).toEqual(['STATE', 'STATE']);
          }
          codec.reset();
          assertSame(finish(), DATA, 'the victim, once reset');
        },
      };
    },
  },
  traced: ['level 10', 'a stream'],
  startBystanders: (library) =>
    BYSTANDERS.map(({ options, expected }) => {
      const finish = startStream(library, options);
      return () => assertSame(finish(), expected, 'a bystander');
    }),
  checkLaterCalls({ deflateRaw }) {
    for (const { data, options, expected } of LATER_CALLS) {
      assertSame(deflateRaw(data, options), expected, 'a later call');
    }
  },
});
