// An exception at any point harms at most the stream that was running.

import { expect } from 'vitest';
import { assertSame, join, text, thrownBy } from '../helpers/data.js';
import { describeExceptions } from '../helpers/exceptions.js';
import { nativeCompress } from '../helpers/native.js';

const DATA = text(700);
const DICTIONARY = text(200, 2);
const FIXED = nativeCompress('raw', DATA, { strategy: 4 });
const DYNAMIC = nativeCompress('raw', DATA);
/** So much input that the thread changes to the fast loop. */
const PADDED = join(DYNAMIC, new Uint8Array(1 << 20));
const WITH_DICTIONARY = nativeCompress('zlib', DATA, { dictionary: DICTIONARY });
/** A fixed, a dynamic and a stored block, each long enough for the checksum's every path. */
const PARTS = [DATA, DATA, text(4000, 3)];
const MEMBERS = join(
  [{ strategy: 4 }, {}, { level: 0 }].map((options, at) =>
    nativeCompress('gzip', PARTS[at], options),
  ),
);
const ALL_PARTS = join(PARTS);

/** Streams that are under way, each in another kind of place. The last one has the workspace. */
function startBystanders({ Decompressor }) {
  return [
    [DYNAMIC, 20],
    [FIXED, 200],
    [DYNAMIC, 200],
  ].map(([stream, cut]) => {
    const codec = new Decompressor('raw');
    const start = codec.push(stream.subarray(0, cut));
    return () => assertSame(join(start, codec.finish(stream.subarray(cut))), DATA, 'a bystander');
  });
}

/** Each gives a call to interrupt, and what must hold afterwards. */
const VICTIMS = {
  inflateRaw: ({ inflateRaw }) => ({ call: () => inflateRaw(FIXED) }),
  inflate: ({ inflate }) => ({
    call: () => inflate(WITH_DICTIONARY, { dictionary: () => DICTIONARY }),
  }),
  'a warm-up': ({ inflateRaw }) => ({ call: () => inflateRaw(PADDED, { trailing: 'ignore' }) }),
  gunzip: ({ gunzip }) => ({ call: () => gunzip(MEMBERS) }),
  'a stream': ({ Decompressor }) => {
    const codec = new Decompressor('auto', { onMember() {} });
    return {
      call: () => codec.push(MEMBERS),
      check() {
        // Either the call never got to the stream, or the stream has failed.
        let data;
        try {
          data = codec.finish(MEMBERS);
        } catch (error) {
          expect([error.code, thrownBy(() => codec.push(MEMBERS)).code]).toEqual([
            'STATE',
            'STATE',
          ]);
          codec.reset();
          data = codec.finish(MEMBERS);
        }
        assertSame(data, ALL_PARTS, 'the victim');
      },
    };
  },
};

describeExceptions({
  names: 'Decompressor, gunzip, inflate, inflateRaw',
  victims: VICTIMS,
  traced: ['inflate', 'a warm-up', 'a stream'],
  startBystanders,
  checkLaterCalls({ inflateRaw, gunzip }) {
    assertSame(inflateRaw(FIXED), DATA, 'a later call');
    assertSame(gunzip(MEMBERS), ALL_PARTS, 'a later call');
  },
});
